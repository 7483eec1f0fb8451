import { border, chart, framed } from "../chart.ts";
import { markupMark } from "../drawing/dom.ts";
import { type Figure, messageFigure, widthOf } from "../drawing/figure.ts";
import { type SolvedEvent, solvedEvents } from "../events.ts";
import { EVENT, validatedList, validateOptions } from "../validate.ts";
import { BALL_RULES, type BallFigureOptions, ballsNote, ballStyle, placeBalls } from "./balls.ts";
import { absentNotes, type Catalog, nothingToDraw, paddedExtent } from "./catalog.ts";

/** What a time line can show on its upright axis, the best first. */
const HEIGHTS = [
  { label: "Magnitude", reverse: false, of: (event: SolvedEvent) => event.magnitude },
  { label: "Depth (km)", reverse: true, of: (event: SolvedEvent) => event.origin?.depthKm },
  { label: "Rake (°)", reverse: false, of: (event: SolvedEvent) => event.rake },
];

const MARGINS = { left: 58, right: 34, top: 10, bottom: 52 };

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
  const room = widthOf(options) - MARGINS.left - MARGINS.right;
  const size = { room, width: room, height: Math.round(Math.max(200, 0.54 * room)) };
  const [low, high] = paddedExtent(events.map((event) => height.of(event)!), 0.12, 1);
  const { plot, box, at } = framed({ ...MARGINS, ...size }, {
    x: paddedExtent(events.map(ms), 0.06, 60_000),
    y: height.reverse ? [high, low] : [low, high],
  });
  const style = ballStyle(events, options, box.width * box.height);
  const balls = placeBalls(events, style, options, {
    box,
    at: (event) => at(ms(event), height.of(event)!),
  });
  return chart({
    ...options,
    description: "Focal mechanisms through time",
    legend: style.legend,
    note: `Lower hemisphere, equal area. ${ballsNote(balls)} ` +
      absentNotes(all, { "without a value on both axes": events.length }),
  }, {
    ...plot,
    grid: true,
    x: {
      ...plot.x,
      type: "utc",
      tickFormat: tickText as (tick: Date) => string,
      label: "Time (UTC)",
    },
    y: { ...plot.y, label: height.label },
    marks: [border(), markupMark(balls.content)],
  });
}
