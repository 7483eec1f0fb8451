import type { PassedOver } from "../passed_over.ts";

/** An upright sensor has dip -90. Whether picks were corrected for one that is not, no file says. */
export function noteIfUpsideDown(
  channel: string | undefined,
  dip: number | undefined,
  line: number,
  passedOver: PassedOver,
): void {
  if (dip !== 90 || !channel?.endsWith("Z")) return;
  passedOver.note(
    "a vertical channel has dip +90, so it records up as down; only --reversals flips polarities",
    line,
  );
}
