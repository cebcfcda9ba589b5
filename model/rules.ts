import { compareDecimals, toNumeral } from "./numeral.ts";
import { grouped } from "./wording.ts";

/** The values that a field may take. */
export interface Rule {
  readonly least: number;
  readonly most: number;
  readonly whole: boolean;
}

export const SITE_COUNT: Rule = { least: 1, most: 5_000_000, whole: true };
/** The hubs for the least cost, and for the goals that cover. */
export const HUB_COUNT: Rule = { least: 1, most: 1_000, whole: true };
export const COVERING_HUB_COUNT: Rule = { ...HUB_COUNT, most: 100_000 };
export const CANDIDATE_COUNT: Rule = { least: 1, most: 100_000, whole: true };
export const CANDIDATE_ROW: Rule = { least: 1, most: Number.MAX_SAFE_INTEGER, whole: true };
export const PERCENT: Rule = { least: 0, most: 100, whole: false };
export const COORDINATE: Rule = { least: -1e9, most: 1e9, whole: false };
/** A demand or a cost constant. */
export const AMOUNT: Rule = { least: 0, most: 1e15, whole: false };

/** The whole numbers from 1 to `most`. */
export function upTo(most: number): Rule {
  return { least: 1, most, whole: true };
}

/**
 * How `value` breaks `rule`, as the words that follow "but", or nothing if it does not. `written` is
 * its text, where the double may have been rounded onto a limit or onto a whole number.
 */
export function breach(rule: Rule, value: unknown, written?: string): string | undefined {
  if (typeof value !== "number" || value !== value) return "it must be a decimal number";
  const { least, most, whole } = rule;
  const long = written !== undefined;
  if (value < least || (long && value === least && compareDecimals(written, String(least)) < 0)) {
    return least === 0 ? "it must not be negative" : `it must be at least ${show(least)}`;
  }
  if (value > most || (long && value === most && compareDecimals(written, String(most)) > 0)) {
    return `it must be at most ${show(most)}`;
  }
  if (whole && (!Number.isInteger(value) || (long && toNumeral(written).exponent < 0))) {
    return "it must be a whole number";
  }
}

function show(limit: number): string {
  return /0{9}$/.test(String(limit)) ? limit.toExponential().replace("+", "") : grouped(limit);
}

/** Throws unless an argument of the library keeps to its rule. */
export function insist(name: string, rule: Rule, value: unknown): void {
  const fault = breach(rule, value);
  if (fault === undefined) return;
  const message = `Cannot use ${name}: it is ${typeof value === "string" ? `"${value}"` : String(value)}, but ${fault}`;
  throw typeof value === "number" ? new RangeError(message) : new TypeError(message);
}

export function isList(values: unknown): values is ArrayLike<unknown> {
  return typeof values === "object" && values !== null && "length" in values;
}

/** The index of the first value that breaks `rule`, or −1. */
export function firstBreach(rule: Rule, values: ArrayLike<unknown>): number {
  for (let index = 0; index < values.length; index++) {
    if (breach(rule, values[index]) !== undefined) return index;
  }
  return -1;
}
