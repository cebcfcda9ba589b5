/** All geometries in a file of any kind, without their properties. */

import { InputError } from "../../model/errors.ts";
import type { Layer } from "../gis/features.ts";
import { unquantized } from "../json/arcgis.ts";
import { parseValues } from "../json/parse.ts";
import { LIMITS } from "../json/read.ts";
import { geometryInCell } from "../shapes/cell.ts";
import { fromArcGis, listIn, systemIn } from "../shapes/shape.ts";
import { forEachLine } from "../table/csv/rows.ts";
import type { Reading } from "../table/options.ts";
import { sniff } from "../table/sniff.ts";
import { readingOf } from "../table/table.ts";
import { CARELESS, piecesOf } from "../table/text.ts";
import { asObject, gatherJson, type Json } from "../text/json.ts";
import { gather, MOST_BYTES, type Source } from "../text/source.ts";
import { openArchive } from "../text/zip.ts";

/** A geometry in a line of a table, whatever its delimiter: as JSON, as hexadecimal digits or as well-known text. */
const CELL =
  /"(\{(?:[^"]|"")*\})"|\b(0[01][\da-f]{40,}|(?:SRID=\d+;)?(?:MULTI)?(?:POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)[ZM ]*\([^;\t|"]*\))/gi;

/** Geometries in GeoJSON's form, and where their numbers stand. */
export interface Drawing extends Pick<Layer, "system" | "isInDegrees"> {
  readonly geometries: readonly unknown[];
}

type LayerReader = (reading: Reading) => Promise<Layer>;

export async function drawingsIn(source: Source, parts: Reading["parts"], what: string): Promise<Drawing[]> {
  const { kind, chunks } = await sniff(source, what);
  // What a reader says of names and columns does not concern a drawing.
  const reading = { ...readingOf({ parts, asIs: true }), nameOf: () => "a GIS" };
  if (kind === "json") return [await inJson(chunks, what)];
  if (kind === "xml") {
    const { layerOfXml } = await import("../gis/xml.ts");
    return [await drawingOf((reading) => layerOfXml(chunks, reading), reading)];
  }
  if (kind === "shapefile") {
    const { layerOfShapefile } = await import("../gis/shapefile.ts");
    return [await drawingOf((reading) => layerOfShapefile(chunks, reading), reading)];
  }
  if (kind === "geopackage") {
    const { layerOfGeoPackage } = await import("../gis/geopackage.ts");
    const bytes = await gather(chunks, MOST_BYTES, "the GeoPackage: it");
    return await inEachLayer((reading) => layerOfGeoPackage(bytes, reading), reading);
  }
  if (kind !== "archive") return [await inTable(chunks)];
  const archive = await openArchive(chunks);
  if (archive.names.some((name) => /\.shp$/i.test(name))) {
    const { layerOfZippedShapefile } = await import("../gis/shapefile.ts");
    return await inEachLayer((reading) => layerOfZippedShapefile(archive, reading), reading);
  }
  const { layerOfKmz } = await import("../gis/xml.ts");
  return [await drawingOf((reading) => layerOfKmz(archive, reading), reading)];
}

async function drawingOf(read: LayerReader, reading: Reading): Promise<Drawing> {
  const geometries: unknown[] = [];
  const { system, isInDegrees } = await read({ ...reading, onGeometry: (geometry) => geometries.push(geometry) });
  return { geometries, system, isInDegrees };
}

async function inEachLayer(read: LayerReader, reading: Reading): Promise<Drawing[]> {
  let names: readonly string[] = [];
  const all = [await drawingOf(read, { ...reading, layer: "1", onPreview: ({ layers }) => names = layers ?? names })];
  for (const layer of names.slice(1)) all.push(await drawingOf(read, { ...reading, layer }));
  return all;
}

/** GeoJSON, ArcGIS's JSON and the ways of Overpass, at any depth. */
async function inJson(chunks: AsyncIterable<Uint8Array>, what: string): Promise<Drawing> {
  const root = parseValues(await gatherJson(piecesOf(chunks, CARELESS), `${what}: it`, LIMITS));
  if (asObject(root).type === "Topology") {
    throw new InputError(`Cannot use ${what}: it is TopoJSON. Save it as GeoJSON`);
  }
  const geometries: Json[] = [];
  let system: string | undefined;
  function search(value: unknown): void {
    if (typeof value !== "object" || value === null) return;
    const geometry = geometryIn(unquantized(asObject(value), asObject(root).transform));
    system ??= systemIn(asObject(value));
    if (geometry) geometries.push(geometry);
    else for (const [key, inner] of Object.entries(value)) if (key !== "properties") search(inner);
  }
  search(root);
  return { geometries, system, isInDegrees: true };
}

function geometryIn(object: Json): Json | undefined {
  const { type, coordinates, paths, rings, geometry } = object;
  if (typeof type === "string" && Array.isArray(coordinates)) return object;
  if (Array.isArray(paths)) return { type: "MultiLineString", coordinates: paths };
  if (Array.isArray(rings)) return fromArcGis(object);
  if (!Array.isArray(geometry)) return undefined;
  return { type: "LineString", coordinates: listIn(geometry).map(asObject).map(({ lon, lat }) => [lon, lat]) };
}

async function inTable(chunks: AsyncIterable<Uint8Array>): Promise<Drawing> {
  const geometries: Json[] = [];
  await forEachLine(piecesOf(chunks, CARELESS), (line) => {
    for (const [, quoted, bare] of line.matchAll(CELL)) {
      const geometry = geometryInCell((bare ?? quoted.replaceAll('""', '"')).trim());
      if (geometry) geometries.push(geometry);
    }
  });
  return { geometries, system: geometries.length > 0 ? systemIn(geometries[0]) : undefined };
}
