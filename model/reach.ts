/** Who reaches whom, and at what length, where that is not a straight line. */

import type { Rule } from "./rules.ts";

/** The pairs that a matrix may list. */
export const LINK_COUNT: Rule = { least: 0, most: 50_000_000, whole: true };
/** A length is 0 or at least this, so that its square never underflows. */
export const LEAST_LENGTH = 1e-100;
/** What a unit may be called. Every output can show that as it is. */
export const UNIT_NAME = /^[\p{L}%°$€£¥][\p{L}\p{M}\p{N}%°$€£¥./_ -]{0,23}$/u;

/**
 * The length from each site to each place that it has a link to. A site's links are those from its entry in `starts` up
 * to the next site's.
 */
export interface Links {
  /** The places. Each existing hub and each candidate has one of these as its `key`. */
  readonly keys: readonly string[];
  /** It has one entry more than there are sites. */
  readonly starts: Int32Array;
  /** Each link's place, by its index among the keys. They rise within a site. */
  readonly places: Int32Array;
  /** Each link's length. Without these, the links only say who reaches whom, and each length counts as 0. */
  readonly lengths?: Float64Array;
  /** What the outputs call the unit of the lengths. */
  readonly unit?: string;
}

interface Keyed {
  readonly key?: string;
}

const indexOfKey = new WeakMap<Links["keys"], Map<string | undefined, number>>();
const areWhole = new WeakMap<Float64Array, boolean>();

/** The index of each place's key among the links' keys, or −1. */
export function indicesOf({ keys }: Links, places: readonly Keyed[]): Int32Array {
  if (!indexOfKey.has(keys)) indexOfKey.set(keys, new Map(keys.map((key, index) => [key, index])));
  const indices = indexOfKey.get(keys)!;
  return new Int32Array(places.length).map((_, place) => indices.get(places[place].key) ?? -1);
}

/** The length from a site to the place with that index among the keys, or Infinity if they have no link. */
export function lengthOf({ starts, places, lengths }: Links, site: number, place: number): number {
  let low = starts[site];
  for (let high = starts[site + 1]; low < high;) {
    const middle = (low + high) >> 1;
    if (places[middle] < place) low = middle + 1;
    else high = middle;
  }
  return low < starts[site + 1] && places[low] === place ? lengths?.[low] ?? 0 : Infinity;
}

/** Tells `visit` each of some places that a site has a link to, by its index among those, until that returns true. */
export type LinkWalker = (site: number, visit: (place: number, length: number) => boolean | void) => boolean;

export function walkerOver(links: Links, some: readonly Keyed[]): LinkWalker {
  const { starts, places, lengths } = links;
  const among = new Int32Array(links.keys.length).fill(-1);
  indicesOf(links, some).forEach((place, index) => among[place] = index);
  return (site, visit) => {
    for (let at = starts[site]; at < starts[site + 1]; at++) {
      if (among[places[at]] >= 0 && visit(among[places[at]], lengths?.[at] ?? 0)) return true;
    }
    return false;
  };
}

/** The nearest of a walker's places to a site. It is −1, at Infinity, if the site has no link to any. */
export function nearestBy(walk: LinkWalker, site: number): { nearest: number; distance: number } {
  const found = { nearest: -1, distance: Infinity };
  walk(site, (nearest, distance) => void (distance < found.distance && Object.assign(found, { nearest, distance })));
  return found;
}

export function hasWholeLengths({ lengths }: Links): boolean {
  if (lengths && !areWhole.has(lengths)) areWhole.set(lengths, lengths.every(Number.isInteger));
  return !lengths || areWhole.get(lengths)!;
}

/** What bears on the questions that can be asked of some links. */
export interface Traits {
  readonly hasLengths: boolean;
  /** Whether some pair has no link. */
  readonly hasHoles: boolean;
}

export function traitsOf({ keys, starts, places, lengths }: Links): Traits {
  return { hasLengths: lengths !== undefined, hasHoles: places.length < (starts.length - 1) * keys.length };
}

/** Whether there is any length to speak of. */
export function hasLengths({ links }: { readonly links?: Links }): boolean {
  return !links || links.lengths !== undefined;
}
