/** Numbers as people type them into a field. */

import { inUnit, splitUnit, type Typed, typed } from "../../model/given.ts";
import { type SettingName, settingOf } from "../../model/settings.ts";

/**
 * A length may have a unit, if the sites have one. A decimal comma is taken, as some keyboards offer
 * nothing else, unless it could stand between thousands.
 */
export function readNumber(name: SettingName, text: string, unit?: string): Typed {
  const kind = settingOf(name).unit;
  const [digits, word] = splitUnit(text);
  const isSpare = (name === "serve" && word === "%") || (kind === "seconds" && word === "s");
  const bare = (isSpare ? digits : text).replace(",", ".");
  if (/^[1-9]\d{0,2}([,'\s]\d{3})+(\.\d*)?$/.test(digits)) {
    return { value: bare, fault: "it must have no marks between its thousands, and a point before its decimals" };
  }
  const checked = typed(name, bare);
  if (checked.fault || kind !== "length") return checked;
  // A unit stays, as a range that has one is not doubted.
  return { ...inUnit(bare, unit), value: splitUnit(bare).join("") };
}
