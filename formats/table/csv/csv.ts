import { InputError } from "../../../model/errors.ts";
import { count, quote } from "../../../model/wording.ts";
import { peek, type Source } from "../../text/source.ts";
import { type Row, widthOf } from "../cells.ts";
import { better, type Candidate, columnsOf, findHeader, FIRST_ROWS, noHeaderIn } from "../header/header.ts";
import { PLAIN } from "../header/labels.ts";
import type { Reading, Sites } from "../options.ts";
import { SiteList } from "../sites.ts";
import { refuseSwallowedRows } from "./quotes.ts";
import { forEachRow } from "./rows.ts";
import { tableText } from "../text.ts";

const DELIMITERS = [",", ";", "\t", "|"];
/** Bytes within which the header must come. */
const HEAD_LENGTH = 1 << 16;
/** Empty rows in a row at most: all that a spreadsheet has, but not an endless stream. */
const MOST_EMPTY_ROWS = 1 << 20;

/** Reads the sites of CSV or TSV. */
export async function readCsv(source: Source, reading: Reading): Promise<Sites> {
  let isGuessed = false;
  const text = tableText(source, {
    ...reading,
    onNotice(notice) {
      isGuessed = true;
      reading.onNotice(notice);
    },
  });
  const { head, chunks } = await peek(text, HEAD_LENGTH);
  const advice = isGuessed || reading.encoding !== undefined
    ? `. If its letters are garbled, name its code page with ${reading.nameOf("encoding")}, ` +
      "such as windows-1251, gbk, shift_jis or euc-kr"
    : "";
  const header = await findDelimitedHeader(head.subarray(0, 2 * HEAD_LENGTH), reading, advice);
  const { delimiter } = header;
  const columns = columnsOf(header);
  const sites = new SiteList(columns, reading, { noun: "row", delimiter });

  let lastRow = header.row;
  await forEachRow(chunks, delimiter, (fields, row) => {
    if (row - lastRow > MOST_EMPTY_ROWS) {
      throw new InputError(
        `Cannot read row ${row}: there are more than ${count(MOST_EMPTY_ROWS, "empty row")} above it`,
      );
    }
    refuseSwallowedRows(fields, row, delimiter, columns);
    const width = widthOf(fields);
    if (row <= header.row || width === 0 || (lastRow === 0 && declaresDelimiter(fields))) return true;
    const fault = width <= columns.labels.length ? undefined : `${quote(fields[width - 1])} is in column ${width}, ` +
      `but the table has ${count(columns.labels.length, "column")}. ` +
      `A value that holds ${quote(delimiter)} needs quotation marks`;
    sites.add(fields, row, fault);
    lastRow = row;
    return true;
  });
  return await sites.finish(`below the header in row ${header.row}`);
}

function declaresDelimiter(fields: readonly string[]): boolean {
  return /^\s*sep=/i.test(fields[0]);
}

/** The best header under any delimiter. */
async function findDelimitedHeader(
  head: Uint8Array,
  reading: Reading,
  advice: string,
): Promise<Candidate & { readonly delimiter: string }> {
  const declared = /^\s*"?sep=(.)/i.exec(new TextDecoder().decode(head))?.[1];
  const widthOfAll = (rows: readonly Row[]): number => Math.max(0, ...rows.map(({ cells }) => widthOf(cells)));
  let best: Candidate & { readonly delimiter: string } | undefined;
  let widest: Row[] = [];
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
    if (widthOfAll(rows) > widthOfAll(widest)) widest = rows;
    const found = findHeader(rows, reading, best?.demerits[0] === PLAIN ? best.row : undefined);
    if (found) best = better(best, { ...found, delimiter });
  }
  if (best) return best;
  throw fault && widthOfAll(widest) < 2 ? fault : noHeaderIn(widest, reading, advice);
}
