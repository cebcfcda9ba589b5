/** Where places are too many for a search, it looks at an even choice of the best. */

import { widthFor } from "../../geometry/runs.ts";
import { indices } from "../../run/arrays.ts";
import { type Field, LEAST_CHARGE } from "./field.ts";

/** A list that is not this much longer than is wanted stays whole. */
const LONGER = 2;
/** Under a capacity, this share of a list is for the places that carry most for their price, wherever they stand. */
const CARRIERS = 0.25;

export interface Shortlist {
  /** 1 for each place on it. */
  readonly isListed: Uint8Array;
  /** About how far a place that is left out lies from one that is on it, or 0 if none is left out. */
  readonly width: number;
}

/** The existing hubs, and from each of about `count` runs of places those that offer most for their price. */
export function shortlistOf(field: Field, count: number): Shortlist {
  const { geometry, placeCount, ranges, capacities, charges, blur, redundancy, hasCapacity, units, budget } = field;
  const isListed = new Uint8Array(placeCount);
  if (!geometry || placeCount <= LONGER * redundancy * count) return { isListed: isListed.fill(1), width: 0 };
  const groundOf = (place: number): number => Math.min(ranges[place] ** 2, Number.MAX_VALUE ** 0.5);
  const roomOf = (place: number): number => Math.min(capacities[place], units.total);
  const perCharge = (offerOf: (place: number) => number): Float64Array =>
    charges.map((charge, place) => offerOf(place) / (charge + LEAST_CHARGE));
  const measures = (hasCapacity ? [roomOf, groundOf, (place: number) => groundOf(place) * roomOf(place)] : [groundOf])
    .map(perCharge);
  const width = widthFor(geometry.places, redundancy * count, blur);
  const ends = geometry.places.cut((_from, _to, span) => span <= width);
  for (const values of measures) {
    for (let run = 1; run < ends.length; run++) {
      let best = ends[run - 1];
      for (let place = best + 1; place < ends[run]; place++) if (values[place] > values[best]) best = place;
      isListed[best] = 1;
    }
  }
  if (hasCapacity) {
    const least = measures[0].toSorted()[placeCount - 1 - Math.floor(CARRIERS * count)];
    for (const place of indices(placeCount)) if (measures[0][place] > least) isListed[place] = 1;
  }
  for (const home of field.homes) isListed[home] = 1;
  budget.steps += 10 * placeCount;
  return { isListed, width };
}
