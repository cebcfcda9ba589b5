/** Reads the sites of an .xlsx workbook. */

import { InputError } from "../../model/errors.ts";
import { quote } from "../../model/wording.ts";
import type { Row } from "../table/cells.ts";
import { columnsOf } from "../table/header/columns.ts";
import { findHeader, FIRST_ROWS, noHeaderIn } from "../table/header/header.ts";
import { fold, list } from "../table/header/labels.ts";
import type { Reading, Sites } from "../table/options.ts";
import { asResult, termLabels } from "../table/own.ts";
import { SiteList } from "../table/sites.ts";
import type { Archive } from "../text/zip.ts";
import { type Book, openBook, type SheetEntry } from "./book.ts";
import { rowsOf } from "./rows.ts";

export async function readWorkbook(archive: Archive, given: Reading): Promise<Sites> {
  const book = await openBook(archive);
  const names = book.sheets.map(({ name }) => name);
  const reading = (given.list && await forResult(book, given)) ?? given;
  const { onNotice, onPreview, nameOf } = reading;
  onPreview?.({ sheets: names });
  const sheets = [];
  for (const sheet of sheetsToTry(book, reading)) {
    const rows = await firstRows(book, sheet);
    sheets.push({ ...sheet, rows, header: findHeader(rows, reading) });
  }
  const [chosen, ...others] = sheets.filter(({ header }) => header);
  if (!chosen?.header) {
    const advice = names.length < 2 ? "" : `. ${nameOf("sheet")} picks among ${list(names)}`;
    throw noHeaderIn(sheets.find(({ rows }) => rows.length > 0)?.rows ?? [], reading, advice);
  }
  onPreview?.({ sheet: chosen.name });
  if (others.length > 0) {
    const rest = list(others.map(({ name }) => name));
    onNotice(`Read the sheet ${quote(chosen.name)}. There are also sites in ${rest}; ${nameOf("sheet")} picks another`);
  }
  const sites = new SiteList(await columnsOf(chosen.header), reading, { noun: "row" });
  for (const { cells, number } of rowsOf(await chosen.read(), book)) {
    if (number > chosen.header.row) sites.add(cells, number);
  }
  return await sites.finish(`below the header in row ${chosen.header.row} of ${quote(chosen.name)}`);
}

/** The reading for the hubs of a workbook that we wrote, unless it is none or another sheet is wanted. */
async function forResult(book: Book, reading: Reading): Promise<Reading | undefined> {
  const hubs = book.sheets.find(({ name }) => name === "Hubs");
  if (!hubs || (reading.sheet !== undefined && sheetsToTry(book, reading)[0] !== hubs)) return undefined;
  const labels = (await firstRows(book, hubs))[0]?.cells ?? [];
  if (!["hub", "load", "sites", "cost"].every((label) => labels.includes(label))) return undefined;
  return asResult(
    { ...reading, sheet: hubs.name },
    termLabels(labels.map(String).find((label) => /^range_/.test(label))),
  );
}

/** The sheet that the user picked, or else those that are not hidden. */
function sheetsToTry({ sheets }: Book, { sheet, nameOf }: Reading): SheetEntry[] {
  if (sheet === undefined) return sheets.filter(({ isHidden }) => !isHidden);
  const found = sheets.find(({ name }) => fold(name) === fold(String(sheet))) ?? sheets[Number(sheet) - 1];
  if (found) return [found];
  const names = list(sheets.map(({ name }) => name));
  throw new InputError(
    `Cannot find the sheet ${quote(String(sheet))} for ${nameOf("sheet")}: the workbook has ${names}`,
  );
}

async function firstRows(book: Book, sheet: SheetEntry): Promise<Row[]> {
  const rows: Row[] = [];
  for (const row of rowsOf(await sheet.read(), book)) if (rows.push(row) === FIRST_ROWS) break;
  return rows;
}
