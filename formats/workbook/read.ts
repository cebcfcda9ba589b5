/** Reads the sites of an .xlsx workbook. */

import type { CellObject, ParsingOptions, WorkBook } from "@e965/xlsx";
import { InputError } from "../../model/errors.ts";
import { loadedPackage, loadPackage } from "../../model/packages.ts";
import type { Cell, Formatted } from "../../model/sheet.ts";
import { count, quote } from "../../model/wording.ts";
import { type Row, widthOf } from "../table/cells.ts";
import { columnsOf, findHeader, FIRST_ROWS, noHeaderIn } from "../table/header/header.ts";
import { fold, list } from "../table/header/labels.ts";
import type { Reading, Sites } from "../table/options.ts";
import { asResult, termLabels } from "../table/own.ts";
import { SiteList } from "../table/sites.ts";
import { gather } from "../text/source.ts";
import { damaged, MOST_BYTES, unpack } from "./archive.ts";
import { MOST_COLUMNS, MOST_ROWS } from "./limits.ts";

/** A sheet's cells at most, empty ones between others included. */
const MOST_CELLS = 20_000_000;
/** Days between the two epochs that workbooks count dates from. */
const DAYS_TO_1904 = 1462;

class FormattedNumber implements Formatted {
  readonly value: number;
  readonly format: string;
  readonly isDate: boolean;

  constructor(value: number, format: string, isDate: boolean) {
    this.value = value;
    this.format = format;
    this.isDate = isDate;
  }

  toString(): string {
    try {
      return loadedPackage("@e965/xlsx").SSF.format(this.format, this.value);
    } catch {
      return String(this.value);
    }
  }
}

export async function readWorkbook(chunks: AsyncIterable<Uint8Array>, given: Reading): Promise<Sites> {
  const book = await open(await unpack(await gather(chunks, MOST_BYTES, "the workbook: it")));
  const reading = (given.list && forResult(book, given)) ?? given;
  const { onNotice, onPreview, nameOf } = reading;
  onPreview?.({ sheets: book.SheetNames });
  const sheets = sheetsToTry(book, reading).map((name) => {
    const rows = firstRows(book, name);
    return { name, rows, header: findHeader(rows, reading) };
  });
  const [chosen, ...others] = sheets.filter(({ header }) => header);
  if (!chosen?.header) {
    const advice = book.SheetNames.length < 2 ? "" : `. ${nameOf("sheet")} picks among ${list(book.SheetNames)}`;
    throw noHeaderIn(sheets.find(({ rows }) => rows.length > 0)?.rows ?? [], reading, advice);
  }
  onPreview?.({ sheet: chosen.name });
  if (others.length > 0) {
    const rest = list(others.map(({ name }) => name));
    onNotice(`Read the sheet ${quote(chosen.name)}. There are also sites in ${rest}; ${nameOf("sheet")} picks another`);
  }
  const sites = new SiteList(columnsOf(chosen.header), reading, { noun: "row" });
  for (const { cells, number } of rowsOf(book, chosen.name)) if (number > chosen.header.row) sites.add(cells, number);
  return await sites.finish(`below the header in row ${chosen.header.row} of ${quote(chosen.name)}`);
}

/** The reading for the hubs of a workbook that we wrote, unless it is none or another sheet is wanted. */
function forResult(book: WorkBook, reading: Reading): Reading | undefined {
  const sheet = "Hubs";
  if (!book.SheetNames.includes(sheet) || (reading.sheet !== undefined && sheetsToTry(book, reading)[0] !== sheet)) {
    return undefined;
  }
  const labels = firstRows(book, sheet)[0]?.cells ?? [];
  if (!["hub", "load", "sites", "cost"].every((label) => labels.includes(label))) return undefined;
  return asResult({ ...reading, sheet }, termLabels(labels.includes("latitude")));
}

/** SheetJS's entry for a workbook that is already unpacked, which its types leave out. */
interface UnpackedReader {
  parse_zip(container: unknown, options: ParsingOptions): WorkBook;
}

async function open(parts: Map<string, Uint8Array>): Promise<WorkBook> {
  const sheetJs = await loadPackage("@e965/xlsx");
  const { utils } = sheetJs.CFB;
  // Where the runtime has a Buffer, SheetJS makes text of it in half the memory.
  const buffers =
    (globalThis as { Buffer?: { from(bytes: ArrayBufferLike, at: number, length: number): Uint8Array } }).Buffer;
  try {
    const container = utils.cfb_new();
    for (const [name, bytes] of parts) {
      const content = buffers?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;
      utils.cfb_add(container, name, content, { unsafe: true });
    }
    parts.clear();
    const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
    return (sheetJs as unknown as UnpackedReader).parse_zip(container, options);
  } catch (error) {
    throw damaged(error);
  }
}

/** The sheet that the user picked, or else those that are not hidden. */
function sheetsToTry({ SheetNames: names, Workbook }: WorkBook, { sheet, nameOf }: Reading): string[] {
  if (sheet === undefined) return names.filter((_, index) => !Workbook?.Sheets?.[index]?.Hidden);
  const name = names.find((name) => fold(name) === fold(String(sheet))) ?? names[Number(sheet) - 1];
  if (name !== undefined) return [name];
  throw new InputError(
    `Cannot find the sheet ${quote(String(sheet))} for ${nameOf("sheet")}: the workbook has ${list(names)}`,
  );
}

function firstRows(book: WorkBook, name: string): Row[] {
  const rows: Row[] = [];
  for (const row of rowsOf(book, name)) if (rows.push(row) === FIRST_ROWS) break;
  return rows;
}

/** A sheet's rows that are not empty. */
function* rowsOf(book: WorkBook, name: string): Generator<Row> {
  // SheetJS leaves out a sheet that it cannot parse.
  if (!Object.hasOwn(book.Sheets, name) || !book.Sheets[name]) {
    throw damaged(`the sheet ${quote(name)} cannot be parsed`);
  }
  const data: (CellObject[] | undefined)[] = book.Sheets[name]["!data"] ?? [];
  const epoch = book.Workbook?.WBProps?.date1904 ? DAYS_TO_1904 : 0;
  const dateFormats = new Map<string, boolean>();
  if (data.length > MOST_ROWS) throw damaged(`it has more than ${count(MOST_ROWS, "row")}`);
  let size = 0;
  for (const [index, row = []] of data.entries()) {
    size += row.length;
    if (row.length > MOST_COLUMNS || size > MOST_CELLS) {
      const limits = `${count(MOST_COLUMNS, "column")} and ${count(MOST_CELLS, "cell")}`;
      throw new InputError(`Cannot read row ${index + 1}: a sheet may have at most ${limits}`);
    }
    const cells = new Array<Cell>(row.length);
    for (let column = 0; column < row.length; column++) cells[column] = cellOf(row[column], epoch, dateFormats);
    if (widthOf(cells) > 0) yield { cells, number: index + 1 };
  }
}

function cellOf(cell: CellObject | undefined, epoch: number, dateFormats: Map<string, boolean>): Cell {
  const { SSF, utils } = loadedPackage("@e965/xlsx");
  if (cell?.t === "e") return utils.format_cell(cell) || "#N/A";
  if (typeof cell?.v === "boolean") return cell.v;
  if (typeof cell?.v !== "number") return String(cell?.v ?? "");
  const format = String(cell.z ?? "General");
  if (/^general$/i.test(format)) return cell.v;
  const isDate = dateFormats.get(format) ?? Boolean(SSF.is_date(format));
  dateFormats.set(format, isDate);
  return new FormattedNumber(cell.v + (isDate && cell.v >= 1 ? epoch : 0), format, isDate);
}
