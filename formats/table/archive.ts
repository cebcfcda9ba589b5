/** Reads the sites of a zip file, by what it holds. */

import { InputError } from "../../model/errors.ts";
import { quote, series } from "../../model/wording.ts";
import { readLayer } from "../gis/features.ts";
import { describeArchive } from "../text/foreign.ts";
import { openArchive } from "../text/zip.ts";
import { MAIN_PART } from "../workbook/book.ts";
import { type Reading, refuseUnless, type Sites } from "./options.ts";

const MOST_NAMED = 4;

export async function readArchive(chunks: AsyncIterable<Uint8Array>, reading: Reading): Promise<Sites> {
  const archive = await openArchive(chunks);
  const has = (pattern: RegExp): boolean => archive.names.some((name) => pattern.test(name));
  refuseUnless(has(MAIN_PART) ? "sheet" : "layer", reading);
  if (has(MAIN_PART)) return await (await import("../workbook/read.ts")).readWorkbook(archive, reading);
  const read = has(/\.shp$/i)
    ? (await import("../gis/shapefile.ts")).layerOfZippedShapefile
    : has(/\.kml$/i) && (await import("../gis/xml.ts")).layerOfKmz;
  if (read) return await readLayer(await read(archive, reading), reading);
  const held = series(archive.names.slice(0, MOST_NAMED).map((name) => quote(name)), MOST_NAMED, archive.names.length);
  const kind = describeArchive(archive.names) ??
    `an archive of ${held || "nothing"}, but not .xlsx, KMZ or a shapefile. Unpack it first`;
  throw new InputError(`Cannot read the table: it is ${kind}`);
}
