/** How well a header fits a role. */

import { ROLES } from "../../../model/settings.ts";
import { quote, series } from "../../../model/wording.ts";
import type { Role } from "../options.ts";
import { FILLER, LIKELY_DEMANDS, OTHER_NAMES, PLAIN_NAMES } from "./words.ts";

/** The fits, best first: the plain name or the user's pick, another exact name, and a word of a longer header. */
export const PLAIN = 0;
export const EXACT = 1;
export const PARTIAL = 2;
export const NO_FIT = Infinity;

/** Scripts that set no spaces between their words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hangul}]/u;
/** A longer list of columns shows only the likely ones. */
const SHORT_LIST = 12;
const LONGEST_LABEL = 100;

const NAMES = new Map(ROLES.map((role) => [role, allWordsOf(`${PLAIN_NAMES[role]} ${OTHER_NAMES[role]}`)]));
const LIKELY = [...NAMES.get("demand")!, ...allWordsOf(LIKELY_DEMANDS)];

export function fold(label: string): string {
  return label.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** A header's words, without what stands in brackets. */
export function wordsOf(label: string): string[] {
  return fold(label).replace(/\([^()]*\)|\[[^[\]]*\]/g, " ").match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** All words of a header, without accents, and with "geoLat2" taken apart. */
export function allWordsOf(label: string): string[] {
  const spaced = label.slice(0, 1000).replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll})/gu, " ");
  return fold(spaced).normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ł", "l").normalize("NFC")
    .match(/\p{L}+/gu) ?? [];
}

/** Whether one of a role's names is a word of the header. */
export function mentions(label: string, role: Role): boolean {
  const names = role === "demand" ? LIKELY : NAMES.get(role) ?? [];
  return allWordsOf(label).some((word) =>
    names.includes(word) || (UNSPACED.test(word) && names.some((name) => UNSPACED.test(name) && word.includes(name)))
  );
}

export function fitOf(label: string, role: Role): number {
  const words = wordsOf(label).filter((word) => !FILLER.test(word));
  if (words.length === 1 && PLAIN_NAMES[role].split(" ").includes(words[0])) return PLAIN;
  if (words.length === 1 && /^\p{L}+$/u.test(words[0]) && NAMES.get(role)?.includes(allWordsOf(words[0]).join(""))) {
    return EXACT;
  }
  return role !== "demand" && mentions(label, role) ? PARTIAL : NO_FIT;
}

/** Whether a header for both coordinates puts the longitude first, if it says. */
export function putsLongitudeFirst(label: string): boolean | undefined {
  const words = allWordsOf(label).flatMap((word) =>
    /^(lat|lon|lng|long)(lat|lon|lng|long)$/.exec(word)?.slice(1) ?? word
  );
  const [latitude, longitude] = (["latitude", "longitude"] as const)
    .map((role) => words.findIndex((word) => mentions(word, role)));
  if (latitude >= 0 && longitude >= 0 && latitude !== longitude) return longitude < latitude;
  return /\bx ?y\b/.test(words.join(" ")) || undefined;
}

/** Headers for a message. A long list leaves out only columns that cannot be the answer. */
export function list(labels: readonly string[], mayBeIt: (column: number) => boolean = () => true): string {
  const shown = labels.filter((_, column) => labels.length <= SHORT_LIST || mayBeIt(column));
  return series(shown.map((label) => quote(label, LONGEST_LABEL)), Infinity, labels.length) || "nothing";
}
