/** What a header says about its column's numbers. */

import { factorBetween, UNIT_NAMES, unitNamed } from "../../../model/units.ts";
import type { Axis } from "../values/angles.ts";
import { allWordsOf } from "./labels.ts";

const FORWARDS: Readonly<Record<Axis, RegExp>> = {
  latitude: /\b(n|north|nord|norte|noord)\b|北|북위/,
  longitude: /\b(e|east|ost|est|este|leste|oost)\b|[东東]|동경/,
};
const BACKWARDS: Readonly<Record<Axis, RegExp>> = {
  latitude: /\b(s|south|sud|sued|sur|sul|zuid|poludniowa)\b|ю ш|южная|南[纬緯]|남위/,
  longitude: /\b(w|west|ouest|oeste|ovest|zachodnia)\b|з д|западная|西[经經経]|서경/,
};
/** A header that explains its signs, or how it writes minutes and seconds, or that has an s for its grammar. */
const NO_HEMISPHERE = /negativ|[(,;] ?[-−] ?[a-z]|\bm\W{1,3}s\b|[a-z]['’]s\b/;

/** The unit of length that a header names. */
export function lengthUnitOf(label: string): string | undefined {
  const named = allWordsOf(label).map(unitNamed);
  return UNIT_NAMES.find((unit) => named.includes(unit));
}

/** For a column of heights, which are in metres unless its header names another unit. */
export function toMetresFrom(label: string): (height: number) => number {
  const metres = factorBetween(lengthUnitOf(label) ?? "m", "m");
  return (height) => metres * height;
}

export function isInRadians(label: string): boolean {
  return allWordsOf(label).some((word) => /^(rad|radians?)$/.test(word));
}

/** The steps in a degree, for a header such as "latitudeE7" or "latitude_i", under which devices give whole numbers. */
export function stepsIn(label: string): number {
  const [, power = "0", isWhole] = /^\w*(?:lat|lon|lng)[a-z]*(?:[ _]?e([5-7])|(_i|(?<=itude)i))$/i.exec(label) ?? [];
  return 10 ** (isWhole ? 7 : Number(power));
}

/** Whether a header counts degrees to the south or the west, as "Longitude (W)" does. "(E/W)" does not. */
export function countsBackwards(label: string, axis: Axis): boolean {
  const words = allWordsOf(label).join(" ");
  return BACKWARDS[axis].test(words) && !FORWARDS[axis].test(words) &&
    !NO_HEMISPHERE.test(label.replace(/(?<=[a-z])\(s\)/, "'s").toLowerCase());
}
