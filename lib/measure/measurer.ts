// One event: finds each pick's instruments, reads them, and chooses the first motion to use.

import { type EventRecord, type RatioPick, sensorName, type Site } from "../records/event.ts";
import type { MeasureSettings } from "../records/measure_settings.ts";
import type {
  Declined,
  MeasuredEvent,
  MeasuredPick,
  OnsetReading,
  Reading,
} from "../records/measurement.ts";
import type { Station } from "../records/network.ts";
import type { Warn } from "../records/warnings.ts";
import { onsetWindows } from "../signal/first_motion.ts";
import { Sensors } from "../solve/sensors.ts";
import type { Channel } from "./archive.ts";
import { originOfHeaders } from "./headers.ts";
import { type Instrument, Instruments } from "./instruments.ts";
import { type TimedPick, timedPicks } from "./picks.ts";
import { readOnset, readRatio, recipeOf } from "./readings.ts";

/**
 * Reads the instruments in turn until one serves. A trace that was read and found weak or doubtful
 * settles it, since to ask again until an answer comes would make wrong ones likelier.
 */
function firstServing<Result extends Reading>(
  instruments: Instrument[],
  read: (instrument: Instrument) => Result,
): Result {
  let first: Result | undefined;
  for (const instrument of instruments) {
    const reading = read(instrument);
    const reason = reading.declined?.reason;
    if (!reason || ["weak-onset", "doubtful-onset", "weak-signal"].includes(reason)) return reading;
    first ??= reading;
  }
  return first!;
}

/** A reading belongs to the channel that it was made on, and so do its reversal and correction. */
function channelOf(pick: TimedPick, { sensor }: Reading): string | undefined {
  return sensor!.channel?.length === 3 ? sensor!.channel : pick.channel;
}

function ratioPickOf(pick: MeasuredPick): RatioPick[] {
  const { declined, amplitudes, signalToNoise } = pick.ratio!;
  if (declined) return [];
  const { station, network, location, member, site, line } = pick;
  const { azimuth, takeoff, azimuthError, takeoffError, distanceKm } = pick;
  const channel = channelOf(pick, pick.ratio!);
  return [{
    ...{ station, network, location, channel, member, site, line },
    ...{ azimuth, takeoff, azimuthError, takeoffError, distanceKm },
    ratio: amplitudes!.s / amplitudes!.p,
    signalToNoise,
  }];
}

export class Measurer {
  readonly instruments: Instruments;
  readonly #sensors: Sensors;
  readonly #settings: MeasureSettings;
  readonly #withRatios: boolean;
  readonly #warn: Warn;

  constructor(
    { channels, stations }: { channels: Channel[]; stations?: readonly Station[] },
    settings: MeasureSettings,
    withRatios: boolean,
    warn: Warn,
  ) {
    this.#sensors = new Sensors({ stations }, settings.ignoredCodes);
    this.instruments = new Instruments(channels, this.#sensors);
    this.#settings = settings;
    this.#withRatios = withRatios;
    this.#warn = warn;
  }

  measure({ arrivals, ratios: givenRatios, ...given }: EventRecord): MeasuredEvent {
    const recipe = recipeOf(this.#settings);
    if (given.fault || given.leftOut) return { ...given, polarities: [], omitted: [], recipe };
    if (givenRatios?.length) {
      this.#warn(
        "unused-amplitudes",
        "The S/P ratios in the file of picks are not kept. To use them, solve that file itself",
      );
    }
    const { picks, omitted } = timedPicks({ ...given, arrivals }, this.#sensors);
    const found = picks.map((pick): Instrument[] | Declined =>
      pick.pTimeMs === undefined
        ? { reason: "no-p-time" }
        : this.instruments.at(pick, onsetWindows(pick.pTimeMs, this.#settings).search)
    );
    const event = this.#located(given, picks, found);
    const polarities = picks.map((pick, i) => this.#measured(pick, found[i], event));
    const ratios = this.#withRatios ? polarities.flatMap(ratioPickOf) : undefined;
    return { ...event, polarities, ratios, omitted, recipe };
  }

  /** The event with what its traces' headers add. */
  #located(
    event: EventRecord,
    picks: TimedPick[],
    found: (Instrument[] | Declined)[],
  ): EventRecord {
    if (event.origin && event.time || picks.some(({ member }) => member)) return event;
    const picked = found.flatMap((instruments, i) =>
      "reason" in instruments
        ? []
        : instruments[0].headers.map((header) => ({ header, pTimeMs: picks[i].pTimeMs! }))
    );
    const { time, origin, magnitude, isInMetres } = originOfHeaders(event, picked);
    if (isInMetres && !event.origin) {
      this.#warn(
        "assumed-unit",
        "Depths in SAC headers (evdp) that are too large to be in km are taken as metres. To " +
          "use other hypocentres, give `catalog`",
      );
    }
    return {
      ...event,
      time: event.time ?? time,
      origin: event.origin ?? origin,
      magnitude: event.magnitude ?? magnitude,
    };
  }

  #siteOf(pick: TimedPick, instruments: Instrument[]): Site | undefined {
    const site = this.#sensors.station(pick, pick.pTimeMs ?? NaN) ?? pick.site ??
      instruments[0]?.headers[0]?.site;
    if (!site) return undefined;
    const { latitude, longitude, elevationM, sensorDepthM } = site;
    return { latitude, longitude, elevationM, sensorDepthM };
  }

  #measured(pick: TimedPick, found: Instrument[] | Declined, event: EventRecord): MeasuredPick {
    const settings = this.#settings;
    const { pTimeMs: pMs = NaN, polarity: analystPolarity } = pick;
    const travelMs = pMs - Date.parse((pick.member ?? event).time ?? "");
    const isSPredicted = pick.sTimeMs === undefined && travelMs > 0;
    const sMs = isSPredicted ? pMs + (settings.vpVs - 1) * travelMs : pick.sTimeMs;
    const isFound = !("reason" in found);
    const onset: OnsetReading = isFound
      ? firstServing(found, (instrument) => readOnset(instrument, pMs, sMs, settings))
      : { polarity: 0, declined: found };
    const ratioOf = (): Reading => {
      if (!isFound) return { declined: found };
      if (sMs === undefined) return { declined: { reason: "no-s-time" } };
      return firstServing(found, (instrument) => readRatio(instrument, pMs, sMs, settings));
    };
    const isUsed = onset.polarity !== 0 &&
      (analystPolarity === 0 || settings.prefer === "measured");
    if (!isUsed && analystPolarity !== 0 && onset.isTurned && onset.polarity !== analystPolarity) {
      this.#warn(
        "inverted-channel",
        `${sensorName(onset.sensor!)} records up as down, and the analyst's first motions on it ` +
          "are kept as they are. If they were read from its uncorrected traces, correct them or " +
          "remove them",
      );
    }
    return {
      ...pick,
      ...isUsed &&
        { polarity: onset.polarity, weight: onset.probability, channel: channelOf(pick, onset) },
      site: this.#siteOf(pick, isFound ? found : []),
      sTimeMs: sMs,
      isSPredicted,
      analystPolarity,
      onset,
      ratio: this.#withRatios ? ratioOf() : undefined,
    };
  }
}
