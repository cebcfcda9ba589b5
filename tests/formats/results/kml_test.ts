import { SaxesParser } from "saxes";
import * as formats from "../../../formats/mod.ts";
import { assert } from "../../assert.ts";
import { verdictOn } from "../../helpers.ts";
import { result, SITES } from "../fiji.ts";
import { read } from "../table/read.ts";

Deno.test("KML has its four folders, and names stay text", async () => {
  const instance = { ...result.instance, goal: "mostDemand" as const, maxRadius: 1000 };
  const layout = { ...result.layout, assignment: [1, 0, 1, 1] };
  const kml = formats.writeKml({ instance, layout, verdict: verdictOn(instance, layout) });
  new SaxesParser().write(kml).close();
  const folders = kml.split("<Folder><name>").slice(1).map((
    text,
  ) => [text.split("<")[0], text.split("<Placemark>").length - 1]);
  assert.deepEqual(folders, [["Hubs", 1], ["Ranges", 1], ["Sites", 3], ["Unserved sites", 1]]);
  const unserved = await read(kml, { layer: "Unserved sites" });
  assert.deepEqual([unserved.names, unserved.places], [[SITES[1][0]], [[SITES[1][2], SITES[1][1]]]]);
  const [hub, other] = await formats.readExisting(kml, instance);
  assert.ok(!other && Math.hypot(hub.x - layout.hubs[0].x, hub.y - layout.hubs[0].y) < 1e-6);
});

Deno.test("no result has a control character, nor a formula under any delimiter", () => {
  const names = ["a;=1+1;b", "a\t@b\n-c", '\x1b[2J\x9b\x7f;"+1', "plain"];
  const existing = [{ ...result.layout.hubs[0], name: names[2] }];
  const instance = { ...result.instance, names, ids: names, existing };
  const marked = { ...result, instance, verdict: verdictOn(instance, result.layout) };
  for (const write of [formats.writeCsv, formats.writeJson, formats.writeGeoJson, formats.writeKml]) {
    assert.doesNotMatch(write(marked), /(?![\t\n])\p{Cc}/u);
  }
  assert.doesNotMatch(formats.writeCsv(marked), /[;\t\n]"*[=+\-@]/);
});

Deno.test("a header or a hub's name that no workbook can hold is refused", async () => {
  const long = "a".repeat(40_000);
  const sheet = { labels: [long], rows: [], rowOf: [] };
  for (const change of [{ sheet }, { candidates: [{ x: 0, y: 0, name: long }] }]) {
    await assert.rejects(formats.writeWorkbook({ ...result, instance: { ...result.instance, ...change } }), /32,767/);
  }
});
