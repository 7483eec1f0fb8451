// The buttons and fields of the page. Its script gives them their work.

import { type Attributes, type Content, type Markup, tag } from "../drawing/markup.ts";

export function bar(attributes: Attributes, ...content: Content[]): Markup {
  return tag("div", { class: "bar", ...attributes }, content);
}

export function button(id: string, label: string, attributes: Attributes = {}): Markup {
  return tag("button", { type: "button", id, ...attributes }, label);
}

export function checkbox(attributes: Attributes, label: Content): Markup {
  return tag("label", {}, tag("input", { type: "checkbox", checked: "", ...attributes }), label);
}

/** `choices` gives the label of each value. */
export function menu(label: string, attributes: Attributes, choices: [string, string][]): Markup {
  const options = choices.map(([value, text]) => tag("option", { value }, text));
  return tag("label", {}, `${label} `, tag("select", attributes, options));
}

/** Pushes what follows it in a bar to the right. */
export const GAP: Markup = tag("span", { class: "aside" });

/** It shows once there is an edit to download. */
export const SAVE_EDITS: Markup = tag("button", {
  type: "button",
  class: "save-edits",
  hidden: "",
});
