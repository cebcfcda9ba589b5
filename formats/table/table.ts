import { namesIn, PLANE, ROLES } from "../../model/settings.ts";
import { refuseUnknown } from "../../model/spelling.ts";
import { quote } from "../../model/wording.ts";
import { systemOf } from "../crs/system.ts";
import type { Layer } from "../gis/features.ts";
import type { Source } from "../text/source.ts";
import { readCsv } from "./csv/csv.ts";
import { type Reading, refuseUnless, type Sites, type TableOption, type TableOptions } from "./options.ts";
import { type Kind, sniff, type Sniffed } from "./sniff.ts";

type Reader = (chunks: AsyncIterable<Uint8Array>, reading: Reading) => Promise<Sites>;

/** A reader is loaded only when it is wanted. */
const READERS: Readonly<Record<Kind, () => Promise<Reader>>> = {
  contest: () => Promise.resolve(readCsv),
  csv: () => Promise.resolve(readCsv),
  archive: async () => (await import("./archive.ts")).readArchive,
  json: async () => (await import("../json/read.ts")).readJson,
  xml: async () => ofLayer((await import("../gis/xml.ts")).layerOfXml),
  shapefile: async () => ofLayer((await import("../gis/shapefile.ts")).layerOfShapefile),
  geopackage: async () => ofLayer((await import("../gis/geopackage.ts")).layerOfGeoPackage),
  tsplib: async () => (await import("./tsplib.ts")).readTsplib,
};

async function ofLayer(read: (chunks: AsyncIterable<Uint8Array>, reading: Reading) => Promise<Layer>): Promise<Reader> {
  const { readLayer } = await import("../gis/features.ts");
  return async (chunks, reading) => await readLayer(await read(chunks, reading), reading);
}

/**
 * Reads a table of sites from CSV, TSV, aligned text, an .xlsx workbook, GeoJSON, JSON records, KML, KMZ, GPX, a
 * shapefile, a GeoPackage or TSPLIB. Places on the Earth become kilometres about an `origin`.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readTable } from "@relay-layout/relay-layout/formats";
 *
 * const sites = await readTable("Name;X;Y;Demand (GB)\nMill;0,5;2;10\nFord;3;4;20\n");
 * assert.deepEqual(sites.names, ["Mill", "Ford"]);
 * assert.deepEqual(Array.from(sites.x), [0.5, 3]);
 * ```
 *
 * @throws {InputError} If the table cannot be read, or could be read in two ways.
 */
export async function readTable(source: Source, options: TableOptions = {}): Promise<Sites> {
  const reading = readingOf(options);
  return await readTableWith(await sniff(source, "the table", reading.encoding), reading);
}

/** The library's options, checked and filled in. */
export function readingOf(options: TableOptions): Reading {
  const names = namesIn("reading").map((name) => name.split(".")[0]);
  refuseUnknown("the options", options, [...new Set(names), "parts", "keepCells", "onNotice"]);
  refuseUnknown("options.columns", options.columns ?? {}, ROLES);
  const { decimal, angles, onNotice = () => {} } = options;
  const picks = Object.entries(options.columns ?? {}).filter(([, pick]) => pick !== undefined);
  const columns = Object.fromEntries(picks.map(([role, pick]) => [role, String(pick)]));
  if (decimal !== undefined && decimal !== "." && decimal !== ",") {
    throw new RangeError(`Cannot use options.decimal: it must be "." or ","`);
  }
  if (angles !== undefined && angles !== "degrees" && angles !== "radians") {
    throw new RangeError(`Cannot use options.angles: it must be "degrees" or "radians"`);
  }
  return { ...options, columns, onNotice, nameOf: nameInLibrary };
}

function nameInLibrary(option: TableOption, value?: string): string {
  return value === undefined ? `options.${option}` : `options.${option} = ${quote(value)}`;
}

/** `readTable` for a front end that has its own names for the options. Notices wait for a readable table. */
export async function readTableWith({ kind, chunks, isUnicode }: Sniffed, reading: Reading): Promise<Sites> {
  const { crs, nameOf } = reading;
  if (kind !== "archive") refuseUnless(["json", "xml", "geopackage"].includes(kind) ? "layer" : undefined, reading);
  const refusal = (cause: string): string =>
    `Cannot use ${nameOf("crs")}: ${cause}. Give an EPSG code, such as EPSG:27700, or ${PLANE}`;
  const isOnPlane = String(crs).trim().toLowerCase() === PLANE;
  const system = crs === undefined || isOnPlane ? undefined : await systemOf(String(crs), refusal);
  const notices: string[] = [];
  const advice: string[] = [];
  const read = await READERS[kind]();
  const sites = await read(chunks, {
    ...reading,
    system,
    isOnPlane,
    ...isUnicode && { encoding: "UTF-8" },
    onNotice: (notice) => notices.push(notice),
    onAdvice: reading.onAdvice ?? ((ending) => advice.push(ending)),
  });
  for (const notice of notices) reading.onNotice(notice);
  return { ...sites, notices, ...advice.length > 0 && { advice } };
}
