import { FILE_WRITERS, geoPackage, shapefileParts } from "../../../bench/files.ts";
import { readCandidates, readExisting } from "../../../formats/mod.ts";
import { pack } from "../../../formats/text/zip.ts";
import { assert } from "../../assert.ts";
import { latin1, utf16 } from "../../helpers.ts";
import { assertPlaces, assertRefused, read } from "../table/read.ts";

const SITES = [
  { name: "Mill & <Ford>", lat: 46.5, lon: 7.1, demand: 1.234 },
  { name: "Süd 2", lat: 46.6, lon: 7.25, demand: 40 },
];
const PLACES = [[46.5, 7.1], [46.6, 7.25]];
const pin = (name: string, place = "7.1,46.5") =>
  `<Placemark><name>${name}</name><Point><coordinates>${place}</coordinates></Point></Placemark>`;

Deno.test("every format gives the same sites, hubs and candidates", async () => {
  for (const [format, write] of Object.entries(FILE_WRITERS)) {
    const file = await write(SITES);
    for (
      const saved of typeof file === "string" ? [file, utf16(`\ufeff\r\n${file.replaceAll("\n", "\r\n")}`)] : [file]
    ) {
      const sites = await read(saved);
      const names = SITES.map(({ name }) => name);
      assert.deepEqual([format, sites.places, sites.names, sites.demand, sites.said], [format, PLACES, names, [
        1.234,
        40,
      ], ""]);
      for (const readList of [readExisting, readCandidates]) {
        const [, hub] = await readList(saved, sites);
        assert.ok(hub.name === names[1] && Math.hypot(hub.x - sites.x[1], hub.y - sites.y[1]) < 1e-9, format);
      }
    }
  }
});

Deno.test("a file that is cut short is refused", async () => {
  for (const format of ["json", "geojson", "gpx", "kml", "kmz", "zip", "gpkg"]) {
    const file = await FILE_WRITERS[format](SITES);
    await assertRefused(file.slice(0, format === "gpkg" ? -512 : -40), /damaged|JSON/, { skipInvalid: true });
  }
  const { shp, dbf } = shapefileParts(SITES);
  await assertRefused(shp.subarray(0, -28), /cut short/);
  await assertRefused(shp, /\.dbf is cut short/, { parts: { dbf: dbf.subarray(0, -5) } });
  await assertRefused(shp, /2 shapes.*rows for 1/, { parts: { dbf: shapefileParts(SITES.slice(1)).dbf } });
});

Deno.test("a shapefile's deleted rows, code page and missing parts are minded", async () => {
  const { shp, dbf, prj } = shapefileParts(SITES);
  assert.deepEqual((await read(shp, { parts: { prj, dbf: dbf.with(97, 0x2a) } })).places, [PLACES[1]]);
  const cyrillic = shapefileParts([{ ...SITES[0], name: "?" }]);
  const parts = { prj, dbf: cyrillic.dbf.with(98, 0xc6) };
  const ways = [{ parts: { ...parts, cpg: "ANSI 1251" } }, { parts: { prj, dbf: parts.dbf.with(29, 0xc9) } }];
  for (const options of [...ways, { parts, encoding: "cp1251" }]) {
    assert.deepEqual((await read(cyrillic.shp, options)).names, ["Ж"]);
  }
  const bare = await read(shp);
  assert.deepEqual(bare.places, PLACES);
  assert.match(bare.said, /without its \.dbf.*\n.*without its \.prj/);
  await assertPlaces(shp, PLACES, { parts: { dbf }, crs: "4326" });
});

