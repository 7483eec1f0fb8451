import { counted, grouped } from "../records/counts.ts";
import type { Progress } from "../run/progress.ts";
import { printable, showStatus } from "./terminal.ts";

/** A status line that wraps cannot be replaced. */
const NAME_COLUMNS = 32;

function duration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function showProgress({ events, share, seconds, done }: Progress): void {
  const rate = `${counted(events, "event")}, ${grouped(Math.round(events / seconds))} a second`;
  const left = share && share < 1
    ? `, ${Math.floor(100 * share)} %, ${duration(seconds * (1 - share) / share)} left`
    : "";
  showStatus(done ? "" : rate + left);
}

export function showReading(file: string, share: number | undefined): void {
  const percent = share ? `, ${Math.floor(100 * share)} %` : "";
  showStatus(`Reading ${printable(file).slice(-NAME_COLUMNS)}${percent}`);
}

/** Large files are counted or sorted before any event comes. That time stays out of the rate. */
export function steadyProgress(): (progress: Progress) => void {
  let first: Progress | undefined;
  return (progress): void => {
    first ??= progress;
    const { events, seconds, done } = progress;
    if (events === first.events && !done) return;
    // The first events are taken to have come at the rate of the later ones.
    const steady = (seconds - first.seconds) * events / (events - first.events);
    showProgress({ ...progress, seconds: done ? seconds : steady });
  };
}
