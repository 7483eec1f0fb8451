/// <reference lib="dom" />
// Keeps the filter's fields and the address alike. A field's name is its name in the address.

import { address, type Changes, go } from "./address.ts";
import { byId } from "./document.ts";

const form = byId("selection");
const fields = [...form.querySelectorAll<HTMLInputElement>("[name]:not([type=checkbox])")];
const grades = [...form.querySelectorAll<HTMLInputElement>("[type=checkbox]")];

/** The part of the address that selects. It changes exactly when the filter does. */
export function filterKey(): string {
  const now = address();
  return JSON.stringify([now.getAll("hide"), fields.map(({ name }) => now.get(name))]);
}

function changes(valueOf: (field: HTMLInputElement) => string, hide: string[]): Changes {
  return {
    ...Object.fromEntries(fields.map((each) => [each.name, valueOf(each)])),
    hide,
    page: "",
  };
}

export function watchFilters(): void {
  form.oninput = () =>
    go(changes(({ value }) => value, grades.filter((box) => !box.checked).map((box) => box.value)));
  byId("clear-filters").onclick = () => go(changes(() => "", []));
}

export function showFilters(): void {
  const now = address();
  for (const box of grades) box.checked = !now.getAll("hide").includes(box.value);
  for (const field of fields) {
    const value = now.get(field.name) ?? "";
    // Setting a field that is being typed in would lose a half-written number.
    if (field.value !== value) field.value = value;
    if (value !== "") field.closest("details")?.setAttribute("open", "");
  }
}
