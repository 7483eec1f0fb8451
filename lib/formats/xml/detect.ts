/** Whether the first lines open an element of this name, under any prefix. */
export function opensElement(head: readonly string[], name: string): boolean {
  const start = new RegExp(String.raw`<(?:[\w.-]{1,40}:)?${name}(?:[\s>/]|$)`);
  return head.slice(0, 200).some((text) => start.test(text));
}
