import { readTable } from "../../../formats/mod.ts";
import { forEachStroke, readBackdrop } from "../../../formats/scenery/backdrop.ts";
import { pack } from "../../../formats/text/zip.ts";
import { Projection } from "../../../model/globe.ts";
import { assert } from "../../assert.ts";

const sites = await readTable("lat,lon\n47,8\n47.2,8.3\n");
const LINE = [[8, 47], [8.25, 47.5]];
const KML = "<kml><Placemark><LineString><coordinates>8,47,0 8.25,47.5,0</coordinates></LineString></Placemark></kml>";

/** Each stroke's corners in degrees. */
async function strokesIn(source: string | Uint8Array, on = sites, notices: string[] = []) {
  const map = new Projection(on.origin!);
  const strokes: number[][][] = [];
  forEachStroke(await readBackdrop(source, on, { onNotice: (notice) => notices.push(notice) }), (corners) => {
    strokes.push(Array.from({ length: corners.length / 2 }, (_, at) => {
      const { longitude, latitude } = map.toSphere({ x: corners[2 * at], y: corners[2 * at + 1] });
      return [longitude, latitude].map((degrees) => Number(degrees.toFixed(4)));
    }));
  });
  return strokes;
}

Deno.test("a line is read from every kind of text", async () => {
  const geometry = { type: "LineString", coordinates: LINE };
  // Web Mercator, by its formula.
  const metres = LINE.map(([x, y]) =>
    [x * Math.PI / 180, Math.asinh(Math.tan(y * Math.PI / 180))].map((angle) => 6378137 * angle)
  );
  const files = [
    JSON.stringify({ type: "FeatureCollection", features: [{ type: "Feature", properties: {}, geometry }] }),
    `\ufeff${
      JSON.stringify({ type: "GeometryCollection", geometries: [{ type: "Point", coordinates: [0, 0] }, geometry] })
    }`,
    JSON.stringify({
      spatialReference: { wkid: 102100 },
      features: [{ attributes: {}, geometry: { paths: [metres] } }],
    }),
    JSON.stringify({ elements: [{ type: "way", geometry: LINE.map(([lon, lat]) => ({ lat, lon })) }] }),
    JSON.stringify({ ...geometry, coordinates: LINE.map((corner) => corner.map(String)) }),
    KML,
    await pack([["doc.kml", [KML]]]),
    '<gpx><trk><trkseg><trkpt lat="47" lon="8"/><trkpt lat="47.5" lon="8.25"/></trkseg></trk></gpx>',
    'name,WKT\r\n"Main\n(old)","LINESTRING (8 47, 8.25 47.5)"\r\n',
    "name;shape;width\nMain; MULTILINESTRING ((8 47, 8.25 47.5));3\n",
  ];
  for (const file of files) assert.deepEqual(await strokesIn(file), [LINE], String(file));
});

Deno.test("a shapefile and a GeoPackage in a national grid give the outlines of their GeoJSON", {
  ignore: Deno.permissions.querySync({ name: "read" }).state !== "granted",
}, async () => {
  const read = (extension: string) =>
    Deno.readFileSync(new URL(`../../../fixtures/gis/wards.${extension}`, import.meta.url));
  const wards = await readTable(read("geojson"));
  const cornersIn = async (extension: string) => (await strokesIn(read(extension), wards)).flat();
  const expected = await cornersIn("geojson");
  assert.ok(expected.length > 10);
  for (const extension of ["zip", "gpkg", "kmz"]) {
    const found = await cornersIn(extension);
    for (const [x, y] of expected) assert.ok(found.some(([p, q]) => Math.hypot(p - x, q - y) < 2e-4), extension);
  }
});

Deno.test("a backdrop that cannot be drawn is refused, and one that lies elsewhere earns a notice", async () => {
  await assert.rejects(strokesIn("lat,lon\n47,8\n"), /it has no lines or polygons/);
  await assert.rejects(
    strokesIn('{"type":"LineString","coordinates":[[4e5,2e5],[5e5,2e5]]}'),
    /names no coordinate system/,
  );
  await assert.rejects(strokesIn('{"type":"Topology"}'), /TopoJSON/);
  const notices: string[] = [];
  await strokesIn('{"type":"LineString","coordinates":[[47,8],[47.5,8.25]]}', sites, notices);
  assert.match(notices.join(), /far from the sites/);
  await strokesIn(
    JSON.stringify({ type: "MultiLineString", coordinates: [LINE, [[8, null], [8, 47]]] }),
    sites,
    notices,
  );
  assert.match(notices[1], /without 1 outline with a corner that is not two numbers/);
});
