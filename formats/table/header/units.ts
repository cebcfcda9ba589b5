/** What a header says about its column's numbers. */

import type { Axis } from "../values/angles.ts";
import { allWordsOf } from "./labels.ts";

const LENGTHS: Readonly<Record<string, RegExp>> = {
  km: /^(km|км|kilomet(er|re|ro|ri)s?)$/,
  m: /^(m|м|met(er|re|ro|ri)s?)$/,
  cm: /^cm$/,
  mm: /^mm$/,
  mi: /^(mi|miles?)$/,
  ft: /^(ft|ftus|feet|foot)$/,
  yd: /^(yd|yards?)$/,
};
const METRES: Readonly<Record<string, number>> = {
  km: 1000,
  m: 1,
  cm: 0.01,
  mm: 0.001,
  mi: 1609.344,
  ft: 0.3048,
  yd: 0.9144,
};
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
  const words = allWordsOf(label);
  return Object.keys(LENGTHS).find((unit) => words.some((word) => LENGTHS[unit].test(word)));
}

/** The unit of length that a word is. */
export function unitNamed(word: string): string | undefined {
  return Object.keys(LENGTHS).find((unit) => LENGTHS[unit].test(word.toLowerCase()));
}

/** How many of one such unit another is. */
export function factorBetween(from: string, to: string): number {
  return METRES[from] / METRES[to];
}

export function isInRadians(label: string): boolean {
  return allWordsOf(label).some((word) => /^(rad|radians?)$/.test(word));
}

/** Whether a header counts degrees to the south or the west, as "Longitude (W)" does. "(E/W)" does not. */
export function countsBackwards(label: string, axis: Axis): boolean {
  const words = allWordsOf(label).join(" ");
  return BACKWARDS[axis].test(words) && !FORWARDS[axis].test(words) &&
    !NO_HEMISPHERE.test(label.replace(/(?<=[a-z])\(s\)/, "'s").toLowerCase());
}
