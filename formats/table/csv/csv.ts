import { InputError } from "../../../model/errors.ts";
import { count, quote } from "../../../model/wording.ts";
import { chunksOf, peek, type Source } from "../../text/source.ts";
import { type Row, widthOf } from "../cells.ts";
import { columnsOf } from "../header/columns.ts";
import { better, findHeader, FIRST_ROWS, type HeaderGuess, noHeaderIn } from "../header/header.ts";
import { PLAIN } from "../header/labels.ts";
import { isPlaced, placingOf } from "../header/placing.ts";
import type { Reading, Sites } from "../options.ts";
import { SiteList } from "../sites.ts";
import { CR, decoderFor, isUtf8, LF, piecesOf } from "../text.ts";
import { byWords, type Cutter, findAlignedHeader, isRule } from "./aligned.ts";
import { refuseSwallowedRows } from "./quotes.ts";
import { forEachLine, forEachRow } from "./rows.ts";

const DELIMITERS = [",", ";", "\t", "|"];
/** Bytes within which the header must come. */
const HEAD_LENGTH = 1 << 16;
/** Empty rows in a row at most: all that a spreadsheet has, but not an endless stream. */
const MOST_EMPTY_ROWS = 1 << 20;

interface Delimited extends HeaderGuess {
  readonly delimiter: string;
  /** For a table that is aligned with spaces. */
  readonly cut?: Cutter;
}

/** Reads the sites of CSV, TSV or a table that is aligned with spaces. */
export async function readCsv(source: Source, reading: Reading): Promise<Sites> {
  const { head, chunks: bytes } = await peek(chunksOf(source), HEAD_LENGTH);
  const decoder = await decoderFor(reading);
  const top = head.length < HEAD_LENGTH ? head : withoutLastLine(head.subarray(0, 2 * HEAD_LENGTH));
  const advice = isUtf8(reading.encoding ?? "UTF-8")
    ? ""
    : `. If its letters are garbled, give ${reading.nameOf("encoding")} another code page`;
  let text = "";
  for await (const piece of piecesOf([top], decoder)) text += piece;
  const header = await findDelimitedHeader(text, reading, advice);
  const chunks = piecesOf(bytes, decoder);
  const { delimiter, cut } = header;
  const columns = await columnsOf(header);
  const { length } = columns.labels;
  const sites = new SiteList(columns, reading, { noun: "row", isText: true, delimiter });

  let lastRow = header.row;
  function holdsSite(row: number, isBlank: boolean): boolean {
    if (row - lastRow > MOST_EMPTY_ROWS) {
      throw new InputError(
        `Cannot read row ${row}: there are more than ${count(MOST_EMPTY_ROWS, "empty row")} above it`,
      );
    }
    if (row <= header.row || isBlank) return false;
    lastRow = row;
    return true;
  }
  if (cut) {
    await forEachLine(chunks, (line, row) => {
      if (!holdsSite(row, isRule(line))) return;
      const cells = cut(line);
      const fault = cells.length !== length && `it has ${count(cells.length, "word")}, which do not line up with the ` +
          `table's ${count(length, "column")}. A value that holds a space needs quotation marks`;
      sites.add(cells, row, fault || undefined);
    });
  } else {
    await forEachRow(chunks, delimiter, (fields, row) => {
      refuseSwallowedRows(fields, row, delimiter, columns);
      const width = widthOf(fields);
      if (!holdsSite(row, width === 0 || (lastRow === 0 && declaresDelimiter(fields)))) return true;
      const fault = width <= length ? undefined : `${quote(fields[width - 1])} is in column ${width}, ` +
        `but the table has ${count(length, "column")}. A value that holds ${quote(delimiter)} needs quotation marks`;
      sites.add(fields, row, fault);
      return true;
    });
  }
  return await sites.finish(`below the header in row ${header.row}`);
}

/** The last line may be cut short, even within a letter. */
function withoutLastLine(head: Uint8Array): Uint8Array {
  return head.subarray(
    0,
    Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1 || head.findLastIndex((byte) => byte < 0x80) + 1,
  );
}

function declaresDelimiter(fields: readonly string[]): boolean {
  return /^\s*sep=/i.test(fields[0]);
}

/** The best header under any delimiter. Spaces are tried only if no other places a site. */
async function findDelimitedHeader(
  head: string,
  reading: Reading,
  advice: string,
): Promise<Delimited> {
  const declared = /^\s*"?sep=(.)/i.exec(head)?.[1];
  let best: Delimited | undefined;
  let bestCut: Row[] = [];
  let fault: InputError | undefined;
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const rows: Row[] = [];
    await forEachRow([head], delimiter, (cells, number) => {
      if (widthOf(cells) > 0 && !declaresDelimiter(cells)) rows.push({ cells, number });
      return rows.length < FIRST_ROWS;
    }).catch((error) => {
      // The wrong delimiter, or the end of `head`, can leave a quotation open.
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
    });
    if (isBetterCut(rows, bestCut)) bestCut = rows;
    const found = findHeader(rows, reading, best?.demerits[0] === PLAIN ? best.row : undefined);
    if (found) best = better(best, { ...found, delimiter });
  }
  if (best && placesSites(best)) return best;
  const aligned = findAlignedHeader(head, reading);
  if (aligned && placesSites(aligned)) return { ...aligned, delimiter: " " };
  if (best) return best;
  if (widthOfAll(bestCut) < 2 && !fault) {
    bestCut = bestCut.map(({ cells, number }) => ({ cells: byWords(`${cells[0]}`), number }));
  }
  throw fault && widthOfAll(bestCut) < 2 ? fault : noHeaderIn(bestCut, reading, advice);
}

function widthOfAll(rows: readonly Row[]): number {
  return Math.max(0, ...rows.map(({ cells }) => widthOf(cells)));
}

/**
 * Decimal commas can cut a row into more cells than its delimiter does. But those cells then hold that delimiter, while
 * the right ones hold a comma only within a number.
 */
function isBetterCut(rows: readonly Row[], other: readonly Row[]): boolean {
  const [width, otherWidth] = [rows, other].map(widthOfAll);
  const [joined, otherJoined] = [rows, other].map((some) =>
    some.flatMap(({ cells }) => cells).filter((cell) => /[;\t|]|\D,|,\D/.test(String(cell))).length
  );
  return Math.min(width, otherWidth) < 2 || joined === otherJoined ? width > otherWidth : joined < otherJoined;
}

function placesSites({ heading, offers }: HeaderGuess): boolean {
  const placing = placingOf(heading, offers[0]);
  return heading.below.some(({ cells }) => isPlaced(placing, cells));
}
