import { InputError } from "../../../model/errors.ts";
import { count, quote } from "../../../model/wording.ts";
import { chunksOf, peek, type Source } from "../../text/source.ts";
import { widthOf } from "../cells.ts";
import { columnsOf } from "../header/columns.ts";
import { better, findHeader, findUnplacedHeader, type HeaderGuess, noHeaderIn, placesSites } from "../header/header.ts";
import { PLAIN } from "../header/labels.ts";
import type { Reading, Sites } from "../options.ts";
import { SiteList } from "../sites.ts";
import { decoderFor, isUtf8, piecesOf } from "../text.ts";
import { byWords, type Cutter, findAlignedHeader, isRule } from "./aligned.ts";
import { bestOf, cutsOf, declaresDelimiter, HEAD_LENGTH, textOfHead, widthOfAll } from "./delimiters.ts";
import { refuseSwallowedRows } from "./quotes.ts";
import { forEachLine, forEachRow } from "./rows.ts";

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

  const advice = isUtf8(reading.encoding ?? "UTF-8")
    ? ""
    : `. If its letters are garbled, give ${reading.nameOf("encoding")} another code page`;
  const header = await findDelimitedHeader(await textOfHead(head, decoder), reading, advice);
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

/** The best header under any delimiter. Spaces are tried only if no other places a site. */
async function findDelimitedHeader(head: string, reading: Reading, advice: string): Promise<Delimited> {
  const cuts = await cutsOf(head);
  let best: Delimited | undefined;
  for (const { delimiter, rows } of cuts) {
    const found = findHeader(rows, reading, best?.demerits[0] === PLAIN ? best.row : undefined);
    if (found) best = better(best, { ...found, delimiter });
  }
  if (best && placesSites(best)) return best;
  const aligned = findAlignedHeader(head, reading);
  if (aligned && placesSites(aligned)) return { ...aligned, delimiter: " " };
  const [{ delimiter, rows }, fault] = [bestOf(cuts), cuts.find(({ fault }) => fault)?.fault];
  const unplaced = findUnplacedHeader(rows, reading);
  if (unplaced) return { ...unplaced, delimiter };
  if (best) return best;
  if (widthOfAll(rows) >= 2) throw noHeaderIn(rows, reading, advice);
  throw fault ??
    noHeaderIn(rows.map(({ cells, number }) => ({ cells: byWords(`${cells[0]}`), number })), reading, advice);
}
