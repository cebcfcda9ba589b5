/** What the header of a matrix's column says of it. */

import { timeNamed, unitNamed } from "../../model/units.ts";
import { allWordsOf } from "../table/header/labels.ts";
import { lengthUnitOf } from "../table/header/units.ts";

const SITE =
  /^(sites?|from|origins?|orig|o|source|src|start|input|demand|customer|client|sensor|von|quelle|origine|origen)$/;
const PLACE =
  /^(places?|to|destinations?|dest|dst|d|target|end|near|candidates?|facility|facilities|hubs?|nach|ziel|destino)$/;
/** Words that only say that a column has keys. */
const KEY = /^(id|oid|fid|objectid|key|code|name|no|nr|number|index|point|node|zone)$/;
const LENGTH =
  /^(lengths?|distances?|dist|times?|durations?|costs?|loss|impedance|distanz|entfernung|zeit|dauer|duree|temps)$/;
const DECIBELS = /^(db|decibels?)$/;

function wordsOf(label: string): string[] {
  // "OriginID" and "originid" are the same.
  return allWordsOf(label.replace(/dB/g, "db")).map((word) => KEY.test(word) ? word : word.replace(/(?<=..)o?id$/, ""));
}

/**
 * 1 for a header that speaks of sites or of where a way begins, −1 for one that speaks of its other end, and else 0.
 */
export function leanOf(label: string): number {
  const words = wordsOf(label);
  const lean = (some: readonly string[]): number =>
    +some.some((word) => SITE.test(word)) - +some.some((word) => PLACE.test(word));
  // A corner such as "from/to" names the rows first.
  return lean(words) || lean(words.filter((word) => SITE.test(word) || PLACE.test(word)).slice(0, 1));
}

/** Whether it is a header such as "to_id", and not the key of one place, such as "Facility 2". */
export function namesRole(label: string): boolean {
  return leanOf(label) !== 0 && !/\d|^.$/.test(label) &&
    wordsOf(label).every((word) => [SITE, PLACE, KEY].some((kind) => kind.test(word)));
}

/** Whether it numbers the rows or ranks them. */
export function namesNumber(label: string): boolean {
  const words = wordsOf(label);
  return words.length > 0 && (words.includes("rank") || words.every((word) => KEY.test(word)) || namesRole(label));
}

export function namesLength(label: string): boolean {
  return wordsOf(label).some((word) => LENGTH.test(word)) || unitIn(label) !== undefined;
}

/** The unit that the header of the lengths names. */
export function unitIn(label: string): string | undefined {
  const words = wordsOf(label);
  // A single letter may be anything.
  const time = words.map((word) => DECIBELS.test(word) ? "dB" : word.length > 1 && timeNamed(word)).find(Boolean);
  // In "min_distance", it is the least.
  const isLeast = words[0] === "min" && words.length > 1;
  return words.some(unitNamed) ? lengthUnitOf(label) : !isLeast && time || undefined;
}
