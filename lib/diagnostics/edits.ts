import { quote } from "../records/errors.ts";
import { sensorName } from "../records/event.ts";
import { OMISSIONS } from "../records/reasons.ts";
import { type Diagnostic, onEachEvent } from "./diagnostic.ts";

/** An edit sets a first motion. It does not overrule the other reasons to leave a pick out. */
export const editedButUnused: Diagnostic = onEachEvent(({ id, omitted }, { network }) => {
  const pick = network.edits && omitted.find(({ edit }) => edit && edit.action !== "drop");
  return pick && {
    code: "no-effect",
    message: "an edit sets the first motion of a pick that is left out for another reason; " +
      "`leftOut` lists these picks and the reasons",
    example: `${sensorName(pick)} in event ${quote(id)}: ${OMISSIONS[pick.reason].cause}`,
  };
});
