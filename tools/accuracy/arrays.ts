// Events whose picks share their errors: fibres, dense arrays, and sites with several channels.
// The errors belong to places on the ground. The likelihood knows only angles on the focal sphere.

import { doubleCoupleOf } from "../../lib/mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../../lib/mechanism/radiation.ts";
import { RADIANS_PER_DEGREE, wrapAzimuth } from "../../lib/mechanism/vector.ts";
import { greatCircleBearing, type Position, positionAt } from "../../lib/rays/geodesy.ts";
import { Random } from "../../lib/rays/random.ts";
import { Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import type { EventRecord, PickRay, SolveOptions, Station } from "../../mod.ts";
import { solveAll } from "./catalogs.ts";
import { type Score, scoreOf } from "./scores.ts";

const STATIONS = 20;
const WAVES = 12;
const EXACT = { takeoffNoise: 0, azimuthNoise: 0, wrongShare: 0 };

/** Kilometres north and east. */
type Offset = [north: number, east: number];

export interface Sensor extends Station {
  /** The sensors of one array share a field of ray errors. */
  array: string;
  /** From the array's start. */
  offset: Offset;
  /** Sensors with the same name here are misread together. */
  reading: string;
}

export interface ArrayCase {
  name: string;
  /** The sensors that are added to the stations. */
  added(stations: Sensor[], center: Position, random: Random): Sensor[];
  /** The distance over which ray errors change within an array. By default they do not. */
  correlationKm?: number;
  /** Whether rays are traced. They then share the errors of the depth and of the model. */
  traced?: boolean;
  /** Whether each sensor gives an S/P ratio too. */
  ratios?: boolean;
}

/** `events` earthquakes for each of `seeds` seeds. */
export interface Seeds {
  firstSeed: number;
  seeds: number;
  events: number;
}

function moved(from: Position, [north, east]: Offset): Position {
  const azimuth = Math.atan2(east, north) / RADIANS_PER_DEGREE;
  return positionAt(from, { distanceKm: Math.hypot(north, east), azimuth });
}

/** Each gives the place of a channel, from its share of the way along the array. */
export const SHAPES = {
  line: (km: number) => (along: number): Offset => [km * along, 0],
  ring: (km: number) => (along: number): Offset => [
    km * Math.sin(2 * Math.PI * along),
    km * (1 - Math.cos(2 * Math.PI * along)),
  ],
  zigzag: (km: number) => (along: number): Offset => [km * along, km * Math.abs(along % 0.4 - 0.2)],
  square: (km: number) => (along: number): Offset => [km * along, km * (31.4159 * along % 1)],
};

/** An array that starts 5 to 40 km from the centre. Runs of `together` channels are misread as one. */
export function array(
  channels: number,
  shape: (along: number) => Offset,
  together = 1,
): ArrayCase["added"] {
  return (_, center, random): Sensor[] => {
    const bearing = { distanceKm: 5 + 35 * random.uniform(), azimuth: 360 * random.uniform() };
    const start = positionAt(center, bearing);
    const turn = 2 * Math.PI * random.uniform();
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    return Array.from({ length: channels }, (_, index): Sensor => {
      const [x, y] = shape(index / channels);
      const offset: Offset = [cos * x - sin * y, sin * x + cos * y];
      const reading = `fibre ${Math.floor(index / together)}`;
      const codes = { station: `F${index}`, network: "SY", channel: "HSZ" };
      return { ...codes, ...moved(start, offset), array: "fibre", offset, reading };
    });
  };
}

/**
 * Two more channels at each station. `together` is the share of the sites whose channels are
 * misread as one. With `apartKm`, they have their own station codes, and stand that far away.
 */
export function channels(together: number, apartKm = 0): ArrayCase["added"] {
  return (stations, _, random): Sensor[] =>
    stations.flatMap((site) => {
      const isTogether = random.uniform() < together;
      return ["BHZ", "HNZ"].map((channel, index): Sensor => {
        const offset: Offset = index ? [apartKm, 0] : [0, apartKm];
        const station = apartKm ? `${site.station}${index}` : site.station;
        const reading = isTogether ? site.reading : `${site.reading} ${channel}`;
        return { ...site, ...moved(site, offset), station, channel, offset, reading };
      });
    });
}

/** A smooth random field of variance 1: a sum of plane waves. */
function field(correlationKm: number, random: Random): (offset: Offset) => number {
  if (correlationKm === Infinity) {
    const value = random.normal();
    return () => value;
  }
  const waves = Array.from(
    { length: WAVES },
    () => Array.from({ length: 4 }, () => random.normal()),
  );
  return ([north, east]) =>
    waves.reduce((sum, [x, y, a, b]) => {
      const phase = (x * north + y * east) / correlationKm;
      return sum + a * Math.cos(phase) + b * Math.sin(phase);
    }, 0) / Math.sqrt(WAVES);
}

/** Draws a value for each name, when that name is first asked for. */
function byName<Value>(key: string, make: (random: Random) => Value): (name: string) => Value {
  const random = new Random(key);
  const values = new Map<string, Value>();
  return (name) => values.get(name) ?? values.set(name, make(random)).get(name)!;
}

/** The stations come first, so their picks are the same with and without the added sensors. */
function eventOf(
  synthesizer: Synthesizer,
  index: number,
  sensors: Sensor[],
  { correlationKm = Infinity, traced, ratios }: ArrayCase,
  key: string,
): EventRecord {
  const earthquake = synthesizer.earthquake(index);
  const couple = doubleCoupleOf(earthquake.mechanism);
  const exact = synthesizer.picked(earthquake, { ...EXACT, picks: sensors.length }, sensors);
  const takeoffs = new Map(exact.polarities.map(({ station, takeoff }) => [station, takeoff!]));
  const errorsOf = byName(
    `${key}/ray/`,
    (random) => [0, 1].map(() => field(correlationKm, random)),
  );
  const noiseOf = byName(`${key}/reading/`, (random) => [random.uniform(), random.normal()]);
  const event: EventRecord = { ...exact, polarities: [], ratios: ratios ? [] : undefined };
  for (const sensor of sensors) {
    const { station, network, channel } = sensor;
    const { azimuth } = greatCircleBearing(earthquake.origin, sensor);
    const takeoff = takeoffs.get(station)!;
    const ray = rayVector(azimuth, takeoff);
    const pick: PickRay = { station, network, channel };
    if (!traced) {
      const [ofTakeoff, ofAzimuth] = errorsOf(sensor.array).map((error) => error(sensor.offset));
      const given = wrapAzimuth(takeoff + 10 * ofTakeoff);
      // A ray that is turned past the vertical comes down on the other side.
      pick.takeoff = given > 180 ? 360 - given : given;
      pick.azimuth = wrapAzimuth(azimuth + 2 * ofAzimuth + (given > 180 ? 180 : 0));
    }
    const [chance, deviate] = noiseOf(sensor.reading);
    const polarity = pRadiation(couple, ray) > 0 === chance < 0.1 ? -1 : 1;
    event.polarities.push({ ...pick, polarity });
    event.ratios?.push({ ...pick, ratio: 10 ** (predictedLogRatio(couple, ray) + 0.3 * deviate) });
  }
  return event;
}

/** Each seed has its own network, array and crust. */
export async function arrayScores(
  arrayCase: ArrayCase,
  { firstSeed, seeds, events }: Seeds,
  options: SolveOptions,
): Promise<Score[]> {
  const scores: Score[] = [];
  for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
    const region = syntheticRegion({ seed, stations: STATIONS });
    const synthesizer = new Synthesizer(region, seed);
    const stations = region.stations.map((each): Sensor => (
      { ...each, array: each.station, offset: [0, 0], reading: each.station }
    ));
    const added = arrayCase.added(stations, region.center, new Random(`array/${seed}`));
    const sensors = [...stations, ...added];
    const records = Array.from(
      { length: events },
      (_, index) => eventOf(synthesizer, index, sensors, arrayCase, `${seed}/${index}`),
    );
    const network = arrayCase.traced && { stations: sensors, models: region.models };
    const results = await solveAll(records, { ...network, maxDistanceKm: 1000, ...options });
    scores.push(...results.map((each, at) => scoreOf(each, synthesizer.earthquake(at).mechanism)));
  }
  return scores;
}
