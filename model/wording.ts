/** Values as they stand in a message. */

import { plain } from "./numeral.ts";

/**
 * What a front end's users call an option, perhaps with a value: `options.decimal = ","` in the library, and
 * `--decimal comma` in the command. A message that gives advice takes the name from here.
 */
export type Vocabulary<Option extends string> = (option: Option, value?: string) => string;

/** Characters of a user's value that a message shows. */
const MOST_SHOWN = 40;
/** More than a share of the demand loses to rounding. */
const SHARE_ROUNDING = 1e-12;

/** A user's text in quotes, cut short, and with nothing left in it that a terminal would act on. */
export function quote(text: string, most: number = MOST_SHOWN): string {
  return printable(JSON.stringify(text.length > most ? `${text.slice(0, most)}…` : text));
}

/** Escapes control characters, and those that hide or reorder text. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${character.codePointAt(0)?.toString(16).padStart(4, "0")}`,
  );
}

/** "1 site", "1,200 sites". */
export function count(amount: number, noun: string): string {
  return `${grouped(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** A whole number with commas between its thousands. `Intl` would cost the contest path its start-up. */
export function grouped(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A number for people to read: rounded to `digits` digits, though never within its whole part. */
export function figure(value: number | string, digits: number = 6): string {
  const number = Number(value);
  const size = Math.abs(number);
  if (size >= 1e15 || (size < 1e-4 && size > 0)) return Number(number.toPrecision(digits)).toExponential();
  const [whole, decimals] = plain(size >= 10 ** digits ? Math.round(size) : size.toPrecision(digits)).split(".");
  return `${number < 0 ? "-" : ""}${grouped(Number(whole))}${decimals ? `.${decimals}` : ""}`;
}

/** Items in a sentence, "a, b and c", with a count in place of those past the first `most`. */
export function series(items: readonly (string | number)[], most: number = Infinity, total = items.length): string {
  const shown = items.slice(0, most);
  if (total > shown.length) shown.push(`${grouped(total - shown.length)} more`);
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

/** A message with a full stop, unless it has its own end. */
export function asSentence(text: string): string {
  return /[.?]$/.test(text) ? text : `${text}.`;
}

/** A share in percent, rounded down to a tenth, so that it says 100% only of all. */
export function shareFigure(share: number): string {
  const tenths = share >= 1 ? 1000 : Math.min(999, Math.floor(1000 * (share + SHARE_ROUNDING)));
  return tenths === 0 && share > 0 ? "under 0.1%" : `${tenths / 10}%`;
}

/** A lower bound to `digits` digits, rounded down so that it stays true. An upper one is rounded up. */
export function boundFigure(lowerBound: number, digits: number = 6, round = Math.floor): string {
  if (lowerBound === 0) return "0";
  const power = Math.floor(Math.log10(lowerBound)) + 1 - digits;
  // A figure keeps all of its whole part, until it takes an exponent.
  const unit = 10 ** (lowerBound < 1e15 ? Math.min(0, power) : power);
  return figure(round(lowerBound / unit) * unit, digits);
}

/** Rows as lines whose columns line up: the first `words` of them at the left, and the others at the right. */
export function aligned(rows: readonly (readonly string[])[], words: number): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column]?.length ?? 0)));
  const padded = (cell: string, column: number): string =>
    column < words ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((cells) => `${cells.map(padded).join("  ").trimEnd()}\n`).join("");
}
