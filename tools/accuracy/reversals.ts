import { Random } from "../../lib/rays/random.ts";
import { quantile } from "../../lib/records/quantile.ts";
import { checkStations, type PolarityPick, type SensorCheck } from "../../mod.ts";
import { allNear, type Catalog, catalogOf, LIKELIHOOD, type Recipe, solveAll } from "./catalogs.ts";
import { percent, printHeading, printRow } from "./tables.ts";

const EVENTS = 500;
const SOUND_CATALOGS = 50;
const PLANTED_CATALOGS = 40;
const PLANTED_IN_EACH = 5;

/** A station's picks in order of time. */
type History = { pick: PolarityPick; ms: number }[];

/** How many picks in a row are flipped: the least and the most. None means all. */
const PLANTINGS: [name: string, Recipe, lengths?: [number, number]][] = [
  ["Throughout, about 210 picks", {}],
  ["Throughout, about 37 picks", { region: { stations: 400 } }],
  ["Throughout, 12 picks an event", { picks: { picks: 12 } }],
  ["A period of 15 to 29 picks", {}, [15, 29]],
  ["A period of 30 to 39 picks", {}, [30, 39]],
  ["A period of 40 to 150 picks", {}, [40, 150]],
  ["A period of 30 to 39, 60 picks an event", { picks: { picks: 60 } }, [30, 39]],
  ["A period of 30 to 60, 15 picks an event", { picks: { picks: 15 } }, [30, 60]],
];

const SOUND: [name: string, Recipe][] = [
  ["30 picks an event", {}],
  ["12 picks an event", { picks: { picks: 12 } }],
  ["20 % wrong, where 10 % is assumed", { picks: { wrongShare: 0.2 } }],
  ["One-sided, all near one mechanism", {
    ...allNear({ strike: 30, dip: 45, rake: 90 }),
    region: { azimuthSpan: 180 },
  }],
];

async function sensorsOf({ events }: Catalog): Promise<SensorCheck[]> {
  return (await checkStations(await solveAll(events, LIKELIHOOD))).sensors;
}

function historiesOf({ events }: Catalog): [string, History][] {
  const all = events.flatMap(({ polarities, time }) =>
    polarities.map((pick) => ({ pick, ms: Date.parse(time!) }))
  );
  return [...Map.groupBy(all, ({ pick }) => pick.station)];
}

function countOf(sensors: SensorCheck[], verdict: SensorCheck["verdict"]): number {
  return sensors.filter((sensor) => sensor.verdict === verdict).length;
}

async function printPlanted(
  name: string,
  recipe: Recipe,
  lengths?: [number, number],
): Promise<void> {
  const planted: SensorCheck[] = [];
  const endErrors: number[] = [];
  const random = new Random(name);
  const between = (least: number, most: number): number =>
    least + Math.floor(random.uniform() * (most - least + 1));
  let wronglyCalled = 0;
  for (let index = 0; index < PLANTED_CATALOGS; index++) {
    const catalog = catalogOf(`${name}/${index}`, EVENTS, recipe);
    const chosen = historiesOf(catalog).filter(([, { length }]) => length >= (lengths?.[1] ?? 30))
      .slice(0, PLANTED_IN_EACH).map(([station, history]) => {
        const length = lengths ? between(...lengths) : history.length;
        const first = between(0, history.length - length);
        for (const { pick } of history.slice(first, first + length)) pick.polarity *= -1;
        return { station, history, first, last: first + length - 1 };
      });
    const sensors = await sensorsOf(catalog);
    wronglyCalled += countOf(sensors, "reversed");
    for (const { station, history, first, last } of chosen) {
      const sensor = sensors.find((each) => each.station === station)!;
      planted.push(sensor);
      if (sensor.verdict !== "reversed") continue;
      wronglyCalled--;
      const at = (time?: number): number => history.findIndex(({ ms }) => ms === time);
      endErrors.push(
        Math.abs(at(sensor.reversedPeriods[0].startMs) - first),
        Math.abs(at(sensor.reversedPeriods.at(-1)!.endMs) - last),
      );
    }
  }
  printRow(
    name,
    planted.length,
    ...(["reversed", "suspect"] as const).map((verdict) =>
      percent(countOf(planted, verdict), planted.length)
    ),
    [0.5, 0.95].map((share) => Math.ceil(quantile(endErrors, share))).join(", "),
    wronglyCalled,
  );
}

export async function studyReversals(): Promise<void> {
  const columns = ["Planted", "`reversed`", "`suspect`", "Picks off", "Others called"];
  printHeading("Planted reversals", "Reversal", ...columns);
  for (const planting of PLANTINGS) await printPlanted(...planting);
  printHeading("Sound networks", "Network", "Catalogues with a `reversed`", "Sensors `suspect`");
  for (const [name, recipe] of SOUND) {
    let alarms = 0;
    let suspects = 0;
    let sensorCount = 0;
    for (let index = 0; index < SOUND_CATALOGS; index++) {
      const sensors = await sensorsOf(catalogOf(`sound/${name}/${index}`, EVENTS, recipe));
      alarms += Number(countOf(sensors, "reversed") > 0);
      suspects += countOf(sensors, "suspect");
      sensorCount += sensors.length;
    }
    printRow(name, `${alarms} of ${SOUND_CATALOGS}`, percent(suspects, sensorCount));
  }
}
