import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { createScope } from "../files/scope.ts";
import { doubleCoupleOf, type Plane } from "../mechanism/planes.ts";
import { keyedDeviates } from "../rays/random.ts";
import { HashfmError, UsageError } from "../records/errors.ts";
import { runInputs } from "../records/run_inputs.ts";
import type { AcceptableSet, EventResult, Misfit, PreferredMechanism } from "../records/result.ts";
import { gridMechanism, gridOf } from "../search/grid.ts";
import { preferredOfSet } from "../search/kernel.ts";
import { assemble } from "../solve/assemble.ts";
import { preferredIn } from "../solve/by_acceptable_set.ts";
import { validateNetwork } from "../solve/validate_network.ts";
import { METHODS } from "../solve/methods.ts";
import { misfitOf } from "../solve/misfit.ts";
import { type Selection, Selector } from "../solve/select.ts";
import { Solver } from "../solve/solver.ts";
import { type EventInput, eventOf } from "./event_input.ts";
import { type SolveOptions, type SortedOptions, sortOptions } from "./options.ts";
import { Sensors } from "../solve/sensors.ts";

/** With one event, bad input throws: there are no others to go on with. */
function selectionOf(
  input: EventInput,
  { settings, network, formatOptions, warn }: SortedOptions,
): Selection & { sensors: Sensors } {
  if (settings.learn && !network.noise) {
    throw new UsageError("One event is too few to learn the noise from; use solveCatalog");
  }
  const event = eventOf(input, formatOptions, warn);
  if (event.fault) throw event.fault;
  validateNetwork(network, true);
  const sensors = new Sensors(network, settings.ignoredCodes);
  const selector = new Selector(settings, network, sensors);
  const selection = selector.select(event);
  selector.edits?.report(warn, false);
  const { rejection } = selection.result;
  if (rejection?.reason === "bad-input") {
    throw new UsageError(`Event ${event.id}, ${rejection.message}`);
  }
  return { ...selection, sensors };
}

/**
 * Solves one event: picks are chosen, the grid is searched, and the solutions are graded.
 *
 * ```ts
 * import { solveEvent } from "@hashfm/hashfm";
 * const { grade, solutions } = solveEvent({
 *   azimuth: [20, 65, 110, 155, 200, 245, 290, 335],
 *   takeoff: [40, 75, 55, 80, 70, 35, 85, 60],
 *   polarity: [1, 1, -1, -1, 1, 1, -1, -1],
 * });
 * ```
 */
export function solveEvent(event: EventInput, options: SolveOptions = {}): EventResult {
  const sorted = sortOptions(options);
  const { settings, network } = sorted;
  const { result, job, sensors } = selectionOf(event, sorted);
  const lists = { reversals: network.reversals, corrections: network.corrections };
  result.settings = settings;
  const withModels = Boolean(network.models?.length);
  result.inputs = runInputs(createScope({}), { lists, withModels });
  const solved = job
    ? assemble(result, new Solver(settings, network.models, keyedDeviates).answer(job))
    : result;
  const diagnostics = new Diagnostics(
    { settings, network, sensors },
    (code, message, _, example) =>
      sorted.warn(code, message, { file: `Event ${result.id}` }, example),
  );
  diagnostics.add([solved]);
  diagnostics.finish();
  return solved;
}

/**
 * HASH's first step: every grid mechanism that fits the picks in some trial, whatever their number
 * and gaps. Picks are chosen as by {@link solveEvent}, whose result says which were left out.
 */
export function acceptableSet(event: EventInput, options: SolveOptions = {}): AcceptableSet {
  const open = { minPolarities: 0, maxAzimuthalGap: 360, maxTakeoffGap: 360, maxListed: 1e9 };
  // The method likelihood has no acceptable set of its own.
  const standard = { method: "standard", learn: false, noise: undefined } as const;
  const { id, acceptable, rejection } = solveEvent(event, {
    ...options,
    ...open,
    ...options.method === "likelihood" && standard,
  });
  if (acceptable) return acceptable;
  throw new HashfmError(`Event ${id} has no acceptable set: ${rejection!.message}`);
}

function validatePlane(plane: Plane): void {
  const { strike, dip, rake } = plane ?? {};
  if ([strike, dip, rake].every(Number.isFinite) && dip >= 0 && dip <= 90) return;
  throw new UsageError(
    `Found the mechanism ${strike}/${dip}/${rake}; expected degrees, with a dip of 0 to 90`,
  );
}

/**
 * HASH's second step: the average of a set, and of any further cluster in it. A result lists only
 * `maxListed` mechanisms of its set; {@link acceptableSet} gives them all.
 */
export function preferredMechanisms(
  set: AcceptableSet | readonly Plane[],
  options: SolveOptions = {},
): PreferredMechanism[] {
  const { settings, warn } = sortOptions(options);
  if (!Array.isArray(set) && !(set && "gridNumbers" in set)) {
    throw new UsageError("Expected what acceptableSet gives, or a list of mechanisms");
  }
  if (!("gridNumbers" in set)) set.forEach(validatePlane);
  else if (set.gridNumbers.length < set.count) {
    warn(
      "partial-set",
      `The set lists ${set.gridNumbers.length} of its ${set.count} mechanisms, so its average can ` +
        "differ from the event's solution; acceptableSet gives them all",
    );
  }
  const couples = "gridNumbers" in set
    ? set.gridNumbers.map((number) => gridMechanism(gridOf(set.gridSpacing), number))
    : set.map(doubleCoupleOf);
  if (couples.length === 0) return [];
  const method = METHODS[settings.method];
  return preferredIn(method, settings, (clustering) => preferredOfSet(couples, clustering));
}

/** HASH's third step: how well any mechanism fits the picks, on their unperturbed rays. */
export function misfit(mechanism: Plane, event: EventInput, options: SolveOptions = {}): Misfit {
  validatePlane(mechanism);
  const sorted = sortOptions(options);
  const { settings, network } = sorted;
  const { result, job } = selectionOf(event, sorted);
  const used = job && new Solver(settings, network.models, keyedDeviates).tracer.traced(job);
  if (!used?.trials.takeoffs.length) throw new HashfmError(`Event ${result.id} has no usable pick`);
  return misfitOf(mechanism, used.data, used.trials, METHODS[settings.method]);
}
