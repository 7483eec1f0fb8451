import { keyedDeviates } from "../rays/random.ts";
import type { EventRecord } from "../records/event.ts";
import type { Network } from "../records/network.ts";
import type { NoiseModel } from "../records/noise.ts";
import type { Settings } from "../records/settings.ts";
import { assemble } from "../solve/assemble.ts";
import { Selector } from "../solve/select.ts";
import type { Sensors } from "../solve/sensors.ts";
import { Solver } from "../solve/solver.ts";
import { fitNoise } from "./fit_noise.ts";
import { findReversals } from "./reversals.ts";
import { evenSample, MOST_PICKS } from "./sample.ts";
import { SensorPicks } from "./sensor_picks.ts";
import { withPauses } from "./steps.ts";

/** Learns a network's noise from events. It keeps a bounded, evenly spread sample of them. */
export class NoiseLearner {
  readonly picks: SensorPicks;
  readonly #sensors: Sensors;
  readonly #selector: Selector;
  readonly #solver: Solver;
  readonly #mostPicks: number;
  /** One event in this many is kept. */
  #step = 1;

  constructor(
    settings: Settings,
    network: Network,
    sensors: Sensors,
    mostPicks: number = MOST_PICKS,
  ) {
    this.picks = new SensorPicks(settings);
    this.#sensors = sensors;
    this.#selector = new Selector(settings, network, sensors);
    this.#solver = new Solver(settings, network.models, keyedDeviates);
    this.#mostPicks = mostPicks;
  }

  /** Give it every event of the catalogue, in order. */
  add(event: EventRecord): void {
    const { picks } = this;
    if (picks.seenCount % this.#step !== 0) return void picks.seenCount++;
    const { result, job } = this.#selector.select(event);
    picks.add(job ? assemble(result, this.#solver.rays(job).answer) : result);
    if (picks.table.count <= this.#mostPicks) return;
    const { table, events, step } = evenSample(picks, this.#mostPicks);
    Object.assign(picks, { table, events });
    this.#step = Math.max(this.#step, step);
  }

  /** Undefined where there is too little data. `onPause` may throw, to stop the work. */
  async learn(onPause: () => void = (): void => {}): Promise<NoiseModel | undefined> {
    const sample = evenSample(this.picks, this.#mostPicks);
    const search = await withPauses(findReversals(sample), onPause);
    return await withPauses(fitNoise(search, this.#sensors), onPause);
  }
}
