import crust1Vz from "../../fixtures/crust1.vz" with { type: "text" };
import crust2Vz from "../../fixtures/crust2.vz" with { type: "text" };
import crust3Vz from "../../fixtures/crust3.vz" with { type: "text" };
import crust4Vz from "../../fixtures/crust4.vz" with { type: "text" };
import crust5Vz from "../../fixtures/crust5.vz" with { type: "text" };
import example1Inp from "../../fixtures/example1.inp" with { type: "text" };
import example1Out from "../../fixtures/example1.out" with { type: "text" };
import example2Inp from "../../fixtures/example2.inp" with { type: "text" };
import example2Out from "../../fixtures/example2.out" with { type: "text" };
import example3Inp from "../../fixtures/example3.inp" with { type: "text" };
import example3Out from "../../fixtures/example3.out" with { type: "text" };
import example4Inp from "../../fixtures/example4.inp" with { type: "text" };
import example4Out from "../../fixtures/example4.out" with { type: "text" };
import example5Inp from "../../fixtures/example5.inp" with { type: "text" };
import example5Out from "../../fixtures/example5.out" with { type: "text" };
import truthCsv from "../../fixtures/truth.csv" with { type: "text" };
import valleyReverse from "../../fixtures/valley.reverse" with { type: "text" };
import valleyStations from "../../fixtures/valley.stations" with { type: "text" };
import valley1Phase from "../../fixtures/valley1.phase" with { type: "text" };
import valley2Phase from "../../fixtures/valley2.phase" with { type: "text" };
import valley3Amp from "../../fixtures/valley3.amp" with { type: "text" };
import valley3Statcor from "../../fixtures/valley3.statcor" with { type: "text" };
import valley4Phase from "../../fixtures/valley4.phase" with { type: "text" };
import valley4Reverse from "../../fixtures/valley4.reverse" with { type: "text" };
import valley4Stations from "../../fixtures/valley4.stations" with { type: "text" };
import valley5Simul from "../../fixtures/valley5.simul" with { type: "text" };

/** The built-in examples, by file name. They are imported so that a bundle holds them. */
export const EXAMPLE_FILES: Record<string, string> = {
  "crust1.vz": crust1Vz,
  "crust2.vz": crust2Vz,
  "crust3.vz": crust3Vz,
  "crust4.vz": crust4Vz,
  "crust5.vz": crust5Vz,
  "example1.inp": example1Inp,
  "example1.out": example1Out,
  "example2.inp": example2Inp,
  "example2.out": example2Out,
  "example3.inp": example3Inp,
  "example3.out": example3Out,
  "example4.inp": example4Inp,
  "example4.out": example4Out,
  "example5.inp": example5Inp,
  "example5.out": example5Out,
  "truth.csv": truthCsv,
  "valley.reverse": valleyReverse,
  "valley.stations": valleyStations,
  "valley1.phase": valley1Phase,
  "valley2.phase": valley2Phase,
  "valley3.amp": valley3Amp,
  "valley3.statcor": valley3Statcor,
  "valley4.phase": valley4Phase,
  "valley4.reverse": valley4Reverse,
  "valley4.stations": valley4Stations,
  "valley5.simul": valley5Simul,
};

export const EXAMPLE_TITLES: string[] = [
  "angles given with the picks",
  "rays traced in five velocity models",
  "S/P amplitude ratios",
  "five-letter stations and a whole catalogue",
  "3-D rays from SIMULPS",
];

/** An example's control file, the inputs that it names, its stored output and the truth. */
export function filesOfExample(number: number): [name: string, text: string][] {
  const control = `example${number}.inp`;
  const names = [
    control,
    ...EXAMPLE_FILES[control].split("\n"),
    `example${number}.out`,
    "truth.csv",
  ];
  return names.filter((name) => name in EXAMPLE_FILES).map((name) => [name, EXAMPLE_FILES[name]]);
}
