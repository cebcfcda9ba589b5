/** Values as they stand in a message. */

import { plain } from "./numeral.ts";

/**
 * What a front end's users call an option, perhaps with a value: `options.decimal = ","` in the library, and
 * `--decimal comma` in the command. A message that gives advice takes the name from here.
 */
export type Vocabulary<Option extends string> = (option: Option, value?: string) => string;

/** Characters of a user's value that a message shows. */
const MOST_SHOWN = 40;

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
