/** Input that cannot be read. The message names the place and the cause, and is fit to show to a user. */
export class InputError extends SyntaxError {
  /** Always the name of the class. */
  override name = "InputError";
}

/** A layout file that breaks the rules of the problem, and so scores 0. */
export class InfeasibleError extends InputError {
  /** Always the name of the class. */
  override name = "InfeasibleError";
}

/** A package that could be neither found nor downloaded. */
export class MissingPackageError extends Error {
  /** Always the name of the class. */
  override name = "MissingPackageError";
}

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

/** "1 sensor", "1,200 sensors". */
export function count(amount: number, noun: string): string {
  return `${grouped(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** A whole number with commas between its thousands. `Intl` would cost the contest path its start-up. */
export function grouped(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}
