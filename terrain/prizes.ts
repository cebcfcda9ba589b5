/** What it is worth to reach each site: much where few good places do. These are about the duals of the cover. */

import type { Served } from "./survey.ts";

/** A place that is worth this much less than the best, as a share, is used e times less. */
const SOFTNESS = 0.04;
/** Places that are worth less than this share of the best are not used at all. */
const LEAST_WORTH = 0.65;
/** A prize moves by this power of how far its site is short of hubs, which counts between those limits. */
const STEP = 0.07;
const LEAST_DEPTH = 0.02;
const MOST_DEPTH = 20;
/** No prize falls below this share of the mean, so that it can come back. */
const LEAST_PRIZE = 1e-3;

/** What the hubs are to do. */
export interface Aim {
  /** How many new hubs each site wants in reach. */
  readonly needs: Float64Array;
  /** Only the links up to this length count. */
  readonly reach: number;
  /** Where sites may be left out: the new hubs, what each site is worth, and how much of that may be missed. */
  readonly choice?: { readonly hubs: number; readonly worths: Float64Array; readonly missable: number };
}

export function worthOf({ sites, lengths }: Served, prizes: Float64Array, reach: number): number {
  let worth = 0;
  for (let at = 0; at < sites.length; at++) worth += prizes[sites[at]] * +(lengths[at] <= reach);
  return worth;
}

/** In each turn, parts of hubs go to the places by their worth, and a site's prize rises if it has too few. */
export function adjust(
  prizes: Float64Array,
  places: readonly Served[],
  { needs, reach, choice }: Aim,
  turns: number,
): void {
  const worths = new Float64Array(places.length);
  const depths = new Float64Array(prizes.length);
  for (let turn = 0; turn < turns; turn++) {
    let best = 0;
    for (let place = 0; place < places.length; place++) {
      best = Math.max(best, worths[place] = worthOf(places[place], prizes, reach));
    }
    if (best === 0) return;
    let used = 0;
    depths.fill(0);
    for (let place = 0; place < places.length; place++) {
      if (worths[place] < LEAST_WORTH * best) continue;
      const { sites, lengths } = places[place];
      const use = Math.exp((worths[place] / best - 1) / SOFTNESS);
      for (let at = 0; at < sites.length; at++) depths[sites[at]] += use * +(lengths[at] <= reach);
      used += use;
    }
    const total = prizes.reduce((sum, prize, site) => sum + prize * needs[site], 0);
    const hubs = choice?.hubs ?? total / best;
    const least = LEAST_PRIZE * total / prizes.length;
    for (let site = 0; site < prizes.length; site++) {
      const depth = Math.max(LEAST_DEPTH, Math.min(MOST_DEPTH, depths[site] * hubs / used / needs[site]));
      const prize = Math.max(least, prizes[site] * depth ** -STEP);
      prizes[site] = needs[site] === 0 ? 0 : Math.min(prize, choice ? choice.worths[site] : best);
    }
  }
}
