/** Settings as people type them, held to their rules. */

import { parseDecimal, plain, SAFE_DIGITS, unlessSafe } from "./numeral.ts";
import { UNIT_NAME } from "./reach.ts";
import { AMOUNT, breach } from "./rules.ts";
import { type Given, OWN_TERMS, type SettingName, settingOf } from "./settings.ts";
import { factorBetween, type Scale, timeNamed, unitNamed, unitOf } from "./units.ts";

/** A value as `Given` has it, or why the text is none, in the words that follow "but". */
export interface Typed {
  readonly value: string;
  readonly fault?: string;
}

/** A length keeps any unit, as that of the sites is not yet known. */
export function typed(name: SettingName, text: string): Typed {
  const { rule, choices, unit, suffix } = settingOf(name);
  if (choices) {
    const [words, value] = [Object.keys(choices), text.toLowerCase()];
    return { value, fault: words.includes(value) ? undefined : `it must be one of ${words.join(", ")}` };
  }
  if (name === "unit" && !UNIT_NAME.test(text)) return { value: text, fault: "it must be a short word, such as min" };
  if (!rule) return { value: text };
  if (splitUnit(text)[1].toLowerCase() === suffix?.toLowerCase()) return typed(name, splitUnit(text)[0]);
  const [digits, word] = unit === "length" ? splitUnit(text) : [text, ""];
  const value = parseDecimal(digits);
  const isStrange = word !== "" && !unitNamed(word) && !timeNamed(word) && !Number.isNaN(value);
  const fault = isStrange
    ? "its unit must be km, m, mi, yd or ft, or on a matrix s, min or h"
    : breach(rule, value, unlessSafe(digits, value));
  return { value: text, fault };
}

/** "500 m" as "500" and "m". */
export function splitUnit(text: string): [digits: string, word: string] {
  const [, digits, word] = /^(.*?)\s*([\p{L}%]*)$/su.exec(text)!;
  return [digits, word];
}

/** A length that keeps its rule, as a number in the unit of `scale`. */
export function inUnit(length: string, scale: Scale): Typed {
  const [value, word] = splitUnit(length);
  const isTime = timeNamed(word) !== undefined;
  const [from, unit] = [word, unitOf(scale) ?? ""].map(isTime ? timeNamed : unitNamed);
  if (!from || from === unit) return { value };
  if (isTime && !scale.links) return { value, fault: "a time needs a matrix of travel times" };
  if (!unit) {
    const cause = scale.links
      ? `the matrix's lengths are in no known unit of ${isTime ? "time" : "distance"}`
      : "the sites' x and y have no known unit";
    return { value, fault: `${cause}. Give a plain number, in theirs` };
  }
  const converted = (Number(value) * factorBetween(from, unit)).toPrecision(SAFE_DIGITS);
  return { value: plain(converted), fault: breach(AMOUNT, Number(converted)) };
}

/** Whether a line ROLE=HEADER of a list's columns names one of its own terms, and which. */
export function termIn(line: string): string | undefined {
  const role = /^\s*(\w+)\s*=/.exec(line)?.[1].toLowerCase();
  return Object.keys(OWN_TERMS).find((term) => term === role);
}

/** A list's own column for a term counts as the column for both lists. */
export function isGiven(given: Given, name: SettingName): boolean {
  const lines = `${given["existing.columns"] ?? ""}\n${given["candidate.columns"] ?? ""}`.split("\n");
  return given[name] !== undefined || lines.some((line) => `${termIn(line)}Column` === name);
}

/** Those of some settings that are given. */
export function among(given: Given, names: readonly SettingName[]): Given {
  return Object.fromEntries(names.filter((name) => given[name] !== undefined).map((name) => [name, given[name]]));
}

/** The values of a setting that repeats, as `Given` has them: a line each. */
export function linesOf(values: readonly string[]): string {
  return values.map((value) => value.replace(/\s+/g, " ")).join("\n");
}
