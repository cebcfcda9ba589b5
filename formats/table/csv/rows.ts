/** The rows and the lines of a text that comes in pieces. */

import { InputError } from "../../../model/errors.ts";
import { loadPackage } from "../../../model/packages.ts";
import { count } from "../../../model/wording.ts";

/** Characters in a row at most, so that an endless one is refused. */
const LONGEST_ROW = 1 << 20;
/** A carriage return at the end of a piece may be the start of a longer break. */
const LINE_BREAK = /\r\r\n|\r\n|\r(?!\r?$)/g;

const NOT_CLOSED = "a quotation mark opens a field, and none closes it";

type Pieces = AsyncIterable<string> | Iterable<string>;

/** Calls `visit` with the fields and the number of each row, as a spreadsheet counts them, until it returns false. */
export async function forEachRow(
  pieces: Pieces,
  delimiter: string,
  visit: (fields: string[], row: number) => boolean,
  longest = LONGEST_ROW,
): Promise<void> {
  const { parse } = (await loadPackage("papaparse")).default;
  const format = { delimiter, newline: "\n" } as const;
  const { padding, tidied } = looseFormsFor(delimiter);
  const unclosed = (cause: string): InputError => new InputError(`Cannot read row ${row + 1}: ${cause}`);
  let [row, open] = [0, ""];
  for await (const lines of wholeLines(pieces, longest)) {
    let text = open + lines;
    let parsed = padding.test(text) ? undefined : parse<string[]>(text, format);
    if (!parsed || parsed.errors.length > 0) parsed = parse<string[]>(text = tidied(text), format);
    const { data, errors: [error] } = parsed;
    // The last line break is followed by an empty row, or by the row that is still open.
    const whole = error?.row ?? data.length - 1;
    for (let index = 0; index < whole; index++) if (!visit(data[index], ++row)) return;
    if (error?.code === "InvalidQuotes") throw unclosed(NOT_CLOSED);
    open = error ? text.slice(whole > 0 ? parse(text, { ...format, preview: whole }).meta.cursor : 0) : "";
    if (open.length > longest) throw unclosed(`${NOT_CLOSED} within ${count(longest, "character")}`);
  }
  if (open !== "") throw unclosed(NOT_CLOSED);
}

/** People pad their fields, and begin one with a quoted word, as in `"Old" Mill`. `tidied` makes strict CSV of both. */
function looseFormsFor(delimiter: string): { padding: RegExp; tidied: (text: string) => string } {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const blank = `[^\\S\\n${mark}]`;
  const start = `(?<![^\\n${mark}])`;
  const quoted = `"[^"]*(?:""[^"]*)*(?:"(?=${blank}*[\\n${mark}])|$)`;
  const stray = `"[^"\\n]*"[^\\n${mark}]*`;
  const field = new RegExp(`${start}(?:${blank}*(?:(${quoted})|(${stray}))|${blank}+)`, "g");
  return {
    padding: new RegExp(`(?:^|[\\n${mark}])${blank}`),
    tidied: (text) =>
      text.replace(field, (_, sound, loose) => sound ?? (loose ? `"${loose.replaceAll('"', '""')}"` : "")),
  };
}

/** Calls `visit` with each line and its number. */
export async function forEachLine(pieces: Pieces, visit: (line: string, row: number) => void): Promise<void> {
  let row = 0;
  for await (const text of wholeLines(pieces)) for (const line of text.slice(0, -1).split("\n")) visit(line, ++row);
}

/** The text in pieces that each end a line, with a line feed for every kind of break. */
async function* wholeLines(pieces: Pieces, longest = LONGEST_ROW): AsyncGenerator<string> {
  let rest = "";
  let returns = "";
  for await (const piece of pieces) {
    const text = (returns + piece).replace(LINE_BREAK, "\n");
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) yield rest + text.slice(0, end);
    // Only what the break may still grow from is looked at again, as a line can span many pieces.
    returns = /\r*$/.exec(text.slice(-2))![0];
    rest = (end > 0 ? "" : rest) + text.slice(end, text.length - returns.length);
    if (rest.length > longest) {
      throw new InputError(`Cannot read the table: a row is longer than ${count(longest, "character")}`);
    }
  }
  if (rest + returns !== "") yield `${rest}\n`;
}
