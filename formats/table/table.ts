import { InputError } from "../../model/errors.ts";
import { quote } from "../../model/wording.ts";
import type { Source } from "../text/source.ts";
import { readCsv } from "./csv/csv.ts";
import type { Reading, Sites, TableOption, TableOptions } from "./options.ts";
import { type Kind, sniff, type Sniffed } from "./sniff.ts";

type Reader = (chunks: AsyncIterable<Uint8Array>, reading: Reading) => Promise<Sites>;

/** A reader is loaded only when it is wanted. */
const READERS: Readonly<Record<Kind, () => Promise<Reader>>> = {
  contest: () => Promise.resolve(readCsv),
  csv: () => Promise.resolve(readCsv),
  workbook: async () => (await import("../workbook/read.ts")).readWorkbook,
  geojson: async () => (await import("./geojson.ts")).readGeoJson,
  tsplib: async () => (await import("./tsplib.ts")).readTsplib,
};

/**
 * Reads a table of sites from CSV, TSV, an .xlsx workbook, GeoJSON or TSPLIB. Latitudes and longitudes become
 * kilometres about an `origin`.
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
  return await readTableWith(await sniff(source, "the table"), reading);
}

/** The library's options, checked and filled in. */
export function readingOf(options: TableOptions): Reading {
  const { decimal, onNotice = () => {} } = options;
  const picks = Object.entries(options.columns ?? {}).filter(([, pick]) => pick !== undefined);
  const columns = Object.fromEntries(picks.map(([role, pick]) => [role, String(pick)]));
  if (decimal !== undefined && decimal !== "." && decimal !== ",") {
    throw new RangeError(`Cannot use options.decimal: it must be "." or ","`);
  }
  return { ...options, columns, onNotice, nameOf: nameInLibrary };
}

function nameInLibrary(option: TableOption, value?: string): string {
  return value === undefined ? `options.${option}` : `options.${option} = ${quote(value)}`;
}

/** `readTable` for a front end that has its own names for the options. Notices wait for a readable table. */
export async function readTableWith({ kind, chunks, hasMark }: Sniffed, reading: Reading): Promise<Sites> {
  if (reading.sheet !== undefined && kind !== "workbook") {
    throw new InputError(`Cannot use ${reading.nameOf("sheet")}: the table is no workbook`);
  }
  const notices: string[] = [];
  const read = await READERS[kind]();
  const sites = await read(chunks, {
    ...reading,
    ...hasMark && { encoding: undefined },
    onNotice: (notice) => notices.push(notice),
  });
  for (const notice of notices) reading.onNotice(notice);
  return { ...sites, notices };
}
