import { readLayout, readTable, writeJson } from "../../../formats/mod.ts";
import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { verdictOn } from "../../helpers.ts";
import { result, SITES, TABLE, TERMS } from "../fiji.ts";
import { greatCircle } from "../sphere.ts";

Deno.test("a hub among sites across the 180th meridian just reaches the farthest", () => {
  const [hub] = JSON.parse(writeJson(result)).hubs;
  assertClose(
    Math.max(...SITES.map(([, ...place]) => greatCircle(place, [hub.longitude, hub.latitude]))),
    hub.radius,
    1e-4,
  );
  assertAtMost(hub.radius, 70);
});

Deno.test("hubs keep their places on the Earth when the sites' centre moves", async () => {
  const moved = { ...await readTable(TABLE.replace("179.6", "175")), ...TERMS };
  const stored = writeJson(result);
  const again = await readLayout(stored, moved);
  const [before, after] = [stored, writeJson({ instance: moved, layout: again, verdict: verdictOn(moved, again) })]
    .map((text) => JSON.parse(text).hubs[0]);
  assertAtMost(greatCircle([before.longitude, before.latitude], [after.longitude, after.latitude]), 1e-6);
});

Deno.test("a hub's edited latitude and longitude are followed, with a notice, or else refused", async () => {
  const notices: string[] = [];
  const edited = (change: object) => {
    const stored = JSON.parse(writeJson(result));
    const text = JSON.stringify({ ...stored, hubs: [{ ...stored.hubs[0], ...change }] });
    return readLayout(text, result.instance, (notice) => notices.push(notice));
  };
  assert.deepEqual([(await edited({})).hubs, notices], [result.layout.hubs, []]);
  const { hubs } = verdictOn(result.instance, await edited({ latitude: -10, longitude: 170 }));
  assertClose(hubs[0].radius, Math.max(...SITES.map(([, ...place]) => greatCircle(place, [170, -10]))));
  assert.match(notices.join(), /^The latitude and longitude of hub 1 do not agree with x and y/);
  for (const latitude of [91, "10", null, undefined]) {
    await assert.rejects(edited({ latitude }), /Hub 1: its "latitude"/);
  }
});
