/** A matrix in CSV, TSV or aligned text, which may be larger than a string can be. */

import { InputError } from "../../model/errors.ts";
import { LINK_COUNT } from "../../model/reach.ts";
import { count } from "../../model/wording.ts";
import { widthOf } from "../table/cells.ts";
import { byWords, isRule } from "../table/csv/aligned.ts";
import { bestOf, cutsOf, declaresDelimiter, HEAD_LENGTH, textOfHead, widthOfAll } from "../table/csv/delimiters.ts";
import { forEachLine, forEachRow } from "../table/csv/rows.ts";
import type { Reading } from "../table/options.ts";
import { CR, decoderFor, LF, piecesOf } from "../table/text.ts";
import { chunksOf, peek } from "../text/source.ts";
import type { Census, Grid } from "./grid.ts";

/** Room for a row with a length for each of the most sites. */
const LONGEST_ROW = 1 << 26;
/** Room for the most links, with several columns each. */
const MOST_BYTES = 8e9;
/** The rows above and among the pairs that are none: the header and its titles. */
const OTHER_ROWS = 50;

type Chunks = AsyncIterable<Uint8Array>;

export function tooManyLinks(): InputError {
  return new InputError(
    `Cannot read the table: it may have at most ${count(LINK_COUNT.most, "pair")}. Leave the long ones out`,
  );
}

/**
 * Counting is ten times as quick as reading, so it goes first. `again` gives the text once more, and else it is held.
 */
export async function gridOfText(source: Chunks, reading: Reading, again?: () => Promise<Chunks>): Promise<Grid> {
  const { head, chunks } = await peek(chunksOf(source), HEAD_LENGTH);
  const decoder = await decoderFor(reading);
  const cut = bestOf(await cutsOf(await textOfHead(head, decoder)));
  const delimiter = widthOfAll(cut.rows) < 2 && !cut.fault ? " " : cut.delimiter;
  const held: Uint8Array[] = [];
  const census = await censusOf(chunks, delimiter, (chunk) => again || held.push(chunk.slice()));
  async function* letGo(): Chunks {
    for (held.reverse(); held.length > 0;) yield held.pop()!;
  }
  return {
    noun: "row",
    delimiter,
    census,
    async forEach(visit) {
      const pieces = piecesOf(await again?.() ?? letGo(), decoder);
      if (delimiter === " ") return await forEachLine(pieces, (line, row) => isRule(line) || visit(byWords(line), row));
      await forEachRow(pieces, delimiter, (fields, row) => {
        if (widthOf(fields) > 0 && !(row < OTHER_ROWS && declaresDelimiter(fields))) visit(fields, row);
        return true;
      }, LONGEST_ROW);
    },
  };
}

/** Counts the rows and the cells that are not empty. A delimiter within quotes makes a cell too many. */
async function censusOf(chunks: Chunks, delimiter: string, onChunk: (chunk: Uint8Array) => unknown): Promise<Census> {
  // 1 for a byte that ends a cell, and 3 for one that also ends a row.
  const endings = new Uint8Array(256);
  endings[delimiter.charCodeAt(0)] = 1;
  endings[LF] = endings[CR] = 3;
  const tally = { rows: 0, cells: 0, open: 0, bytes: 0 };
  for await (const chunk of chunks) {
    onChunk(chunk);
    countIn(chunk, endings, tally);
    if (tally.rows > LINK_COUNT.most + OTHER_ROWS || (tally.bytes += chunk.length) > MOST_BYTES) throw tooManyLinks();
  }
  countIn(Uint8Array.of(LF), endings, tally);
  return tally;
}

/** `open` has the bits of `endings` for the cell and the row that have begun. */
function countIn(chunk: Uint8Array, endings: Uint8Array, tally: { rows: number; cells: number; open: number }): void {
  let { open } = tally;
  let rows = 0;
  let cells = 0;
  for (let at = 0; at < chunk.length; at++) {
    const ending = endings[chunk[at]];
    cells += open & ending & 1;
    rows += (open & ending) >> 1;
    open = ending === 0 ? 3 : open & ~ending;
  }
  Object.assign(tally, { rows: tally.rows + rows, cells: tally.cells + cells, open });
}
