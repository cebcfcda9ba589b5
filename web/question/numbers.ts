/** Numbers as people type them into a field. */

import { factorBetween, unitNamed } from "../../formats/table/header/units.ts";
import { parseDecimal, plain, SAFE_DIGITS, unlessSafe } from "../../model/numeral.ts";
import { breach } from "../../model/rules.ts";
import { type SettingName, settingOf } from "../../model/settings.ts";

/** A number as the command takes it, or why the text is none, in the words that follow "but". */
export interface Typed {
  readonly numeral: string;
  readonly fault?: string;
}

/**
 * A length may have a unit, and is then given in the sites' `unit`. A decimal comma is taken, as some keyboards offer
 * nothing else, unless it could stand between thousands.
 */
export function readNumber(name: SettingName, text: string, unit?: string): Typed {
  const { rule, unit: kind } = settingOf(name);
  const [, digits, word] = /^(.*?)\s*([\p{L}%]*)$/su.exec(text)!;
  const from = kind === "length" ? unitNamed(word) : undefined;
  const bare = from || (name === "serve" && word === "%") || (kind === "seconds" && word === "s") ? digits : text;
  const numeral = bare.replace(",", ".");
  if (/^[1-9]\d{0,2}([,'\s]\d{3})+(\.\d*)?$/.test(bare)) {
    return { numeral, fault: "it must have no marks between its thousands, and a point before its decimals" };
  }
  const value = parseDecimal(numeral);
  if (kind === "length" && word && !from && Number.isFinite(parseDecimal(digits.replace(",", ".")))) {
    return { numeral, fault: "its unit must be km, m, mi, yd or ft" };
  }
  const fault = breach(rule!, value, unlessSafe(numeral, value));
  if (fault || !from || from === unit) return { numeral, fault };
  if (!unit) return { numeral, fault: "the sites' x and y have no known unit. Give a plain number, in theirs" };
  const converted = (value * factorBetween(from, unit)).toPrecision(SAFE_DIGITS);
  return { numeral: plain(converted), fault: breach(rule!, Number(converted)) };
}
