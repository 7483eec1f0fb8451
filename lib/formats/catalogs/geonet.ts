import { idFromTime, type MechanismRecord } from "../../records/event.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import type { TextSource } from "../../records/source.ts";
import { READERS } from "../csv/read.ts";
import type { ReadContext } from "../registry/format.ts";

/** `CD` is the centroid's depth. `Date` has no seconds. */
const COLUMNS = {
  event_id: "PublicID",
  time: "Date",
  depth: "CD",
  magnitude: "Mw",
  strike: "strike1",
  dip: "dip1",
  rake: "rake1",
};

/** Many events share this id, which stands for none. */
const NO_ID = "9999999";

/** GeoNet's table of moment tensors, each as the first plane of its best double couple. */
export async function* readGeonet(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<MechanismRecord | SavedResult> {
  for await (
    const mechanism of await READERS.mechanisms(source, { ...context, columns: COLUMNS })
  ) {
    const { id, time, place } = mechanism;
    if (id === NO_ID) mechanism.id = time ? idFromTime(time) : `line-${place?.line}`;
    yield mechanism;
  }
}
