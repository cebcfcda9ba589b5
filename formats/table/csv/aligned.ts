/** Tables whose columns are set apart by spaces, which may also stand within a cell. */

import type { Row } from "../cells.ts";
import { better, type Candidate, findHeader, FIRST_ROWS } from "../header/header.ts";
import type { Reading } from "../options.ts";

const WORD = /"(?:[^"]|"")*"(?!\S)|\S+/g;
const GAP = /\s{2,}|\t/;
/** A line that is drawn below a header, or around a table. */
const RULE = /^[\s\-=_+─]*$/;

/** A line's cells. There are more or fewer than the table has columns if it fits none of the ways to cut it. */
export type Cutter = (line: string) => string[];
type Span = [from: number, to: number];

export const byWords: Cutter = (line) =>
  line.match(WORD)?.map((word) => /^".*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word) ?? [];
const byGaps: Cutter = (line) => line.trim().split(GAP).map((cell) => cell.replace(/^"([^"]*)"$/, "$1"));

export function isRule(line: string): boolean {
  return RULE.test(line);
}

/** The header among a text's first lines, and the way to cut those below it. */
export function findAlignedHeader(text: string, reading: Reading): (Candidate & { readonly cut: Cutter }) | undefined {
  const lines = text.split(/\r\r\n|\r\n|\n|\r/).map((line, index) => ({ line, number: index + 1 }))
    .filter(({ line }) => !isRule(line)).slice(0, FIRST_ROWS);
  // A header may be marked as a comment.
  const unmarked = (line: string): string => line.replace(/^(\s*)[#%]/, "$1 ");
  let best: Candidate & { readonly cut: Cutter } | undefined;
  for (const cutHeader of [byGaps, byWords]) {
    const rough = findHeader(lines.map(({ line, number }) => ({ cells: cutHeader(unmarked(line)), number })), reading);
    const top = lines.findIndex(({ line, number }) =>
      rough ? number === rough.row : cutHeader(line).length > 2 && !/(^|\s)[-+]?[\d.,]+(\s|$)/.test(line)
    );
    if (top < 0 && !(rough && reading.noHeader)) continue;
    const body = lines.slice(top + 1).map(({ line }) => line);
    const header = top < 0 ? undefined : unmarked(lines[top].line);
    const width = cutHeader(header ?? body[0]).length;
    const cut = cutterFor(body, width, header);
    const rows = lines.map(({ line, number }, index): Row => (
      { cells: index <= top ? cutHeader(unmarked(line)) : cut(line), number }
    ));
    const found = findHeader(rows, reading);
    const misfits = body.filter((line) => cut(line).length !== width).length;
    if (found) best = better(best, { ...found, demerits: [misfits, ...found.demerits], cut });
  }
  return best;
}

/** Wide gaps are the surest sign. Single spaces part cells only if the first lines have no cell with a space. */
function cutterFor(body: readonly string[], width: number, header: string | undefined): Cutter {
  const spans = [spansOf(body), header === undefined ? [] : spansOf([...body, header], header)]
    .reverse().find(({ length }) => length === width);
  const byPlace: Cutter[] = spans ? [(line) => cutAt(line, spans)] : [];
  const isWords = body.every((line) => byWords(line).length === width);
  const ways = isWords ? [byWords, byGaps, ...byPlace] : [byGaps, ...byPlace, byWords];
  return (line) => {
    for (const way of ways) {
      const cells = way(line);
      if (cells.length === width) return cells;
    }
    return byWords(line);
  };
}

/** The runs of places in which some line has a character. A run that only continues a cell joins the one before. */
function spansOf(lines: readonly string[], header?: string): Span[] {
  const isUsed = new Array<string>(Math.max(0, ...lines.map(({ length }) => length))).fill(" ");
  for (const line of lines) for (let at = 0; at < line.length; at++) if (line[at] !== " ") isUsed[at] = "x";
  const spans: Span[] = [];
  for (const { index: from, 0: { length } } of isUsed.join("").matchAll(/x+/g)) {
    const has = (line: string): boolean => line.slice(from, from + length).trim() !== "";
    const last = spans.at(-1);
    const continues = header === undefined ? 2 * lines.filter(has).length < lines.length : !has(header);
    if (last && continues && from - last[1] === 1) last[1] = from + length;
    else spans.push([from, from + length]);
  }
  return spans;
}

/** Each word goes to the span that it touches, or else to the one before it. One that touches two gives no cells. */
function cutAt(line: string, spans: readonly Span[]): string[] {
  const cells = spans.map(() => "");
  let column = 0;
  for (const { index: from, 0: word } of line.matchAll(/\S+/g)) {
    while (column + 1 < spans.length && from + word.length > spans[column + 1][0]) {
      if (from < spans[column++][1]) return [];
    }
    cells[column] += cells[column] === "" ? word : ` ${word}`;
  }
  return cells;
}
