import { readLayout, readTable, writeJson } from "../../../formats/mod.ts";
import { assertAtMost, assertClose } from "../../assert.ts";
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
