import { quote } from "./wording.ts";

/** Letters that may stand for the name that they begin. */
const SHORTEST_START = 3;
/** A slip of the hand spoils one letter in this many, and two in a word at most. */
const LETTERS_PER_SLIP = 3;
const MOST_SLIPS = 2;

/** The name that `typed` narrowly misses, if there is one. */
export function nearMiss(typed: string, names: readonly string[]): string | undefined {
  const word = typed.toLowerCase();
  const slips = names.map((name) => name.toLowerCase()).map((name) =>
    word.length >= SHORTEST_START && name.startsWith(word) ? 0 : edits(word, name)
  );
  const fewest = Math.min(...slips);
  return fewest <= Math.min(MOST_SLIPS, word.length / LETTERS_PER_SLIP) ? names[slips.indexOf(fewest)] : undefined;
}

/** Throws a `TypeError` if an argument of the library has a key that is none of `known`, as it may be misspelt. */
export function refuseUnknown(argument: string, value: object, known: readonly string[]): void {
  const [key] = Object.entries(value).find(([key, entry]) => entry !== undefined && !known.includes(key)) ?? [];
  if (key === undefined) return;
  const meant = nearMiss(key, known);
  const advice = meant ? `Did you mean ${meant}?` : `The keys are ${known.join(", ")}`;
  throw new TypeError(`Cannot use ${argument}: it has the unknown key ${quote(key)}. ${advice}`);
}

/** The fewest letters to add, drop, change, or swap with the next, that turn one word into another. */
function edits(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let at = 0; at < from.length; at++) {
    const above = rows[at];
    const row = [at + 1];
    for (let column = 0; column < to.length; column++) {
      const isSwap = at > 0 && column > 0 && from[at] === to[column - 1] && from[at - 1] === to[column];
      const changed = isSwap ? rows[at - 1][column - 1] + 1 : above[column] + +(from[at] !== to[column]);
      row.push(Math.min(row[column] + 1, above[column + 1] + 1, changed));
    }
    rows.push(row);
  }
  return rows[from.length][to.length];
}
