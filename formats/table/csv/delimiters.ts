/** The first rows of a text under each delimiter that it may have. */

import { InputError } from "../../../model/errors.ts";
import { type Row, widthOf } from "../cells.ts";
import { FIRST_ROWS } from "../header/header.ts";
import { CR, type Decoder, LF, piecesOf } from "../text.ts";
import { forEachRow } from "./rows.ts";

const DELIMITERS = [",", ";", "\t", "|"];
/** Bytes within which the header must come. */
export const HEAD_LENGTH = 1 << 16;

export interface Cut {
  readonly delimiter: string;
  /** Those that are not empty. */
  readonly rows: readonly Row[];
  /** The wrong delimiter, or the end of the head, can leave a quotation open. */
  readonly fault?: InputError;
}

/** The text of a file's first bytes, of which there are `HEAD_LENGTH` or more unless it ends sooner. */
export async function textOfHead(head: Uint8Array, decoder: Decoder): Promise<string> {
  let text = "";
  const top = head.length < HEAD_LENGTH ? head : withoutLastLine(head.subarray(0, 2 * HEAD_LENGTH));
  for await (const piece of piecesOf([top], decoder)) text += piece;
  return text;
}

/** The last line may be cut short, even within a letter. */
function withoutLastLine(head: Uint8Array): Uint8Array {
  return head.subarray(
    0,
    Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1 || head.findLastIndex((byte) => byte < 0x80) + 1,
  );
}

export function declaresDelimiter(fields: readonly string[]): boolean {
  return /^\s*sep=/i.test(fields[0]);
}

export async function cutsOf(head: string): Promise<Cut[]> {
  const declared = /^\s*"?sep=(.)/i.exec(head)?.[1];
  const cuts: Cut[] = [];
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const rows: Row[] = [];
    const fault = await forEachRow([head], delimiter, (cells, number) => {
      if (widthOf(cells) > 0 && !declaresDelimiter(cells)) rows.push({ cells, number });
      return rows.length < FIRST_ROWS;
    }).catch((error) => {
      if (error instanceof InputError) return error;
      throw error;
    });
    cuts.push({ delimiter, rows, fault: fault || undefined });
  }
  return cuts;
}

/** The cut that looks most like a table, whatever its header says. */
export function bestOf(cuts: readonly Cut[]): Cut {
  return cuts.reduce((best, cut) => isBetterCut(cut.rows, best.rows) ? cut : best);
}

export function widthOfAll(rows: readonly Row[]): number {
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
