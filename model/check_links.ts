import type { Instance } from "./instance.ts";
import { indicesOf, LEAST_LENGTH, LINK_COUNT, type Links, UNIT_NAME } from "./reach.ts";
import { AMOUNT, insist } from "./rules.ts";

/** Throws a `TypeError` or a `RangeError` unless any links of an instance fit its sites and its places. */
export function checkLinks({ links, isUnplaced, x, existing = [], candidates }: Instance): void {
  if (links === undefined) {
    if (isUnplaced) throw new RangeError("Cannot use instance.isUnplaced: it needs instance.links");
    return;
  }
  const { keys, starts, places, lengths, unit }: Partial<Links> = links ?? {};
  const areArrays = Array.isArray(keys) && starts instanceof Int32Array && places instanceof Int32Array &&
    (lengths === undefined || lengths instanceof Float64Array);
  if (!areArrays) {
    const wanted = "keys must be an array, starts and places an Int32Array each, and any lengths a Float64Array";
    throw new TypeError(`Cannot use instance.links: its ${wanted}`);
  }
  insist("instance.links.places.length", LINK_COUNT, places.length);
  const own = indicesOf(links, [...existing, ...candidates ?? []]);
  const fault = !candidates
    ? "it needs instance.candidates"
    : unit !== undefined && !(typeof unit === "string" && UNIT_NAME.test(unit))
    ? "its unit must be a short word"
    : own.includes(-1) || new Set(own).size < own.length
    ? "each existing hub and each candidate must have another of its keys"
    : starts.length !== x.length + 1 || starts[0] !== 0 || starts[x.length] !== places.length
    ? "its starts must run from 0 to the count of links, with one entry more than there are sites"
    : lengths && lengths.length !== places.length
    ? "it must have a length for each link"
    : faultAmong(links);
  if (fault) throw new RangeError(`Cannot use instance.links: ${fault}`);
}

function faultAmong({ keys, starts, places, lengths }: Links): string | undefined {
  for (let site = 0; site + 1 < starts.length; site++) {
    if (starts[site + 1] < starts[site]) return `its starts fall after site ${site + 1}`;
    for (let at = starts[site]; at < starts[site + 1]; at++) {
      if (!(places[at] > (at > starts[site] ? places[at - 1] : -1) && places[at] < keys.length)) {
        return `the places of site ${site + 1} must be rising indices of its keys`;
      }
      const length = lengths?.[at] ?? 0;
      if (length !== 0 && !(length >= LEAST_LENGTH && length <= AMOUNT.most)) {
        return `site ${site + 1} has the length ${length}, but each must be 0, or from 1e-100 to 1e15`;
      }
    }
  }
}
