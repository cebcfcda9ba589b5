/** Reads a GeoPackage, which is an SQLite database. */

import { InputError } from "../../model/errors.ts";
import { type Database, loadPackage } from "../../model/packages.ts";
import { count, printable, quote } from "../../model/wording.ts";
import { faulty, type Shape, shapeOf } from "../shapes/shape.ts";
import { parseWkb } from "../shapes/wkb.ts";
import type { Reading } from "../table/options.ts";
import { doubt } from "../table/refusals.ts";
import type { Json } from "../text/json.ts";
import { chunksOf, gather, MOST_BYTES, peek, type Source } from "../text/source.ts";
import { MOST_CELLS } from "../workbook/limits.ts";
import { checkFeatureCount, type Layer } from "./features.ts";
import { onlyLayer } from "./layers.ts";

/** The two bytes of the header that say whether changes go to a log beside the file, and their value if not. */
const JOURNAL = { from: 18, to: 20, plain: 1 };
/** A geometry's own header, and the length of the box after it by the code in its flags. */
const GEOMETRY_HEADER = 8;
const BOX_LENGTHS = [0, 32, 48, 48, 64];

function refusal(cause: string): InputError {
  return new InputError(`Cannot read the GeoPackage: ${cause}`);
}

/** With `takesAny`, a layer may also be of lines, or have no geometry. */
export async function layerOfGeoPackage(source: Source, reading: Reading, takesAny = false): Promise<Layer> {
  const bytes = await gather(chunksOf(source), MOST_BYTES, "the GeoPackage: it");
  const { wal } = reading.parts ?? {};
  if (bytes[JOURNAL.from] > JOURNAL.plain && (wal === undefined || (await peek(chunksOf(wal), 1)).head.length > 0)) {
    const cause = wal === undefined
      ? "the GeoPackage may be open in a GIS, and its latest changes are then in a -wal file beside it"
      : "the GeoPackage has changes that are still in the -wal file beside it, as it is open in a GIS";
    doubt(reading, cause, "Close it there or export the layer");
  }
  const { Database } = await (await loadPackage("sql.js")).default();
  const database = new Database(bytes.fill(JOURNAL.plain, JOURNAL.from, JOURNAL.to));
  try {
    return layerIn(database, reading, takesAny);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(`it is damaged (${printable(String((error as Error).message ?? error).slice(0, 200))})`);
  } finally {
    database.close();
  }
}

function layerIn(database: Database, reading: Reading, takesAny: boolean): Layer {
  // A view, a virtual table or a computed column would run the file's own SQL, perhaps for ever.
  const tables = new Set(
    Array.from(rowsOf(database, "sqlite_master"))
      .filter(({ type, rootpage }) => type === "table" && rootpage).map(({ name }) => String(name).toLowerCase()),
  );
  function stored(table: string): Iterable<Json> {
    if (!tables.has(table.toLowerCase())) throw refusal(`${quote(table)} is missing, or a view. Export it as a layer`);
    return rowsOf(database, table);
  }
  if (!tables.has("gpkg_contents")) {
    throw new InputError(
      "Cannot read the table: it is an SQLite database, but no GeoPackage. Save it as one, or as CSV",
    );
  }
  const layers = tables.has("gpkg_geometry_columns") ? [...stored("gpkg_geometry_columns")] : [];
  if (takesAny) layers.push(...[...stored("gpkg_contents")].filter(({ data_type: type }) => type === "attributes"));
  if (layers.length === 0) throw refusal("it has no layer of features, only tiles or tables without a geometry");
  const names = layers.map(({ table_name: name }) => String(name));
  const likely = names.filter((_, index) =>
    takesAny || !/LINE|^(MULTI|COMPOUND)?CURVE$/i.test(`${layers[index].geometry_type_name}`)
  );
  const name = onlyLayer(names, reading, likely);
  const { column_name: column, srs_id: srs } = layers[names.indexOf(name)];

  const features = [];
  for (const row of stored(name)) {
    const key = Object.keys(row).find((key) => key.toLowerCase() === String(column).toLowerCase()) ?? "";
    const { [key]: geometry, ...properties } = row;
    checkFeatureCount(features.push({ shape: shapeIn(geometry, reading), properties }), "GeoPackage");
  }
  // 0 and −1 stand for no system.
  const { organization, organization_coordsys_id: code, definition, definition_12_063: newer } =
    [...stored("gpkg_spatial_ref_sys")].find(({ srs_id: id }) => id === srs && Number(id) > 0) ?? {};
  const isListed = String(organization).toUpperCase() === "EPSG";
  const defined = [definition, newer].find((text) => typeof text === "string" && text.includes("["));
  const system = isListed && !defined ? `EPSG:${code}` : defined as string | undefined;
  return { format: "GeoPackage", noun: "feature", features, system };
}

function* rowsOf(database: Database, table: string): Generator<Json> {
  const quoted = (name: unknown): string => `"${String(name).replaceAll('"', '""')}"`;
  // This list leaves computed columns out.
  const info = database.prepare(`PRAGMA table_info(${quoted(table)})`);
  const names: string[] = [];
  while (info.step()) names.push(String(info.get(null, { useBigInt: true })[1]));
  const rows = database.prepare(`SELECT ${names.map(quoted).join()} FROM ${quoted(table)} NOT INDEXED`);
  for (let cells = names.length; rows.step(); cells += names.length) {
    if (cells > MOST_CELLS) throw refusal(`a layer may have at most ${count(MOST_CELLS, "cell")}`);
    yield Object.fromEntries(rows.get(null, { useBigInt: true }).map((value, at) => [names[at], narrowed(value)]));
  }
}

/** A whole number that a double cannot hold becomes text. */
function narrowed(value: unknown): unknown {
  if (typeof value !== "bigint") return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function shapeIn(blob: unknown, { onGeometry }: Reading): Shape {
  if (!(blob instanceof Uint8Array)) return faulty("missing");
  const geometry = parseWkb(blob.subarray(GEOMETRY_HEADER + (BOX_LENGTHS[blob[3] >> 1 & 7] ?? Infinity)));
  onGeometry?.(geometry);
  return geometry ? shapeOf(geometry) : faulty("damaged");
}
