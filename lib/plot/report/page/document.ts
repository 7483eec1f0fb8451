/// <reference lib="dom" />
import type { PageData } from "../packing.ts";

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** What the writer packed under this id, or undefined where it packed nothing. */
export async function unpacked<Data>(id: string): Promise<Data | undefined> {
  const base64 = document.getElementById(id)?.textContent;
  if (!base64) return undefined;
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return await new Response(text).json();
}

export function pageData<Name extends keyof PageData>(
  name: Name,
): Promise<PageData[Name] | undefined> {
  return unpacked(`${name}-data`);
}

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  const type = name.endsWith(".svg") ? "image/svg+xml" : "text/csv";
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

export const DARK: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");

/** The size and colours of a figure that fits the element. Text keeps its size in a narrow one. */
export function lookIn(element: HTMLElement, widest: number): Look {
  const width = Math.max(320, Math.min(widest, element.clientWidth));
  return { width, theme: DARK.matches ? "dark" : "light" };
}

export interface Look {
  width: number;
  theme: "light" | "dark";
}
