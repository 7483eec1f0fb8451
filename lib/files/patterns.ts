import { join } from "node:path";

function namesIn(folder: string): string[] {
  try {
    return Array.from(Deno.readDirSync(folder || "."), ({ name }) => name).sort();
  } catch {
    return [];
  }
}

function matches(pattern: string): string[] {
  const [, folder, name] = /^(.*[\\/])?(.*)$/s.exec(pattern)!;
  const folders = /[*?]/.test(folder ?? "") ? matches(folder.slice(0, -1)) : [folder ?? ""];
  const source = name.replace(/[.+^${}()|[\]]/g, "\\$&").replace(/\*+/g, ".*").replaceAll("?", ".");
  const shape = new RegExp(`^(?!\\.)${source}$`, "i");
  return folders.flatMap((path) =>
    namesIn(path).filter((entry) => shape.test(entry)).map((entry) => join(path, entry))
  );
}

/** Expands `*` and `?`, which the shells of Windows leave to the program. A word with no match stays. */
export function expandPatterns(words: readonly string[]): string[] {
  return words.flatMap((word) => {
    const found = /[*?]/.test(word) && !word.startsWith("-") ? matches(word) : [];
    return found.length > 0 ? found : [word];
  });
}
