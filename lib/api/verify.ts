import { join } from "node:path";
import { type ListedEvent, listedEvents, pairEvents } from "../compare/pairs.ts";
import { isFolder, isReadable, readText } from "../files/input.ts";
import { stackUntil } from "../files/output.ts";
import { createScope, requireScope, type Scope } from "../files/scope.ts";
import { temporaryFolder } from "../files/scratch.ts";
import { InputReader } from "../inputs/reader.ts";
import { kaganAngle } from "../mechanism/kagan.ts";
import { counted } from "../records/counts.ts";
import { HashfmError, InputError } from "../records/errors.ts";
import { median } from "../records/quantile.ts";
import { EXAMPLE_NUMBERS, writeExample } from "./examples.ts";
import { createRun } from "./runs.ts";
import { writeOutputs } from "./write_results.ts";

/** The Fortran averages a random 500 of the acceptable mechanisms, which moves it by 1° to 2°. */
const MOST_MEDIAN_DEGREES = 3;
const RATIO_EXAMPLE = 3;
const WHY_FIRST_ONLY =
  "Only the first event is compared: in the published output, a fault of the " +
  "Fortran makes the later ones ignore their amplitudes.";

/** How one example compares with its stored output. */
export interface ExampleCheck {
  /** The example's number, 1 to 5. */
  example: number;
  /** Whether it agrees. */
  passed: boolean;
  /** What was compared, or what differs. */
  detail: string;
}

type Verdict = Omit<ExampleCheck, "example">;

function compareBytes(scope: Scope, stored: string, fresh: string): Verdict {
  const [expected, found] = [stored, fresh].map((path) => readText(scope, path).split("\n"));
  const differs = [...expected, undefined].findIndex((line, index) => line !== found[index]);
  if (differs < 0) {
    return { passed: true, detail: `${counted(found.length - 1, "solution")}, byte for byte` };
  }
  return { passed: false, detail: `line ${differs + 1} differs from that of ${stored}` };
}

async function eventsIn(scope: Scope, path: string): Promise<ListedEvent[]> {
  using reader = new InputReader(scope, (_, message, place) => {
    throw new InputError(place ?? { file: path }, message);
  });
  return await listedEvents(await reader.read("mechanisms", { path, format: "hash" }));
}

function compareMechanisms(stored: ListedEvent[], fresh: ListedEvent[]): Verdict {
  const pairs = pairEvents(stored, fresh, 0);
  const paired = new Set(pairs.flat());
  const alone = [...stored, ...fresh].find((event) => !paired.has(event));
  if (alone) {
    return { passed: false, detail: `event ${alone.id} is solved in only one of the outputs` };
  }
  const [was, is] = pairs.find(([a, b]) => a.polarityCount !== b.polarityCount) ?? [];
  if (was) {
    return {
      passed: false,
      detail: `event ${was.id} has ${is!.polarityCount} polarities, not ${was.polarityCount}`,
    };
  }
  const angle = median(pairs.map(([a, b]) => kaganAngle(a.solutions[0], b.solutions[0])));
  return {
    passed: angle <= MOST_MEDIAN_DEGREES,
    detail: `${counted(pairs.length, "event")}, same polarity counts, median Kagan angle ${
      angle.toFixed(1)
    }° (at most ${MOST_MEDIAN_DEGREES}°)`,
  };
}

async function verifyExample(
  number: number,
  { folder, scope, signal }: { folder: string; scope: Scope; signal?: AbortSignal },
  fresh: string,
): Promise<Verdict> {
  const name = `example${number}.inp`;
  const controlFile = join(folder, name);
  const stored = join(folder, `example${number}.out`);
  const run = createRun({ controlFile, fromItsFolderOnly: true }, {
    scope,
    signal,
    onWarning(): void {},
  });
  await writeOutputs(run, { controlOutputs: true, output: fresh }, { scope });
  const { EXAMPLE_FILES } = await import("../synthetic/example_files.ts");
  if (readText(scope, controlFile) === EXAMPLE_FILES[name]) {
    return compareBytes(scope, stored, fresh);
  }
  const most = number === RATIO_EXAMPLE ? 1 : Infinity;
  const verdict = compareMechanisms(
    (await eventsIn(scope, stored)).slice(0, most),
    (await eventsIn(scope, fresh)).slice(0, most),
  );
  return most === 1 ? { ...verdict, detail: `${verdict.detail}. ${WHY_FIRST_ONLY}` } : verdict;
}

/**
 * Solves the five examples in a temporary folder and compares each with its stored output, as
 * `hashfm verify` does. The built-in examples must match byte for byte. A `folder` of the USGS's
 * examples, read through `scope`, must have the same events and polarity counts, and a median Kagan
 * angle of at most 3°.
 */
export async function* verifyExamples(
  options: { folder?: string; scope?: Scope; signal?: AbortSignal } = {},
): AsyncGenerator<ExampleCheck> {
  const { signal } = options;
  if (options.folder !== undefined) requireScope(options.scope);
  using stack = stackUntil(signal);
  const scratch = stack.use(temporaryFolder()).path;
  const { folder = scratch } = options;
  const scope = options.scope?.anywhere
    ? options.scope
    : createScope({ read: [...options.scope?.read ?? [], scratch], write: [scratch] });
  for (const number of folder === scratch ? EXAMPLE_NUMBERS : []) {
    await writeExample(number, scratch, { scope });
  }
  const numbers = isFolder(scope, folder)
    ? EXAMPLE_NUMBERS.filter((number) => isReadable(scope, join(folder, `example${number}.inp`)))
    : [];
  if (numbers.length === 0) {
    throw new HashfmError(`${folder} is no folder with example1.inp to example5.inp`);
  }
  for (const example of numbers) {
    const fresh = join(scratch, `test${example}.out`);
    try {
      yield { example, ...await verifyExample(example, { folder, scope, signal }, fresh) };
    } catch (error) {
      if (!(error instanceof HashfmError)) throw error;
      yield { example, passed: false, detail: error.message };
    }
  }
}
