/** Reads the sites of an .xlsx workbook. */

import { InputError } from "../../model/errors.ts";
import type { Cell } from "../../model/sheet.ts";
import { count, quote } from "../../model/wording.ts";
import type { Row } from "../table/cells.ts";
import { columnsOf } from "../table/header/columns.ts";
import { findHeader, findUnplacedHeader, FIRST_ROWS, noHeaderIn } from "../table/header/header.ts";
import { fold, list } from "../table/header/labels.ts";
import type { Reading, Sites } from "../table/options.ts";
import { asResult, termLabels } from "../table/own.ts";
import { doubt } from "../table/refusals.ts";
import { SiteList } from "../table/sites.ts";
import type { Archive } from "../text/zip.ts";
import { type Book, openBook, type SheetEntry } from "./book.ts";
import { rowsOf } from "./rows.ts";

export async function readWorkbook(archive: Archive, given: Reading): Promise<Sites> {
  const opened = await openBook(archive);
  const book = { ...opened, isUncalculated: opened.isUncalculated && !given.asIs };
  const names = book.sheets.map(({ name }) => name);
  const reading = await forResult(book, given) ?? given;
  const { onNotice, onPreview, nameOf } = reading;
  onPreview?.({ sheets: names });
  const sheets = [];
  for (const sheet of sheetsToTry(book, reading)) {
    const spans: (readonly [from: number, to: number])[] = [];
    const rows = await firstRows(book, sheet, (from, to) => spans.push([from, to]));
    const isHidden = (column: number): boolean => spans.some(([from, to]) => from <= column && column < to);
    sheets.push({ ...sheet, rows, header: findHeader(rows, reading), hides: isHidden });
  }
  const tables = sheets.some(({ header }) => header)
    ? sheets
    : sheets.map((sheet) => ({ ...sheet, header: findUnplacedHeader(sheet.rows, reading) }));
  const [chosen, ...others] = tables.filter(({ header }) => header);
  if (!chosen?.header) {
    const advice = names.length < 2 ? "" : `. ${nameOf("sheet")} picks among ${list(names)}`;
    throw noHeaderIn(sheets.find(({ rows }) => rows.length > 0)?.rows ?? [], reading, advice);
  }
  if (others.length > 0) {
    const rivals = [chosen, ...others].map(({ name }) => name);
    const advice = `Pick one with ${nameOf("sheet")}, or put all on one sheet`;
    doubt(reading, `there are sites on the sheets ${list(rivals)}`, advice, rivals.map((name) => ["sheet", name]));
  }
  onPreview?.({ sheet: chosen.name });

  const { header, hides } = chosen;
  const columns = await columnsOf(header, { hidden: [...header.heading.labels.keys()].filter(hides) });
  const sites = new SiteList(columns, reading, { noun: "row" });
  const hiddenRows = new Set<readonly Cell[]>();
  let width = columns.labels.length;
  for (const { cells, number, isHidden } of rowsOf(await chosen.read(), book)) {
    if (number <= header.row) continue;
    sites.add(cells, number);
    width = Math.max(width, cells.length);
    if (isHidden) hiddenRows.add(cells);
  }
  if (hiddenRows.size > 0) onNotice(`Read ${count(hiddenRows.size, "row")} that the sheet hides, like all others`);
  const { sheet, ...found } = await sites.finish(`below the header in row ${header.row} of ${quote(chosen.name)}`);
  if (!sheet) return found;
  const hidden = {
    columns: Array.from({ length: width }, (_, column) => column).filter(hides),
    rows: [...sheet.rows.keys()].filter((row) => hiddenRows.has(sheet.rows[row])),
  };
  return { ...found, sheet: { ...sheet, hidden } };
}

/** The reading for a workbook that we wrote, of its hubs for a list and else of its sites, unless a sheet is picked. */
async function forResult(book: Book, reading: Reading): Promise<Reading | undefined> {
  const hubs = book.sheets.find(({ name }) => name === "Hubs");
  if (!hubs || (reading.sheet !== undefined && !(reading.list && sheetsToTry(book, reading)[0] === hubs))) {
    return undefined;
  }
  const labels = (await firstRows(book, hubs))[0]?.cells ?? [];
  if (!["hub", "load", "sites", "cost"].every((label) => labels.includes(label))) return undefined;
  if (!reading.list) return { ...reading, sheet: "1" };
  return asResult(
    { ...reading, sheet: hubs.name },
    termLabels(labels.map(String).find((label) => /^range_/.test(label))),
  );
}

/** The sheet that the user picked, or else those that are not hidden. */
export function sheetsToTry({ sheets }: Book, { sheet, nameOf }: Reading): SheetEntry[] {
  if (sheet === undefined) return sheets.filter(({ isHidden }) => !isHidden);
  const found = sheets.find(({ name }) => fold(name) === fold(String(sheet))) ?? sheets[Number(sheet) - 1];
  if (found) return [found];
  const names = list(sheets.map(({ name }) => name));
  throw new InputError(
    `Cannot find the sheet ${quote(String(sheet))} for ${nameOf("sheet")}: the workbook has ${names}`,
  );
}

export async function firstRows(
  book: Book,
  sheet: SheetEntry,
  onHidden?: Parameters<typeof rowsOf>[2],
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const row of rowsOf(await sheet.read(), book, onHidden)) if (rows.push(row) === FIRST_ROWS) break;
  return rows;
}
