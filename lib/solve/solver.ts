import type { keyedDeviates } from "../rays/random.ts";
import type { VelocityModel } from "../records/network.ts";
import type { Rejection } from "../records/reasons.ts";
import type { Settings } from "../records/settings.ts";
import type { Trials } from "../records/trials.ts";
import { type Gaps, gapsOf } from "./gaps.ts";
import type { Answer, Job, TracedEvent } from "./job.ts";
import { likelihoodInputOf } from "./likelihood_input.ts";
import { type Method, METHODS } from "./methods.ts";
import { withWholeS } from "./sh_ratios.ts";
import { firstTrial, Tracer } from "./tracer.ts";

function rejectionOf(count: number, gaps: Gaps, settings: Settings): Rejection | undefined {
  const { minPolarities, maxAzimuthalGap, maxTakeoffGap } = settings;
  if (count < minPolarities) {
    const polarities = count === 1 ? "1 polarity" : `${count} polarities`;
    return { reason: "few-polarities", message: `${polarities}, fewer than ${minPolarities}` };
  }
  if (gaps.azimuthalGap > maxAzimuthalGap) {
    const message = `the azimuthal gap is ${gaps.azimuthalGap}°, above ${maxAzimuthalGap}°`;
    return { reason: "azimuthal-gap", message };
  }
  if (gaps.takeoffGap > maxTakeoffGap) {
    const message = `the take-off gap is ${gaps.takeoffGap}°, above ${maxTakeoffGap}°`;
    return { reason: "takeoff-gap", message };
  }
}

/** A traced ray centres on the mean of its trials, since the first trial knows one model only. */
function meanTakeoffs({ takeoffs, count }: Trials): number[] {
  const means: number[] = [];
  for (let start = 0; start < takeoffs.length; start += count) {
    let sum = 0;
    for (let trial = 0; trial < count; trial++) sum += takeoffs[start + trial];
    means.push(sum / count);
  }
  return means;
}

/** Answers jobs: it finds the rays and their gaps, then lets the method solve. Each thread has one. */
export class Solver {
  readonly #settings: Settings;
  readonly #method: Method;
  readonly #modelCount: number;
  readonly tracer: Tracer;

  /** Loads the keyed generator only where the method uses it: that takes a tenth of a short run. */
  static async load(
    settings: Settings,
    models: readonly VelocityModel[] | undefined,
  ): Promise<Solver> {
    const random = METHODS[settings.method].sharesStream
      ? undefined
      : await import("../rays/random.ts");
    return new Solver(settings, models, random?.keyedDeviates);
  }

  constructor(
    settings: Settings,
    models: readonly VelocityModel[] = [],
    keyed: typeof keyedDeviates | undefined,
  ) {
    this.#settings = settings;
    this.#method = METHODS[settings.method];
    this.#modelCount = models.length;
    this.tracer = new Tracer(settings, models, keyed);
  }

  answer(job: Job): Answer {
    const settings = this.#settings;
    const { answer, event } = this.rays(job);
    const { data: { polarities: { length: count } }, trials } = event;
    if (count === 0) {
      answer.rejection = { reason: "few-polarities", message: "no usable polarity" };
      return answer;
    }
    answer.gaps = gapsOf(
      firstTrial(trials.azimuths, trials.count, count),
      firstTrial(trials.takeoffs, trials.count, count),
    );
    answer.rejection = job.ratioRules ? undefined : rejectionOf(count, answer.gaps, settings);
    if (answer.rejection) return answer;
    return Object.assign(answer, this.#method.solve(event, settings, this.#method));
  }

  /** The first step alone: an answer that has the rays, and no solution. */
  rays(measured: Job): { answer: Answer; event: TracedEvent } {
    const settings = this.#settings;
    const hasTrials = measured.rays.traced || this.#method.perturbsGivenAngles;
    const traced = this.tracer.traced(measured, hasTrials ? settings.trials : 1);
    const { answer, trials } = traced;
    const { job, data } = measured.isSh
      ? withWholeS(measured, answer)
      : { job: measured, data: traced.data };
    if (job.rays.traced) {
      // The trials hold only the picks that are used. Nothing reads the means of the others.
      const means = answer.meanTakeoffs = meanTakeoffs(trials);
      for (const pick of answer.uncertain) means.splice(pick, 0, answer.takeoffs[pick]);
    }
    const likelihoodInput = (): ReturnType<typeof likelihoodInputOf> =>
      likelihoodInputOf(job, answer, settings, this.#modelCount);
    return { answer, event: { data, trials, ratioRules: job.ratioRules, likelihoodInput } };
  }
}
