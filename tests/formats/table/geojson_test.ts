import { assert } from "../../assert.ts";
import { DRAWS, endless } from "../../helpers.ts";
import { assertPlaces, assertRefused, read } from "./read.ts";

const point = (...coordinates: number[]) => ({ type: "Point", coordinates });

function collection(features: object[], rest = {}) {
  return JSON.stringify({ type: "FeatureCollection", ...rest, features }, null, 1);
}

Deno.test("properties are columns, and the geometry is the place", async () => {
  const sites = await read(collection([
    { id: 7, geometry: point(2.35, 48.85, 35), properties: { name: "A", demand: 1.234, lat: 0, tags: {} } },
    { id: 8, geometry: { type: "MultiPoint", coordinates: [[2.3, 48.87]] }, properties: { demand: "5" } },
  ]));
  assert.deepEqual(sites.places, [[48.85, 2.35], [48.87, 2.3]]);
  assert.deepEqual([sites.names, sites.ids, sites.demand, sites.said], [["A", ""], ["7", "8"], [1.234, 5], ""]);
  await assertPlaces(JSON.stringify(point(2.35, 48.85)), [[48.85, 2.35]]);
});

Deno.test("what is no point in degrees is refused by its number", async () => {
  const mixed = collection([{ geometry: point(1, 2) }, { geometry: { type: "LineString" } }, { geometry: null }]);
  await assertRefused(mixed, /feature 2: its geometry is a "LineString".*\n.*feature 3: its geometry is missing/);
  assert.deepEqual((await read(mixed, { skipInvalid: true })).places, [[2, 1]]);
  await assertRefused(collection([{ geometry: point(6e5, 2e5) }]), /feature 1.*name it with options.crs/);
  await assertRefused('{"version": 1}', /not GeoJSON/);
  await assertRefused(mixed.slice(0, -5), /Cannot read the GeoJSON/);
});

Deno.test(
  "an endless string is refused at the limit of bytes",
  { ignore: DRAWS === 1 },
  () => assertRefused(endless('{"features": ["', "abcdefghi"), /longer than/),
);
