/** Tables whose columns are set apart by spaces, which may also stand within a cell. */

import type { Row } from "../cells.ts";
import { better, findHeader, FIRST_ROWS, type HeaderGuess } from "../header/header.ts";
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
export function findAlignedHeader(
  text: string,
  reading: Reading,
): (HeaderGuess & { readonly cut: Cutter }) | undefined {
  const lines = text.split(/\r\r\n|\r\n|\n|\r/).map((line, index) => ({ line, number: index + 1 }))
    .filter(({ line }) => !isRule(line)).slice(0, FIRST_ROWS);
  // A header may be marked as a comment.
  const unmarked = (line: string): string => line.replace(/^(\s*)[#%]/, "$1 ");
  let best: HeaderGuess & { readonly cut: Cutter } | undefined;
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
  const spans = (header !== undefined && spansOf([header, ...body], width, true)) || spansOf(body, width, false);
  const full = body.filter((line) => byWords(line).length === width);
  // Lines that are not aligned at all can leave gaps in the same places by chance.
  const isAligned = spans && 2 * full.filter((line) => cutAt(line, spans).includes("")).length <= full.length;
  const byPlace: Cutter[] = isAligned ? [(line) => cutAt(line, spans)] : [];
  const isWords = full.length === body.length;
  const ways = isWords ? [byWords, byGaps, ...byPlace] : [byGaps, ...byPlace, byWords];
  return (line) => {
    for (const way of ways) {
      const cells = way(line);
      if (cells.length === width) return cells;
    }
    return byWords(line);
  };
}

/**
 * The runs of places in which some line has a character, if they make `width` columns. A run that follows a single space
 * may continue a cell: if no header stands over it, or where the header is out of line, if the fewest lines use it.
 */
function spansOf(lines: readonly string[], width: number, hasHeader: boolean): Span[] | undefined {
  const isUsed = new Array<string>(Math.max(0, ...lines.map(({ length }) => length))).fill(" ");
  for (const line of lines) for (let at = 0; at < line.length; at++) if (line[at] !== " ") isUsed[at] = "x";
  const runs = Array.from(isUsed.join("").matchAll(/x+/g), ({ index, 0: { length } }): Span => [index, index + length]);
  const uses = runs.map((run) => lines.map((line) => line.slice(...run).trim() !== ""));
  const users = uses.map((used) => used.filter(Boolean).length);
  const loose = [...runs.keys()].filter((run) =>
    run > 0 && runs[run][0] - runs[run - 1][1] === 1 && (hasHeader ? !uses[run][0] : 2 * users[run] <= lines.length)
  ).sort((one, other) => users[one] - users[other]);
  const joined = new Set(hasHeader ? loose : loose.slice(0, Math.max(0, runs.length - width)));
  const spans: Span[] = [];
  runs.forEach((run, index) => joined.has(index) ? spans[spans.length - 1][1] = run[1] : spans.push(run));
  return spans.length === width ? spans : undefined;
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
