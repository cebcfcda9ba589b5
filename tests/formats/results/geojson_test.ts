import { writeGeoJson } from "../../../formats/mod.ts";
import { coverage } from "../../../formats/results/coverage.ts";
import { encodeGeoJson } from "../../../formats/results/geojson.ts";
import { assert } from "../../assert.ts";
import { verdictOn } from "../../helpers.ts";
import { result, SITES } from "../fiji.ts";
import { inRing, onEarth, strewn } from "../sphere.ts";

Deno.test("sites come back whole, and the circle is cut at the meridian and wound anticlockwise", () => {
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

Deno.test("a circle around a pole covers the pole", () => {
  const [[ring]] = coverage({ latitude: 88, longitude: 10 }, 600);
  assert.deepEqual([[-170, 89], [10, 84], [-170, 84]].map((place) => inRing(place, ring)), [true, true, false]);
});

Deno.test("bytes that are made in many pieces hold every site once", async () => {
  const names = Array.from({ length: 3000 }, (_, site) => `Île ${site}`);
  const instance = { ...await onEarth(strewn(names.length, 1, 0.1), 1), names };
  const layout = { hubs: [{ x: 0, y: 0 }], assignment: names.map(() => 1) };
  const bytes = encodeGeoJson({ instance, layout, verdict: verdictOn(instance, layout) });
  const { features } = JSON.parse(new TextDecoder().decode(bytes));
  assert.deepEqual(
    features.slice(1, -1).map(({ properties }: { properties: { name: string } }) => properties.name),
    names,
  );
});
