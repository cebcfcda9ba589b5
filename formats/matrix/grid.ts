/** A matrix's file as rows of cells, whatever its kind. */

import { InputError } from "../../model/errors.ts";
import type { LatLon } from "../../model/globe.ts";
import { Doubt } from "../../model/remedy.ts";
import type { Cell } from "../../model/sheet.ts";
import type { Layer } from "../gis/features.ts";
import { asCell } from "../table/cells.ts";
import { list } from "../table/header/labels.ts";
import { type Reading, refuseUnless } from "../table/options.ts";
import type { Sniffed } from "../table/sniff.ts";
import type { Archive } from "../text/zip.ts";

export interface Grid {
  /** What the file calls a row. */
  readonly noun: string;
  /** For a text. */
  readonly delimiter?: string;
  /** For a text: how many of its rows and of its cells are not empty, if they are more than a sample shows. */
  readonly census?: Census;
  /** For a router's reply, which has no keys: what its lengths are, and where its rows and its columns stand. */
  readonly reply?: {
    readonly name: string;
    readonly unit?: string;
    readonly positions: readonly (readonly LatLon[] | undefined)[];
  };
  /** Tells `visit` each row that is not empty, with its number. */
  forEach(visit: (cells: readonly Cell[], row: number) => void): void | Promise<void>;
}

export interface Census {
  readonly rows: number;
  readonly cells: number;
}

/** For any kind but text and JSON. */
export async function gridOfFile({ kind, chunks }: Sniffed, reading: Reading): Promise<Grid> {
  const archive = kind === "archive" && await (await import("../text/zip.ts")).openArchive(chunks);
  const { MAIN_PART } = await import("../workbook/book.ts");
  const has = (pattern: RegExp): boolean => archive && archive.names.some((name) => pattern.test(name));
  refuseUnless(has(MAIN_PART) ? "sheet" : "layer", reading);
  if (archive && has(MAIN_PART)) return await gridOfWorkbook(archive, reading);
  if (kind === "geopackage") {
    return gridOfLayer(await (await import("../gis/geopackage.ts")).layerOfGeoPackage(chunks, reading, true));
  }
  const { layerOfShapefile, layerOfZippedShapefile } = await import("../gis/shapefile.ts");
  if (archive && has(/\.shp$/i)) return gridOfLayer(await layerOfZippedShapefile(archive, reading));
  if (kind === "shapefile") return gridOfLayer(await layerOfShapefile(chunks, reading));
  throw new InputError("Cannot read the table: it must be CSV, JSON, a workbook, a GeoPackage or a shapefile");
}

/** A grid whose header is no row of the file. */
export function gridOfRecords<Member>(
  noun: string,
  labels: readonly string[] | undefined,
  members: readonly Member[],
  cellsOf: (member: Member) => readonly Cell[],
): Grid {
  return {
    noun,
    forEach(visit) {
      if (labels) visit(labels, 0);
      members.forEach((member, index) => visit(cellsOf(member), index + 1));
    },
  };
}

function gridOfLayer({ noun, features }: Layer): Grid {
  const keys = Object.keys(features[0]?.properties ?? {});
  const labels = keys.map((key) => key.split("\0")[0]);
  return gridOfRecords(noun, labels, features, ({ properties }) => keys.map((key) => asCell(properties[key])));
}

async function gridOfWorkbook(archive: Archive, reading: Reading): Promise<Grid> {
  const [{ openBook }, { firstRows, sheetsToTry }, { rowsOf }] = await Promise.all([
    import("../workbook/book.ts"),
    import("../workbook/read.ts"),
    import("../workbook/rows.ts"),
  ]);
  const book = await openBook(archive);
  const filled = [];
  for (const sheet of sheetsToTry(book, reading)) if ((await firstRows(book, sheet)).length > 0) filled.push(sheet);
  if (filled.length > 1) {
    const names = filled.map(({ name }) => name);
    throw new Doubt(
      `Cannot tell which sheet to read: the workbook has ${list(names)}. Pick one with ${reading.nameOf("sheet")}`,
      names.map((name) => ["matrix.sheet", name]),
    );
  }
  const xml = await filled[0]?.read();
  return {
    noun: "row",
    forEach(visit) {
      for (const { cells, number } of xml ? rowsOf(xml, book) : []) visit(cells, number);
    },
  };
}