Deno.test("of several layers, one must be picked", async () => {
  const second = "INSERT INTO gpkg_geometry_columns VALUES ('b\"', 'geom', 'POINT', 4326);";
  const file = await geoPackage(
    SITES,
    `${second} CREATE TABLE "b""" AS SELECT geom, 617700169958293503 id FROM sites LIMIT 1`,
  );
  await assertRefused(file, /has "sites" and "b\\"".*options.layer/);
  await assertRefused(file, /find the layer "c"/, { layer: "c" });
  assert.deepEqual((await read(file, { layer: "2" })).names, ["617700169958293503"]);
  const zip = await pack(
    [SITES, SITES.slice(1)].flatMap((sites, layer) =>
      Object.entries(shapefileParts(sites)).map((
        [part, bytes],
      ): [string, (string | Uint8Array)[]] => [`data/${"ab"[layer]}.${part.toUpperCase()}`, [bytes]])
    ).concat([["__MACOSX/data/._a.SHP", ["litter"]]]),
  );
  await assertRefused(zip, /has "a" and "b"/);
  await assertPlaces(zip, [PLACES[1]], { layer: "B" });
  await assertRefused("x,y\n1,2\n", /has no layers/, { layer: "a" });
});

Deno.test("a GeoPackage's own SQL is never run", async () => {
  const endless = "WITH RECURSIVE n(geom) AS (SELECT 1 UNION ALL SELECT geom FROM n) SELECT max(geom) geom FROM n";
  await assertRefused(await geoPackage(SITES, `DROP TABLE sites; CREATE VIEW sites AS ${endless}`), /a view/);
  await assertRefused(await geoPackage(SITES, "DROP TABLE gpkg_contents"), /SQLite database, but no GeoPackage/);
});

Deno.test("KML's folders are all read, unless one is picked", async () => {
  const kml = `<kml><Folder><name>A</name>${pin("a")}</Folder><Folder><name>B</name>${
    pin("b", " 7.25 , 46.6 ")
  }</Folder></kml>`;
  assert.match((await read(kml)).said, /all of the folders "A" and "B"/);
  await assertPlaces(kml, [PLACES[1]], { layer: "B" });
  await assertRefused(`<kml>${pin("a", "7,1,46,5")}</kml>`, /placemark 1.*"7,1,46,5"/);
  const declared = latin1(`<?xml version="1.0" encoding="windows-1251"?><kml>${pin("\xc6")}</kml>`);
  assert.deepEqual((await read(declared)).names, ["Ж"]);
});

Deno.test("XML opens nothing, expands nothing, and is refused past its depth", async () => {
  await assertRefused(`<!DOCTYPE kml [<!ENTITY a SYSTEM "other.txt">]><kml>${pin("&a;")}</kml>`, /entities/);
  const link = "<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>";
  await assertRefused(`<kml>${link}</kml>`, /only 1 link to other files/);
  await assertRefused(`<kml>${link}${pin("a")}</kml>`, /also has 1 link/);
  await assertRefused(`<kml>${"<Folder>".repeat(300)}`, /nested too deeply/);
  await assertRefused(`<kml>${pin("a".repeat(17 << 20))}</kml>`, /longer than 16,777,216 characters/);
  await assertRefused(`<kml>${pin("R&D")}${pin("b;")}</kml>`, /plain "&"/);
  await assertRefused('<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>', /only waypoints/);
});

Deno.test("a file that we cannot read is named for what it is", async () => {
  const { shp, dbf, prj } = shapefileParts(SITES);
  const files = [
    [latin1("PAR1\x15\0\x15"), /Parquet/],
    [latin1("fgb\x03fgb\0"), /FlatGeobuf/],
    [latin1("II*\0\x08\0"), /raster/],
    [dbf, /dBase/],
    ['// Sites\n[{"lat": 1, "lon": 2}]', /JSON with a comment/],
    [shp.with(103, 50), /its index/],
    [prj, /coordinate system/],
    ["  0\nSECTION\n  2\nHEADER\n", /DXF/],
    ["<!DOCTYPE html>\n<html lang=en><p>a, b", /web page/],
    ['<?xml version="1.0"?><ogr:FeatureCollection/>', /GML/],
    ['{"type":"Topology","objects":{}}', /TopoJSON/],
    [await pack([["content.xml", ["<a/>"]]]), /OpenDocument/],
  ] as const;
  for (const [file, kind] of files) await assertRefused(file, kind);
});
