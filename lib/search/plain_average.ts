// The definition of the preferred mechanisms. Runs use the kernel, which is tested against this.

import { alignmentTrace } from "../mechanism/kagan.ts";
import { type DoubleCouple, planeOf } from "../mechanism/planes.ts";
import { combine, dot, normalize, RADIANS_PER_DEGREE, scale } from "../mechanism/vector.ts";
import type { PreferredMechanism } from "../records/result.ts";
import type { Clustering } from "./kernel.ts";

const MOST_SOLUTIONS = 5;

/** Of a mechanism's four forms, the one that the least rotation takes to `reference`. */
function alignedWith(reference: DoubleCouple, { normal, slip }: DoubleCouple): DoubleCouple {
  const traceTo = (form: DoubleCouple): number => {
    const [nn, uu] = [dot(form.normal, reference.normal), dot(form.slip, reference.slip)];
    return nn + uu + nn * uu - dot(form.normal, reference.slip) * dot(form.slip, reference.normal);
  };
  return [1, -1].flatMap((sign) => [
    { normal: scale(normal, sign), slip: scale(slip, sign) },
    { normal: scale(slip, sign), slip: scale(normal, sign) },
  ]).reduce((best, form) => traceTo(form) > traceTo(best) ? form : best);
}

/** The RMS angles in radians of a set's normals, and of its slips, about those of `center`. */
function spreadsAbout(center: DoubleCouple, set: DoubleCouple[]): number[] {
  const aligned = set.map((member) => alignedWith(center, member));
  return (["normal", "slip"] as const).map((part) => {
    const angles = aligned.map((form) => Math.acos(Math.min(1, dot(form[part], center[part]))));
    return Math.sqrt(angles.reduce((sum, angle) => sum + angle * angle, 0) / set.length);
  });
}

/** The mean normal and mean slip, turned to a right angle, each in proportion to its spread. */
function averageOf(set: DoubleCouple[]): DoubleCouple {
  const aligned = set.map((member) => alignedWith(set[0], member));
  const [normal, slip] = (["normal", "slip"] as const).map((part) =>
    normalize(aligned.map((form) => form[part]).reduce((sum, each) => combine(1, sum, 1, each)))
  );
  const [normalSpread, slipSpread] = spreadsAbout({ normal, slip }, set);
  const share = normalSpread + slipSpread > 0 ? normalSpread / (normalSpread + slipSpread) : 0.5;
  const turn = share * Math.asin(dot(normal, slip));
  const towardSlip = normalize(combine(1, slip, -dot(normal, slip), normal));
  return {
    normal: combine(Math.cos(turn), normal, -Math.sin(turn), towardSlip),
    slip: combine(Math.sin(turn), normal, Math.cos(turn), towardSlip),
  };
}

/** Removes the farthest tenth of the members beyond the angle, at least one, until none is left. */
function clusterOf(set: DoubleCouple[], clusterAngle: number): DoubleCouple[] {
  const leastTrace = 1 + 2 * Math.cos(clusterAngle * RADIANS_PER_DEGREE);
  for (;;) {
    const average = averageOf(set);
    const traceOf = (member: DoubleCouple): number => alignmentTrace(average, member);
    const beyond = set.filter((member) => traceOf(member) < leastTrace);
    if (beyond.length === 0 || set.length === 1) return set;
    beyond.sort((a, b) => traceOf(a) - traceOf(b));
    const removed = new Set(beyond.slice(0, Math.max(1, Math.floor(beyond.length / 10))));
    set = set.filter((member) => !removed.has(member));
  }
}

/** The averages of a set's clusters, in the order found. Each is sought in what the others left. */
export function plainPreferred(
  whole: DoubleCouple[],
  { clusterAngle, minProbability }: Clustering,
): PreferredMechanism[] {
  const found: PreferredMechanism[] = [];
  for (let rest = whole; rest.length > 0 && found.length < MOST_SOLUTIONS;) {
    const cluster = new Set(clusterOf(rest, clusterAngle));
    const probability = cluster.size / whole.length;
    if (found.length > 0 && probability < minProbability) break;
    const average = averageOf([...cluster]);
    const [faultPlaneUncertainty, auxiliaryPlaneUncertainty] = spreadsAbout(average, whole)
      .map((radians) => radians / RADIANS_PER_DEGREE);
    const uncertainties = { faultPlaneUncertainty, auxiliaryPlaneUncertainty };
    found.push({ ...planeOf(average), probability, ...uncertainties });
    rest = rest.filter((member) => !cluster.has(member));
  }
  return found;
}
