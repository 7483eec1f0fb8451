/** Whether `for await` goes through it item by item. Text does not count. */
export function isCollection(value: unknown): boolean {
  if (typeof value !== "object" || !value) return false;
  return Symbol.iterator in value || Symbol.asyncIterator in value;
}
