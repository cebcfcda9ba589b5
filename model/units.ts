/** Units of length. */

import type { Instance } from "./instance.ts";
import { figure } from "./wording.ts";

const UNITS: Readonly<Record<string, { readonly metres: number; readonly words: RegExp }>> = {
  km: { metres: 1000, words: /^(km|км|kilomet(er|re|ro|ri)s?)$/ },
  m: { metres: 1, words: /^(m|м|met(er|re|ro|ri)s?)$/ },
  cm: { metres: 0.01, words: /^cm$/ },
  mm: { metres: 0.001, words: /^mm$/ },
  mi: { metres: 1609.344, words: /^(mi|miles?)$/ },
  ft: { metres: 0.3048, words: /^(ft|ftus|feet|foot)$/ },
  yd: { metres: 0.9144, words: /^(yd|yards?)$/ },
};

/** Those that a matrix may be in as well. */
const TIMES: Readonly<Record<string, { readonly seconds: number; readonly words: RegExp }>> = {
  s: { seconds: 1, words: /^(s|secs?|seconds?)$/ },
  min: { seconds: 60, words: /^(mins?|minutes?)$/ },
  h: { seconds: 3600, words: /^(h|hrs?|hours?)$/ },
};

export const UNIT_NAMES: readonly string[] = Object.keys(UNITS);

/** What tells the unit of an instance's lengths. */
export type Scale = Pick<Instance, "origin" | "unit"> & { readonly links?: { readonly unit?: string } };

/** The unit of the links, or without any that of the map. */
export function unitOf(scale: Scale): string | undefined {
  return scale.links ? scale.links.unit : mapUnitOf(scale);
}

/** Kilometres on the Earth, and on a plane the unit of x and y, if that is known. */
export function mapUnitOf({ origin, unit }: Scale): string | undefined {
  return origin ? "km" : UNIT_NAMES.find((name) => name === unit);
}

/** The unit that a word is. */
export function unitNamed(word: string): string | undefined {
  return UNIT_NAMES.find((unit) => UNITS[unit].words.test(word.toLowerCase()));
}

export function timeNamed(word: string): string | undefined {
  return Object.keys(TIMES).find((unit) => TIMES[unit].words.test(word.toLowerCase()));
}

/** How many of one unit another of its kind is. */
export function factorBetween(from: string, to: string): number {
  return from in TIMES ? TIMES[from].seconds / TIMES[to].seconds : UNITS[from].metres / UNITS[to].metres;
}

/** A text, and then any unit: "6.2 km", or with another `joint` a header such as "distance_km". */
export function withUnit(scale: Scale, text: string, joint: string = " "): string {
  const unit = unitOf(scale);
  return unit ? text + joint + unit : text;
}

/** The scale of the map, whatever that of the links is. */
export function mapScaleOf({ origin, unit }: Scale): Scale {
  return { origin, unit };
}

/** A scale on which lengths have this unit. */
export function scaleIn(unit?: string): Scale {
  return { links: { unit } };
}

/** " in a straight line" where a reader might think of roads, and else nothing. */
export function wayOf({ origin, links, terrain }: Scale & Pick<Instance, "terrain">): string {
  return origin && !links && !terrain ? " in a straight line" : "";
}

export function lengthFigure(scale: Scale, length: number, digits: number = 3): string {
  return withUnit(scale, figure(length, digits));
}
