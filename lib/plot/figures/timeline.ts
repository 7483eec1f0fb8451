import { EVENT, validatedList } from "../arguments.ts";
import { border, chart } from "../chart.ts";
import { type Figure, messageFigure } from "../drawing/figure.ts";
import { type SolvedEvent, solvedEvents } from "../events.ts";
import { validateOptions } from "../options.ts";
import {
  absentNotes,
  BALL_RULES,
  type BallFigureOptions,
  type Catalog,
  catalogBalls,
  nothingToDraw,
  paddedExtent,
} from "./catalog.ts";

/** What a time line can show on its upright axis, the best first. */
const HEIGHTS = [
  { label: "Magnitude", reverse: false, of: (event: SolvedEvent) => event.magnitude },
  { label: "Depth (km)", reverse: true, of: (event: SolvedEvent) => event.origin?.depthKm },
  { label: "Rake (°)", reverse: false, of: (event: SolvedEvent) => event.rake },
];

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** A tick's label, with the date or the year below where that changes. Plot's has a 12-hour clock. */
function tickText(tick: Date, index: number, ticks: ArrayLike<Date>): string {
  const times = Array.from(ticks, (each) => each.toISOString());
  const allEndWith = (ending: string): boolean => times.every((time) => time.endsWith(ending));
  const lines = (date: Date): string[] => {
    const year = String(date.getUTCFullYear());
    const day = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
    if (allEndWith("-01-01T00:00:00.000Z")) return [year];
    if (allEndWith("T00:00:00.000Z")) return [day, year];
    return [date.toISOString().slice(11, allEndWith(":00.000Z") ? 16 : 19), `${day} ${year}`];
  };
  const [upper, lower] = lines(tick);
  const isRepeated = index > 0 && lines(ticks[index - 1])[1] === lower;
  return isRepeated || !lower ? upper : `${upper}\n${lower}`;
}

/** Beachballs by time and magnitude; by depth or rake where most events have no magnitude. */
export function timelineFigure(catalog: Catalog, options: BallFigureOptions = {}): Figure {
  validateOptions("timelineFigure", options, BALL_RULES);
  const all = validatedList("timelineFigure", catalog, EVENT);
  const timed = solvedEvents(all).filter(({ time }) => time);
  if (timed.length === 0) {
    return messageFigure(nothingToDraw(all, "both a mechanism and a time"), options);
  }
  const [height, events] = HEIGHTS
    .map((each) => [each, timed.filter((event) => each.of(event) !== undefined)] as const)
    .find(([, having]) => 2 * having.length > timed.length)!;
  const ms = ({ time }: SolvedEvent): number => Date.parse(time!);
  const balls = catalogBalls(events, options, { x: (event) => new Date(ms(event)), y: height.of });
  return chart({
    ...options,
    description: "Focal mechanisms through time",
    legend: balls.legend,
    note: `Lower hemisphere, equal area. ${balls.note} ` +
      absentNotes(all, events.length, "a value on both axes"),
  }, {
    marginBottom: 52,
    marginRight: 34,
    grid: true,
    x: {
      type: "utc",
      domain: paddedExtent(events.map(ms), 0.06, 60_000),
      tickFormat: tickText as (tick: Date) => string,
      label: "Time (UTC)",
    },
    y: {
      domain: paddedExtent(events.map((event) => height.of(event)!), 0.12, 1),
      label: height.label,
      reverse: height.reverse,
    },
    marks: [border(), balls.mark],
  });
}
