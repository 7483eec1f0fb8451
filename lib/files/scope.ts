import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { AccessError, UsageError } from "../records/errors.ts";
import { type Access, accessError, isGranted, permissionFlag } from "./access.ts";

/** The files and folders that hashfm may touch. A folder includes all below it. */
export interface Scope {
  /** Absolute paths that may be read. */
  readonly read: readonly string[];
  /** Absolute paths that may be written. */
  readonly write: readonly string[];
}

/** The paths that a scope allows, absolute or from the working folder. */
export interface ScopePaths {
  /** Default none. */
  read?: readonly string[];
  /** Default none. */
  write?: readonly string[];
}

/**
 * Makes the scope that every reader and writer needs. It refuses any path that leads outside,
 * through `..` or a symbolic link too, whatever Deno itself would permit.
 *
 * ```ts
 * import { createScope } from "@hashfm/hashfm";
 * const scope = createScope({ read: ["data"], write: ["results"] });
 * ```
 */
export function createScope(paths: ScopePaths): Scope {
  const { read = [], write = [], ...others } = paths ?? {};
  const absolute = (paths: readonly string[]): readonly string[] => {
    // An empty path, as from an unset variable, would open the whole working folder.
    const isList = Array.isArray(paths) && paths.every((path) => typeof path === "string" && path);
    if (!isList || Object.keys(others).length > 0) {
      throw new UsageError('A scope takes lists of paths: { read: ["data"], write: ["results"] }');
    }
    return Object.freeze(paths.map(absolutePath));
  };
  return Object.freeze({ read: absolute(read), write: absolute(write) });
}

/** The command's scope: whoever typed the paths chose them, and Deno's flags still apply. */
export const ANYWHERE: Scope = Object.freeze({ read: [], write: [] });

export function absolutePath(path: string): string {
  return resolve(Deno.cwd(), path);
}

function isWithin(path: string, root: string): boolean {
  const way = relative(root, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The path with links followed as far as it exists and Deno lets us look. */
export function realPath(path: string): string {
  if (!isGranted("read", path)) return path;
  try {
    return Deno.realPathSync(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

/** Whether the scope allows `path`. */
export function allows(scope: Scope, access: Access, path: string): boolean {
  if (scope === ANYWHERE) return true;
  const real = realPath(absolutePath(path));
  return scope[access].some((root) => isWithin(real, realPath(root)));
}

export function requireScope(scope: Scope | undefined): void {
  if (Array.isArray(scope?.read) && Array.isArray(scope.write)) return;
  throw new UsageError("Files need a scope: pass { scope: createScope(…) }");
}

/** The real path to open, once the scope has allowed it. */
export function pathInScope(scope: Scope, access: Access, path: string): string {
  requireScope(scope);
  if (typeof path !== "string") throw new UsageError(`Found ${path}; expected a path, as text`);
  if (path.includes("\0")) throw accessError(new Error("the name is not text"), access, path);
  const absolute = absolutePath(path);
  if (!allows(scope, access, path)) {
    const linked = scope[access].some((root) => isWithin(absolute, root));
    throw new AccessError(
      `Cannot ${access} ${path}: ${linked ? "a symbolic link leads" : "it lies"} outside the ` +
        `scope, which allows ${scope[access].join(", ") || "nothing"}`,
    );
  }
  const folder = dirname(absolute);
  const named = scope === ANYWHERE ||
    scope[access].some((root) => root === absolute || root === folder);
  if (access === "write" && !named && !isGranted("read", folder)) {
    throw new AccessError(
      `Cannot write ${path}: to see that no symbolic link leads outside the scope, run again ` +
        `with ${permissionFlag("read", dirname(path))}`,
    );
  }
  return realPath(absolute);
}
