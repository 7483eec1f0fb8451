import assert from "node:assert/strict";
import { chooseFormat } from "../../lib/formats/registry/choose.ts";
import { sourceOf } from "../support/sources.ts";
import { lineOf } from "./support.ts";

const formatOf = async (lines, file = {}) =>
  chooseFormat("picks", await sourceOf(lines.join("\n")), file).name;

const OLD_EVENT = "9804091726082521S3000169E1500 115026";
const oldPick = (end) => lineOf({ 1: "KAVAIPU0 98 4 91726 1225", 59: " 175117", 76: ` 41${end}` });

Deno.test("FOCMEC's input, HYPO71's printout and old archives are refused by name", async () => {
  for (
    const [lines, name] of [
      [["Reef event", "KAVA   41.00  117.00C", "TARO  203.00   62.00-"], /FOCMEC.*Nordic file/],
      [["  DATE    ORIGIN    LAT N", "", "  STN  DIST AZM AIN PRMK HRMN"], /HYPO71.*\.hyp file/],
      [[OLD_EVENT, oldPick(" 0 0   0   0")], /before the year 2000.*Y2000/],
      [[OLD_EVENT, oldPick("21")], /before the year 2000.*Y2000/],
    ]
  ) {
    await assert.rejects(formatOf(lines), name);
    await assert.rejects(formatOf(lines), /^InputError: input\b.*`takeoffFrom: "down"`$/);
  }
});

Deno.test("HASH's example 1 is still read where its picks keep their times", async () => {
  assert.equal(await formatOf([OLD_EVENT, oldPick("  10   2")]), "hash1");
  assert.equal(await formatOf([OLD_EVENT, oldPick("21")], { format: "hash1" }), "hash1");
});
