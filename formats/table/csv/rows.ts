import { InputError } from "../../../model/errors.ts";
import { loadPackage } from "../../../model/packages.ts";
import { count, printable } from "../../../model/wording.ts";
import { LONGEST_ROW } from "../text.ts";

/** Calls `visit` with the fields and the number of each row, as a spreadsheet counts them, until it returns false. */
export async function forEachRow(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  delimiter: string,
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
  let row = 0;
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
  // The parser's build for browsers takes text, but no Uint8Array.
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      const fault = await new Promise((written) => parser.write(utf8.decode(chunk, { stream: true }), written));
      if (fault || isOver) return;
    }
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
      `Cannot read row ${Number(error.records) + 1}: ${causes[error.code] ?? printable(error.message)}`,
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
