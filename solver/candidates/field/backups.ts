/** Each site's second or later hub: a backup that the range must hold, or the end of a list of near places. */

import { hubsInRadius } from "../../../model/goals/goals.ts";
import type { Field } from "./field.ts";
import { NONE, type Reach } from "./reach.ts";

/** The search about a point widens by this factor, in squares, until it has enough hubs. */
const WIDER = 2.5;

/**
 * Returns the function that tells the squared chord from a point to the `rank`-th nearest of the `hubs` that reach it,
 * or Infinity if there are too few. It is told one that this cannot be below.
 */
export function rankedGap2Finder(
  field: Field,
  reach: Reach,
  hubs: readonly number[],
  rank: number,
  reaches: (place: number, point: number) => boolean,
): (point: number, least2: number) => number {
  const finder = reach.among(hubs);
  const nearest2 = new Float64Array(rank);
  const longest2 = field.longestRange ** 2;
  // Points lie in the order of a tree, so each needs about what the last one did. Links are quickest read in one go.
  let last2 = 0;
  return (point, least2) => {
    let reach2 = field.geometry ? Math.max(last2, least2, field.blur ** 2) : Infinity;
    for (let isLast = hubs.length < rank; !isLast;) {
      const near = finder.findNear(point, reach2 *= WIDER);
      nearest2.fill(Infinity);
      for (let index = 0; index < near; index++) {
        const place = finder.found[index];
        if (reaches(place, point)) insert(nearest2, reach.gap2(place, point));
      }
      field.budget.steps += finder.work + near;
      if (nearest2[rank - 1] < Infinity) return last2 = nearest2[rank - 1];
      isLast = near === hubs.length || reach2 >= longest2;
    }
    return Infinity;
  };
}

/**
 * For each served site, the squared chord that the layout needs for it: to its own hub, and to any backups that the
 * range must hold. It is Infinity for a site that has too few of those among `places`.
 */
export function neededGaps2(field: Field, places: readonly number[], placeOf: Int32Array): Float64Array {
  const gaps2 = new Float64Array(placeOf.length).map((_, site) =>
    placeOf[site] === NONE ? 0 : field.gap2(placeOf[site], site)
  );
  const wanted = hubsInRadius(field.instance);
  if (wanted === 1) return gaps2;
  const backupGap2 = rankedGap2Finder(field, field.reach, places, wanted, (place, site) => field.reaches(place, site));
  return gaps2.map((gap2, site) => placeOf[site] === NONE ? 0 : Math.max(gap2, backupGap2(site, gap2)));
}

/** Puts a value into a rising list, whose greatest then drops out. */
function insert(rising: Float64Array, value: number): void {
  let at = rising.length;
  for (; at > 0 && rising[at - 1] > value; at--) if (at < rising.length) rising[at] = rising[at - 1];
  if (at < rising.length) rising[at] = value;
}
