/** A sheet's rows, straight from its XML. */

import { InputError } from "../../model/errors.ts";
import type { Cell } from "../../model/sheet.ts";
import { count, quote } from "../../model/wording.ts";
import { type Row, widthOf } from "../table/cells.ts";
import { type Attributes, stepThroughXml } from "../text/xml.ts";
import { type Book, damaged, isSet, unescape, WORKBOOK } from "./book.ts";
import { FormattedNumber } from "./formats.ts";
import { MOST_CELLS, MOST_COLUMNS, MOST_ROWS } from "./limits.ts";

const LETTERS = 26;
const MILLISECONDS_A_DAY = 86_400_000;
/** The day that workbooks give to 1 January 1970. */
const UNIX_EPOCH = 25_569;

export interface SheetRow extends Row {
  readonly isHidden: boolean;
}

/** The rows that are not empty. Before the first, `onHidden` hears of each run of hidden columns. */
export function* rowsOf(
  xml: Uint8Array,
  book: Book,
  onHidden?: (from: number, to: number) => void,
): Generator<SheetRow> {
  const ready: SheetRow[] = [];
  let formula: string | undefined;
  let isHidden = false;
  let cells: Cell[] = [];
  let attributes: Attributes = {};
  let [number, column, size, text] = [0, 0, 0, ""];
  const steps = stepThroughXml(xml, WORKBOOK, {
    open(name, given, parent) {
      if (name === "row" && parent === "sheetData") {
        number = given.r === undefined ? number + 1 : Number(given.r);
        if (!Number.isInteger(number) || number < 1) throw damaged(`a row has the number ${quote(String(given.r))}`);
        if (number > MOST_ROWS) throw damaged(`it has more than ${count(MOST_ROWS, "row")}`);
        [cells, column, isHidden] = [[], -1, isSet(given.hidden) || Number(given.ht) === 0];
      } else if (name === "col" && (isSet(given.hidden) || Number(given.width) === 0)) {
        onHidden?.(Number(given.min) - 1, Number(given.max));
      } else if (name === "c" && parent === "row") {
        [attributes, text, formula] = [given, "", undefined];
        column = columnOf(given.r ?? "") ?? column + 1;
      }
    },
    close(name, part, parent) {
      if (name === "v" || (name === "t" && parent !== "rPh")) text += part;
      else if (name === "f" && book.isUncalculated) formula = `=${part || "…"}`;
      else if (name === "row" && parent === "sheetData" && widthOf(cells) > 0) ready.push({ cells, number, isHidden });
      else if (name === "c" && parent === "row" && (text !== "" || formula)) {
        size += Math.max(1, column + 1 - cells.length);
        if (column >= MOST_COLUMNS || size > MOST_CELLS) {
          const limits = `${count(MOST_COLUMNS, "column")} and ${count(MOST_CELLS, "cell")}`;
          throw new InputError(`Cannot read row ${number}: a sheet may have at most ${limits}`);
        }
        while (cells.length < column) cells.push("");
        cells[column] = formula && /^0?$/.test(text) ? formula : cellOf(text, attributes, book);
      }
    },
  });
  for (const _ of steps) yield* ready.splice(0);
}

/** The column of a place such as "AB12", from 0. */
function columnOf(place: string): number | undefined {
  let column = 0;
  for (let at = 0; place.charCodeAt(at) > 64; at++) column = LETTERS * column + (place.charCodeAt(at) & 31);
  return column === 0 ? undefined : column - 1;
}

function cellOf(text: string, { t: type = "n", s: style = "0" }: Attributes, { texts, numberReaders }: Book): Cell {
  if (type === "b") return text === "1" || text === "true";
  if (type === "s") {
    const shared = texts[Number(text)];
    if (shared === undefined) throw damaged(`it lacks the shared text ${quote(text)}`);
    return shared;
  }
  const days = type === "d" ? Date.parse(text.replace(/T[\d:.]+$/, "$&Z")) / MILLISECONDS_A_DAY + UNIX_EPOCH : NaN;
  if (!Number.isNaN(days)) return new FormattedNumber(days, days % 1 ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd", true);
  const value = type === "n" && text.trim() !== "" ? Number(text) : NaN;
  if (!Number.isFinite(value)) return unescape(text);
  // Programs other than spreadsheets write ids with more digits than a double holds.
  if (!Number.isSafeInteger(value) && /^\d+$/.test(text)) return text;
  return numberReaders[Number(style)]?.(value) ?? value;
}
