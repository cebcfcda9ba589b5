/** The same sites in each format that a GIS writes, for the benchmark, the tests and the fuzzer. */

import { concat } from "../formats/text/source.ts";
import { withEntities } from "../formats/text/xml.ts";
import { pack } from "../formats/text/zip.ts";
import { loadPackage } from "../model/packages.ts";

export interface Site {
  readonly name: string;
  readonly lat: number;
  readonly lon: number;
  readonly demand: number;
}

type Sites = readonly Site[];

const WGS84 = 'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const FIELD_WIDTH = 24;

const feature = ({ lat, lon, ...properties }: Site): object => (
  { type: "Feature", properties, geometry: { type: "Point", coordinates: [lon, lat] } }
);

function kml(sites: Sites): string {
  const placemarks = sites.map(({ name, lat, lon, demand }) =>
    `<Placemark><name>${withEntities(name)}</name><ExtendedData><Data name="demand"><value>${demand}</value></Data>` +
    `</ExtendedData><Point><coordinates>${lon},${lat},0</coordinates></Point></Placemark>\n`
  );
  return `<?xml version="1.0"?>\n<kml><Document><Folder><name>Sites</name>\n${
    placemarks.join("")
  }</Folder></Document></kml>`;
}

function gpx(sites: Sites): string {
  const waypoints = sites.map(({ name, lat, lon, demand }) =>
    `<wpt lat="${lat}" lon="${lon}"><name>${withEntities(name)}</name>` +
    `<extensions><ogr:demand>${demand}</ogr:demand></extensions></wpt>\n`
  );
  return `<?xml version="1.0"?>\n<gpx version="1.1">\n${waypoints.join("")}</gpx>`;
}

function aligned(sites: Sites): string {
  return [["name", "lat", "lon", "demand"], ...sites.map(({ name, lat, lon, demand }) => [name, lat, lon, demand])]
    .map((cells) => `${cells.map((cell) => String(cell).padEnd(FIELD_WIDTH)).join("")}\n`).join("");
}

/** `size` bytes, as `fill` leaves them. */
function record(size: number, fill: (view: DataView) => void): Uint8Array {
  const view = new DataView(new ArrayBuffer(size));
  fill(view);
  return new Uint8Array(view.buffer);
}

function point(view: DataView, at: number, { lon, lat }: Site): void {
  view.setUint32(at, 1, true);
  view.setFloat64(at + 4, lon, true);
  view.setFloat64(at + 12, lat, true);
}

function padded(text: string, size: number, filler: number): Uint8Array {
  const bytes = new Uint8Array(size).fill(filler);
  new TextEncoder().encodeInto(text, bytes);
  return bytes;
}

export function shapefileParts(sites: Sites): { shp: Uint8Array; dbf: Uint8Array; prj: string } {
  const shp = concat([
    record(100, (view) => {
      view.setUint32(0, 9994);
      view.setUint32(24, 50 + 14 * sites.length);
      view.setUint32(28, 1000, true);
      view.setUint32(32, 1, true);
    }),
    ...sites.map((site, index) =>
      record(28, (view) => {
        view.setUint32(0, index + 1);
        view.setUint32(4, 10);
        point(view, 8, site);
      })
    ),
  ]);
  const dbf = concat([
    record(32, (view) => {
      view.setUint32(0, 0x01016403, true);
      view.setUint32(4, sites.length, true);
      view.setUint16(8, 3 * 32 + 1, true);
      view.setUint16(10, 2 * FIELD_WIDTH + 1, true);
    }),
    ...["name\0\0\0\0\0\0\0C", "demand\0\0\0\0\0N"].map((field) => padded(field, 32, 0).with(16, FIELD_WIDTH)),
    Uint8Array.of(13),
    ...sites.flatMap((
      { name, demand },
    ) => [padded(` ${name}`, FIELD_WIDTH + 1, 32), padded(`${demand}`, FIELD_WIDTH, 32)]),
  ]);
  return { shp, dbf, prj: WGS84 };
}

/** `more` is SQL to run at the end. */
export async function geoPackage(sites: Sites, more = ""): Promise<Uint8Array> {
  const { Database } = await (await loadPackage("sql.js")).default();
  const database = new Database(new Uint8Array(0)) as unknown as {
    run(sql: string, values?: unknown[]): void;
    export(): Uint8Array;
  };
  database.run(`PRAGMA page_size = 512; BEGIN;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, 'undefined');
    CREATE TABLE gpkg_contents (table_name, data_type);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
    INSERT INTO gpkg_geometry_columns VALUES ('sites', 'geom', 'POINT', 4326);
    CREATE TABLE sites (fid INTEGER PRIMARY KEY, geom, name, demand)`);
  for (const site of sites) {
    const geometry = record(29, (view) => {
      view.setUint32(0, 0x47500001);
      view.setUint8(8, 1);
      point(view, 9, site);
    });
    database.run("INSERT INTO sites VALUES (NULL, ?, ?, ?)", [geometry, site.name, site.demand]);
  }
  database.run(`COMMIT; ${more}`);
  return database.export();
}

/** By their extensions. */
export const FILE_WRITERS: Readonly<Record<string, (sites: Sites) => string | Promise<Uint8Array>>> = {
  dat: aligned,
  json: (sites) => JSON.stringify({ data: { stations: sites } }, null, 2),
  geojson: (sites) => JSON.stringify({ type: "FeatureCollection", features: sites.map(feature) }),
  geojsonl: (sites) => sites.map((site) => `${JSON.stringify(feature(site))}\n`).join(""),
  gpx,
  kml,
  kmz: (sites) => pack([["doc.kml", [kml(sites)]]]),
  zip: (sites) => pack(Object.entries(shapefileParts(sites)).map(([part, content]) => [`sites.${part}`, [content]])),
  gpkg: geoPackage,
};
