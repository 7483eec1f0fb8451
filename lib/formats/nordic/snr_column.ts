import type { ReadContext } from "../registry/format.ts";
import type { PassedOver } from "../events/passed_over.ts";
import type { TimedPick } from "./phase_lines.ts";

const FEWEST_STEPS = 6;
const SHARE_FOR_ANGLES = 0.85;
/** A real signal-to-noise ratio is often lower, and the take-off of a local first P hardly ever. */
const STEEPEST_TAKEOFF = 15;
/** Rounding and the stations' heights let a take-off rise a little with distance. */
const SLACK_DEGREES = 3;

/**
 * Tells whether the column under an old heading `SNR` holds take-off angles, as it does where a newer
 * SEISAN has located the events again. From each station to the next farther one, an angle hardly
 * ever rises. A signal-to-noise ratio rises at about two steps in five.
 */
export class SnrColumn {
  #steps = 0;
  #stepsLikeAngles = 0;
  #firstLine: number | undefined;

  addEvent(picks: TimedPick[]): void {
    const filled = picks.filter(({ pick, underSnr }) =>
      underSnr && pick.distanceKm && !pick.leftOut
    );
    this.#firstLine ??= filled[0]?.pick.line;
    const values = filled.sort((a, b) => a.pick.distanceKm! - b.pick.distanceKm!)
      .map(({ underSnr }) => underSnr!);
    for (let at = 1; at < values.length; at++) {
      const most = Math.min(180, values[at - 1] + SLACK_DEGREES);
      this.#steps++;
      this.#stepsLikeAngles += Number(values[at] >= STEEPEST_TAKEOFF && values[at] <= most);
    }
  }

  /** Notes where the column seems to be other than the options take it for. */
  report({ nordicSnrAsTakeoff, model }: ReadContext, passedOver: PassedOver): void {
    if (this.#steps < FEWEST_STEPS || model) return;
    const holdsAngles = this.#stepsLikeAngles >= SHARE_FOR_ANGLES * this.#steps;
    if (holdsAngles === Boolean(nordicSnrAsTakeoff)) return;
    passedOver.note(
      "unread-column",
      holdsAngles
        ? "the column under SNR falls with distance as take-off angles do, but is not used; " +
          "if it holds angles, give `nordicSnrAsTakeoff`"
        : "the column under SNR is used as take-off angles, but does not fall with distance as " +
          "those do; give `models` in place of `nordicSnrAsTakeoff`, to trace the rays",
      this.#firstLine,
    );
  }
}
