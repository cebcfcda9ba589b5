/** Where the range is sought under a redundancy, it must hold each site's backups too. */

import { hubsInRadius } from "../../../model/goals/goals.ts";

import type { Field } from "./field.ts";
import { NONE } from "./reach.ts";

/** The search about a site widens by this factor, in squares, until it has enough hubs. */
const WIDER = 2.5;

/**
 * For each served site, the squared chord that the layout needs for it: to its own hub, and to any backups that the range
 * must hold. It is Infinity for a site that has too few of those among `places`.
 */
export function neededGaps2(field: Field, places: readonly number[], placeOf: Int32Array): Float64Array {
  const gaps2 = new Float64Array(placeOf.length).map((_, site) =>
    placeOf[site] === NONE ? 0 : field.gap2(placeOf[site], site)
  );
  const wanted = hubsInRadius(field.instance);
  if (wanted === 1) return gaps2;
  const hubs = field.reach.among(places);
  const nearest2 = new Float64Array(wanted);
  let last2 = 0;
  for (let site = 0; site < placeOf.length; site++) {
    if (placeOf[site] === NONE) continue;
    // Sites lie in the order of a tree, so each needs about what the last one did.
    let reach2 = Math.max(last2, gaps2[site], field.blur ** 2);
    nearest2.fill(Infinity);
    for (let near = -1; near < places.length && nearest2[wanted - 1] === Infinity;) {
      near = hubs.findNear(site, reach2 *= WIDER);
      nearest2.fill(Infinity);
      for (let index = 0; index < near; index++) {
        const place = hubs.found[index];
        if (field.reaches(place, site)) insert(nearest2, field.gap2(place, site));
      }
      field.budget.steps += hubs.work + near;
    }
    if (nearest2[wanted - 1] < Infinity) last2 = nearest2[wanted - 1];
    gaps2[site] = Math.max(gaps2[site], nearest2[wanted - 1]);
  }
  return gaps2;
}

/** Puts a value into a rising list, whose greatest then drops out. */
function insert(rising: Float64Array, value: number): void {
  let at = rising.length;
  for (; at > 0 && rising[at - 1] > value; at--) if (at < rising.length) rising[at] = rising[at - 1];
  if (at < rising.length) rising[at] = value;
}
