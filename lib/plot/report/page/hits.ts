/// <reference lib="dom" />

/** How near to a small symbol a click must come, in pixels. */
const REACH = 5;

/**
 * The numbers in `attribute` of the symbols under a click: the one that the click is deepest in first.
 * Symbols that others cover count too, and the lines that lead to them do not.
 */
export function hits(
  within: Element,
  attribute: string,
  shapes: string,
  { clientX, clientY }: MouseEvent,
): number[] {
  const found: [outside: number, number: number][] = [];
  for (const shape of within.querySelectorAll(`[${attribute}] ${shapes}`)) {
    const { x, y, width, height } = shape.getBoundingClientRect();
    const distance = Math.hypot(clientX - x - width / 2, clientY - y - height / 2);
    if (distance > Math.max(REACH, width / 2)) continue;
    found.push([
      distance - width / 2,
      Number(shape.closest(`[${attribute}]`)!.getAttribute(attribute)),
    ]);
  }
  return [...new Set(found.sort(([a], [b]) => a - b).map(([, number]) => number))];
}
