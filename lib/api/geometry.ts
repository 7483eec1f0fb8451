// The geometry, for callers that have no type checker to stop a result from passing as a plane.

import * as axes from "../mechanism/axes.ts";
import * as kagan from "../mechanism/kagan.ts";
import * as planes from "../mechanism/planes.ts";
import type { Plane } from "../mechanism/planes.ts";
import { UsageError } from "../records/errors.ts";

function validated(plane: Plane): Plane {
  if ([plane?.strike, plane?.dip, plane?.rake].every((angle) => angle !== undefined)) return plane;
  const hint = "solutions" in Object(plane) ? "; for a result, give result.solutions[0]" : "";
  throw new UsageError(`Expected a mechanism with strike, dip and rake${hint}`);
}

/**
 * The least rotation, 0° to 120°, that takes one mechanism into the other (Kagan, 1991).
 *
 * ```ts
 * import { kaganAngle } from "@hashfm/hashfm";
 * kaganAngle({ strike: 0, dip: 90, rake: 0 }, { strike: 20, dip: 90, rake: 0 }); // 20
 * ```
 */
export function kaganAngle(a: Plane, b: Plane): number {
  return kagan.kaganAngle(validated(a), validated(b));
}

/**
 * The other nodal plane of the same mechanism.
 *
 * ```ts
 * import { auxiliaryPlane } from "@hashfm/hashfm";
 * auxiliaryPlane({ strike: 0, dip: 30, rake: 90 }); // 180, 60, 90
 * ```
 */
export function auxiliaryPlane(plane: Plane): Plane {
  return planes.auxiliaryPlane(validated(plane));
}

/**
 * The P, T and B axes of a mechanism.
 *
 * ```ts
 * import { principalAxes } from "@hashfm/hashfm";
 * principalAxes({ strike: 0, dip: 45, rake: 90 }).t.plunge; // 90
 * ```
 */
export function principalAxes(plane: Plane): axes.PrincipalAxes {
  return axes.principalAxes(validated(plane));
}
