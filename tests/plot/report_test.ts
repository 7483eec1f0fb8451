import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { parseHTML } from "linkedom";
import { serialize } from "../../lib/plot/drawing/markup.ts";
import { settingsSection } from "../../lib/plot/report/run_sections.ts";
import { resolveSettings } from "../../lib/records/settings.ts";
import { resultOfMechanism } from "../../lib/records/saved_result.ts";
import { mapData } from "../../lib/plot/report/map_data.ts";
import { atlas } from "../../lib/plot/basemap/atlas.ts";
import { isWrong } from "../../lib/plot/events.ts";
import { packResult, unpackLine, unpackResult } from "../../lib/plot/report/packing.ts";
import {
  HOSTILE_NAMES,
  madeResult,
  namedResult,
  pick,
  rejectedResult,
  reportOf,
} from "./support.ts";

async function pageOf(...given) {
  return parseHTML(await reportOf(...given)).document;
}

function dataOf(page, id) {
  return JSON.parse(gunzipSync(Uint8Array.fromBase64(page.getElementById(id).textContent)));
}

Deno.test("the report tells the counts, files, reasons and settings", async () => {
  const page = await pageOf([namedResult("a"), rejectedResult("b")]);
  assert.match(page.querySelector("header").textContent, /2 events, 1 solved; grades 1 B, 1 E/);
  assert.match(page.querySelector("header").textContent, /Picks from a\./);
  assert.match(
    page.getElementById("left-out").textContent,
    /azimuthal gap too wide.*not in the station list \(a\)/,
  );
  assert.match(page.getElementById("settings").textContent, /trials50 \(default 30\)/);
});

Deno.test("a method's own defaults are not marked as changed settings", () => {
  const section = settingsSection(resolveSettings({ method: "likelihood", maxTakeoffGap: 60 }));
  assert.deepEqual(serialize(section.content()).match(/<b>.*?\)/g), ["<b>60</b> (default 360)"]);
});

Deno.test("names add no element to the report, and come back whole", async () => {
  const page = await pageOf(HOSTILE_NAMES.map(namedResult));
  assert.equal(page.querySelectorAll("img, script:not([type='application/gzip'])").length, 4);
  assert.deepEqual(dataOf(page, "rows-data").map(({ id }) => id), HOSTILE_NAMES);
});

Deno.test("a report that holds only part of a run says so", async () => {
  const results = Array.from({ length: 250 }, (_, i) => madeResult(`e${i}`));
  const page = await pageOf(results, { events: 200, pickBytes: 1 });
  assert.match(
    page.querySelector(".notice").textContent,
    /first 200 of 250 events, and contains the picks of the first 100/,
  );
  assert.equal(dataOf(page, "rows-data").length, 200);
  assert.equal((await pageOf(results)).querySelector("header .notice")?.textContent, undefined);
});

Deno.test("a report of saved mechanisms says what they lack, and makes nothing up", async () => {
  const origin = { latitude: 1, longitude: 2, depthKm: 3 };
  const results = [{ id: "a", origin }, { id: "b" }]
    .map((event) => resultOfMechanism({ ...event, strike: 10, dip: 50, rake: 90 }));
  const page = await pageOf(results, undefined, { knownSettings: {} });
  const header = page.querySelector("header").textContent;
  assert.match(
    header,
    /no picks, no grade, no uncertainty, no location for 1 event and no origin time/,
  );
  assert.doesNotMatch(header, /Method|Used|polarities/);
  const madeUp = page.querySelectorAll("#left-out, #stations, dt, [name=grade], [name=max-radius]");
  assert.deepEqual(Array.from(madeUp, String), []);
  assert.match(page.getElementById("settings").textContent, /does not say which settings/);
});

Deno.test("the packed coasts are those of the atlas, also across the date line", () => {
  const sites = [178, -179].map((longitude) => ({ latitude: -17, longitude }));
  const { atlas: packed, homes, limits } = mapData(sites, [], [], undefined);
  assert.ok(limits.west < homes.map.west && homes.map.east < limits.east);
  const pointsOf = (lines) =>
    lines.filter(({ south, north, degrees }) => north > -18 && south < -16 && degrees.length > 2)
      .flatMap(({ degrees }) =>
        Array.from(degrees, (x, i) => [(x + 720) % 360, degrees[i + 1]]).filter((_, i) =>
          i % 2 === 0
        )
      );
  const whole = pointsOf(atlas().coasts).filter(([x, y]) => Math.hypot(x - 180, y + 17) < 2);
  const part = pointsOf(packed.coasts.map(unpackLine));
  assert.ok(whole.some(([x]) => x < 179) && whole.some(([x]) => x > 181));
  assert.ok(whole.every(([x, y]) => part.some(([u, v]) => Math.hypot(x - u, y - v) < 4e-4)));
});

Deno.test("packing does not round a pick across a nodal plane", () => {
  const plane = { strike: 10.02, dip: 90, rake: 0 };
  const polarities = [pick("S", 10.04, 120, 1)];
  const [back] =
    unpackResult(JSON.parse(JSON.stringify(packResult(madeResult("a", plane, { polarities })))))
      .polarities;
  assert.equal(isWrong(back, plane), false);
});

Deno.test("the page's script is built from its present source", () => {
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-all", "tools/build_report.ts", "--check"],
  }).outputSync();
  assert.ok(success, new TextDecoder().decode(stderr));
});
