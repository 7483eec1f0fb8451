import { DISPLAY } from "../plot/drawing/figure.ts";

/** One value in the forms that a notebook can show, by media type. */
export type Bundle = Record<string, string>;

/** Shows by itself as a cell's last value, or through `Deno.jupyter.display`. */
export interface Displayable {
  /** What it shows, as HTML. */
  readonly html: string;
}

export function displayable(html: string, text: string): Displayable {
  return Object.defineProperty({ html }, DISPLAY, {
    value: (): Bundle => ({ "text/html": html, "text/plain": text }),
  });
}

export function isKernel(): boolean {
  try {
    return Deno.jupyter !== undefined;
  } catch {
    return false;
  }
}

/** Makes something that shows. It is called only when the value is shown. */
export type View = () => object;

/**
 * The kernel asks each value for its display method. Answering from `Object.prototype` leaves the
 * data untouched, so that what was filtered, copied or read back from JSON shows as well.
 */
export function showValuesBy(viewOf: (value: object) => View | undefined): void {
  Object.defineProperty(Object.prototype, DISPLAY, {
    configurable: true,
    get(this: object): (() => Bundle) | undefined {
      const view = viewOf(this);
      return view && (() => (view() as { [DISPLAY](): Bundle })[DISPLAY]());
    },
    // Other code can still give its own objects a display method by assignment.
    set(this: object, value: unknown): void {
      Object.defineProperty(this, DISPLAY, { value, writable: true, configurable: true });
    },
  });
}
