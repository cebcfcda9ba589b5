/** Numbers as people type them into a field. */

import { inUnit, splitUnit, type Typed, typed } from "../../model/given.ts";
import { parseDecimal } from "../../model/numeral.ts";
import { type SettingName, settingOf } from "../../model/settings.ts";
import { type Scale, unitOf } from "../../model/units.ts";

/** Digits with a point that may stand for thousands, as in "40.000". */
const POINTED = /^[1-9]\d{0,2}\.\d{3}$/;
const GROUPED = /^-?[1-9]\d{0,2}([,'\s]\d{3})+(\.\d*)?$/;
/** Follows a range that was typed for sites without a known unit, once they have one. */
const NO_UNIT = "units";

/**
 * A length may have a unit, if the sites have one. A decimal comma is taken, as some keyboards offer nothing else. A
 * comma or a point that could stand between thousands is refused.
 */
export function readNumber(name: SettingName, text: string, scale: Scale = {}): Typed {
  const [kind, unit] = [settingOf(name).unit, unitOf(scale)];
  const [digits, word] = splitUnit(text);
  const isSpare = (name === "serve" && word === "%") || (kind === "seconds" && word === "s") ||
    (kind === "length" && scale.links !== undefined && word === (unit ?? NO_UNIT));
  const bare = (isSpare ? digits : text).replace(",", ".");
  if (GROUPED.test(digits)) {
    return { value: bare, fault: "it must have no marks between its thousands, and a point before its decimals" };
  }
  const whole = digits.replaceAll(".", "");
  if (POINTED.test(digits) && !typed(name, whole).fault) {
    return { value: bare, fault: `its point could stand between thousands. Write ${whole}, or else ${sureOf(digits)}` };
  }
  if (kind === "length" && word === NO_UNIT && unit) {
    const examples = scale.links ? `${digits} ${unit}` : `${digits} m or ${digits} km`;
    return { value: bare, fault: `it was typed before lengths were in ${unit}. Write ${examples}` };
  }
  const checked = typed(name, bare);
  if (checked.fault || kind !== "length") return checked;
  // A unit stays, as a range that has one is not doubted.
  return { ...inUnit(bare, scale), value: splitUnit(bare).join("") };
}

/** An entry whose point is known to be a decimal one, written so that `readNumber` has no doubt. */
export function sureOf(text: string): string {
  const [digits] = splitUnit(text.trim());
  if (!POINTED.test(digits)) return text;
  return text.replace(digits, digits.endsWith("0") ? String(Number(digits)) : `${digits}0`);
}

/** The text of a range that was typed for lengths in one unit, once they are in another. */
export function rangeCarried(text: string, from: string | undefined, to: string | undefined): string {
  const [digits, word] = splitUnit(text.trim());
  if (from === to || digits === "") return text;
  if (word === "") return `${digits} ${from ?? NO_UNIT}`;
  return word === NO_UNIT && !to ? digits : text;
}

/** A coordinate on a plane, or NaN. */
export function readCoordinate(text: string): number {
  return GROUPED.test(text) ? NaN : parseDecimal(text.replace(",", "."));
}
