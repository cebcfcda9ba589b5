import { parse } from "csv-parse";
import { readLayout, readTable, writeCsv, writeGeoJson, writeJson, writeSvg } from "../../formats/mod.ts";
import { coverage } from "../../formats/results/coverage.ts";
import { baseline } from "../../judge/mod.ts";
import { solve } from "../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { instanceOf, scattered, verdictOn } from "../helpers.ts";
import { greatCircle, inRing } from "./sphere.ts";

const SITES = [
  ["=1+1", 179.6, -16.5],
  ['<b>&"', -179.7, -16.9],
  ['Zürich, "Altstadt"', 179.9, -17.2],
  ["@bell\x07", -179.9, -16.1],
] as const;
const TABLE = `name,lon,lat,demand\n${
  SITES.map(([name, ...place]) => `"${name.replaceAll('"', '""')}",${place},1\n`).join("")
}`;
const TERMS = { maxHubs: 1, fixedCost: 1, radiusCost: 1, loadCost: 1 };
const instance = { ...await readTable(TABLE), ...TERMS };
const layout = await solve(instance);
const result = { instance, layout, verdict: verdictOn(instance, layout) };

Deno.test("JSON: a hub among sites across the 180th meridian just reaches the farthest", () => {
  const [hub] = JSON.parse(writeJson(result)).hubs;
  assertClose(
    Math.max(...SITES.map(([, ...place]) => greatCircle(place, [hub.longitude, hub.latitude]))),
    hub.radius,
    1e-4,
  );
  assertAtMost(hub.radius, 70);
});

Deno.test("JSON: hubs keep their places on the Earth when the sites' centre moves", async () => {
  const moved = { ...await readTable(TABLE.replace("179.6", "175")), ...TERMS };
  const stored = writeJson(result);
  const again = await readLayout(stored, moved);
  const [before, after] = [stored, writeJson({ instance: moved, layout: again, verdict: verdictOn(moved, again) })]
    .map((text) => JSON.parse(text).hubs[0]);
  assertAtMost(greatCircle([before.longitude, before.latitude], [after.longitude, after.latitude]), 1e-6);
});

Deno.test("CSV: names survive as text, and distances are those on the ground", async () => {
  const rows = await Array.fromAsync(parse(writeCsv(result), { columns: true }));
  assert.deepEqual(rows.map((row) => row.name), ["'=1+1", '<b>&"', 'Zürich, "Altstadt"', "'@bell\x07"]);
  SITES.forEach(([, ...place], site) => {
    assertClose(
      Number(rows[site].distance_km),
      greatCircle(place, [+rows[site].hub_longitude, +rows[site].hub_latitude]),
      1e-4,
    );
  });
});

Deno.test("GeoJSON: sites come back whole, and the circle is cut at the meridian and wound anticlockwise", () => {
  const [circle, ...others] = JSON.parse(writeGeoJson(result)).features;
  const rings: number[][][] = circle.geometry.coordinates.flat();
  assert.equal(rings.length, 2);
  for (const ring of rings) {
    assert.deepEqual(ring[0], ring.at(-1));
    assert.ok(ring.every(([longitude]) => Math.abs(longitude) <= 180 && longitude * ring[0][0] > 0));
    assert.ok(ring.slice(1).reduce((area, [x, y], k) => area + ring[k][0] * y - x * ring[k][1], 0) > 0);
  }
  SITES.forEach(([name, ...place], site) => {
    assert.deepEqual([others[site].properties.name, others[site].geometry.coordinates], [name, place]);
    assert.ok(rings.some((ring) => inRing(place, ring)));
  });
});

Deno.test("GeoJSON: a circle around a pole covers the pole", () => {
  const [[ring]] = coverage({ latitude: 88, longitude: 10 }, 600);
  assert.deepEqual([[-170, 89], [10, 84], [-170, 84]].map((place) => inRing(place, ring)), [true, true, false]);
});

Deno.test("SVG: names stay text", () => {
  const svg = writeSvg(result);
  for (const text of ["=1+1", "&lt;b&gt;&amp;&quot;", "Zürich, &quot;Altstadt&quot;", "@bell\ufffd"]) {
    assert.ok(svg.includes(`<title>${text}\n`), text);
  }
});

Deno.test("SVG: one spot draws, and 200,000 sensors take under 2 MB", () => {
  for (const instance of [instanceOf([[5, 5, 0]], { fixedCost: 0 }), scattered(200_000, { maxHubs: 100 })]) {
    const layout = baseline(instance);
    const svg = writeSvg({ instance, layout, verdict: verdictOn(instance, layout) });
    assert.doesNotMatch(svg, /NaN|Infinity|undefined/);
    assertAtMost(svg.length, 2e6);
  }
});

Deno.test("a span that distorts distances by over 1% earns a warning", async () => {
  for (const [span, warnings] of [[27, 0], [29, 1], [180, 1]]) {
    const notices: string[] = [];
    const { x } = await readTable(`lat,lon,load\n0,0,1\n0,${span},1\n`, { onNotice: (notice) => notices.push(notice) });
    assert.equal(notices.length, warnings);
    assertClose(Math.abs(x[1] - x[0]), greatCircle([0, 0], [span, 0]));
  }
});
