/// <reference lib="dom" />
// All that the page shows is named in its address, after the "#". So a reload, a link and the
// browser's Back button all give the same view.

const listeners: (() => void)[] = [];

export function address(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}

/** New values by name. An empty one takes its name out of the address. */
export type Changes = Record<string, string | string[] | undefined>;

export function addressWith(changes: Changes, start: URLSearchParams = address()): string {
  for (const [name, values = []] of Object.entries(changes)) {
    start.delete(name);
    for (const value of [values].flat()) if (value !== "") start.append(name, value);
  }
  return `#${String(start).replaceAll("%2F", "/").replaceAll("%3A", ":")}`;
}

/** Changes the view. Only a `step` can be undone with the Back button. */
export function go(changes: Changes, { step = false } = {}): void {
  history[step ? "pushState" : "replaceState"](null, "", addressWith(changes));
  for (const listener of listeners) listener();
}

export function onAddress(listener: () => void): void {
  listeners.push(listener);
  addEventListener("hashchange", listener);
}
