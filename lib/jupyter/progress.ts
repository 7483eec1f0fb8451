import { serialize, tag } from "../plot/drawing/markup.ts";
import { fixed, percent } from "../plot/drawing/text.ts";
import type { Progress } from "../run/run.ts";
import { counted, grouped } from "../records/counts.ts";
import type { Bundle } from "./display.ts";

/** A run that ends sooner shows no bar. */
const QUIET_SECONDS = 0.5;

const SECONDS_BETWEEN = 0.2;

function bundleOf({ events, solved, share, seconds, done }: Progress): Bundle {
  const counts = `${counted(events, "event")}, ${grouped(solved)} solved`;
  const left = share ? `, about ${fixed(Math.ceil(seconds * (1 - share) / share))} s left` : "";
  const text = done
    ? `${counts} in ${fixed(seconds, 1)} s`
    : `${share === undefined ? "" : `${percent(share)}: `}${counts}${left}`;
  const bar = tag("progress", { value: done ? 1 : share, style: "width:20em" });
  return { "text/html": serialize([bar, ` ${text}`]), "text/plain": text };
}

/** Turns a run's progress into one output, which `show` makes once and then updates. */
export function progressBar(
  show: (bundle: Bundle, update: boolean) => void,
): (progress: Progress) => void {
  let shownAt: number | undefined;
  return (progress) => {
    const { seconds, done } = progress;
    const isDue = shownAt === undefined
      ? !done && seconds >= QUIET_SECONDS
      : done || seconds >= shownAt + SECONDS_BETWEEN;
    if (!isDue) return;
    show(bundleOf(progress), shownAt !== undefined);
    shownAt = seconds;
  };
}
