import { InputError } from "../../../model/errors.ts";
import { loadPackage } from "../../../model/packages.ts";
import { count, printable } from "../../../model/wording.ts";
import { LONGEST_ROW } from "../text.ts";

/** The bytes that are decoded at a time, which are far fewer than the longest row has. */
const PIECE = 1 << 16;
/** A carriage return at the end of a text may be the start of a longer break. */
const WHOLE_LINE_BREAK = /\r\r\n|\r\n|\n|\r(?!\r?$)/;

/** Calls `visit` with the fields and the number of each row, as a spreadsheet counts them, until it returns false. */
export async function forEachRow(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  delimiter: string,
  visit: (fields: string[], row: number) => boolean,
): Promise<void> {
  const texts = textsOf(chunks);
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const mayBeQuoted = new RegExp(`"|(^|[\\r\\n${mark}])[^\\S\\r\\n${mark}]`);
  let row = 0;
  let rest = "";
  try {
    // Until a quotation mark or a padded field comes, cutting at the delimiters is all there is to do, in a third of
    // the time.
    for (let next = await texts.next(); !next.done; next = await texts.next()) {
      rest += next.value;
      if (mayBeQuoted.test(rest) || rest.length > LONGEST_ROW) {
        return await parseRows(rest, texts, delimiter, row, visit);
      }
      const lines = rest.split(WHOLE_LINE_BREAK);
      rest = lines.pop()!;
      for (const line of lines) if (!visit(line.split(delimiter), ++row)) return;
    }
    await parseRows(rest, texts, delimiter, row, visit);
  } finally {
    await texts.return();
  }
}

/** Calls `visit` with each line and its number. */
export async function forEachLine(
  chunks: AsyncIterable<Uint8Array>,
  visit: (line: string, row: number) => void,
): Promise<void> {
  let row = 0;
  let rest = "";
  for await (const text of textsOf(chunks)) {
    const lines = (rest + text).split(WHOLE_LINE_BREAK);
    rest = lines.pop()!;
    for (const line of lines) visit(line, ++row);
  }
  visit(rest.trimEnd(), ++row);
}

/** The parser's build for browsers takes text, but no Uint8Array. */
async function* textsOf(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<string, void> {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      yield utf8.decode(chunk.subarray(at, at + PIECE), { stream: true });
    }
  }
}

/** Goes on below the row `above`, with the text `first` and then the `others`. */
async function parseRows(
  first: string,
  others: AsyncIterable<string>,
  delimiter: string,
  above: number,
  visit: (fields: string[], row: number) => boolean,
): Promise<void> {
  const { CsvError, parse } = await loadPackage("csv-parse");
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\r\n", "\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    max_record_size: LONGEST_ROW,
  });
  expectAnyWidth(parser);
  let row = above;
  let isOver = false;
  const ending = new Promise<void>((resolve, reject) => {
    parser.on("error", reject).on("end", resolve).on("data", (fields: string[]) => {
      try {
        if (isOver || visit(fields, ++row)) return;
        resolve();
      } catch (error) {
        reject(error);
      }
      isOver = true;
    });
  });
  const goesOn = async (text: string): Promise<boolean> =>
    !await new Promise((written) => parser.write(text, written)) && !isOver;
  async function feed(): Promise<void> {
    if (!await goesOn(first)) return;
    for await (const text of others) if (!await goesOn(text)) return;
    parser.end();
  }
  try {
    await Promise.all([ending, feed()]);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const causes: Record<string, string> = {
      CSV_QUOTE_NOT_CLOSED: "a quotation mark opens a field, and none closes it",
      CSV_MAX_RECORD_SIZE: `it is longer than ${count(LONGEST_ROW, "byte")}, or a quotation mark is not closed`,
    };
    throw new InputError(
      `Cannot read row ${above + Number(error.records) + 1}: ${causes[error.code] ?? printable(error.message)}`,
    );
  }
}

/**
 * csv-parse builds an error object for each row that is not as wide as the first, even if it is told to relax, and that
 * takes twenty times as long as the row. It has no option against that, so it is made to expect whatever comes.
 */
function expectAnyWidth(parser: object): void {
  const { state } = parser as { state: { record: readonly string[] } };
  Object.defineProperty(state, "expectedRecordLength", { get: () => state.record.length, set() {} });
}
