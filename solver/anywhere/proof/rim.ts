import { chord2, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Catchment } from "../columns/catchment.ts";
import type { Offers } from "../columns/offers.ts";

/** With more points on the rim, their pairs and triples cost more than they save. */
export const MOST_ON_RIM = 4;

const POINTS = new Int32Array(MOST_ON_RIM);

/**
 * A smallest disk rests on two or three points of its rim. Returns the least radius from `least` on that the rim's
 * points allow, which is Infinity if they allow none, and `least` itself if they are too many or include a cell.
 */
export function leastRadius(
  offers: Offers,
  catchment: Catchment,
  centre: Float64Array,
  inner: number,
  least: number,
): number {
  const { next, items: { places, firstCell, firstWitness, curvature } } = offers;
  let count = 0;
  for (let index = 0; index < catchment.length; index++) {
    const offer = catchment.list[index];
    if (offer >= firstCell && offer < firstWitness) return least;
    for (let item = offer; item >= 0; item = next[item]) {
      if (next[offer] >= 0 && Math.sqrt(chord2(places, SPOT_STRIDE * item, centre, 0)) < inner) continue;
      if (count === MOST_ON_RIM) return least;
      POINTS[count++] = SPOT_STRIDE * item;
    }
  }
  // A cap of chord c fits in a ball whose squared radius is c²·(1 − κ·c²).
  const floor2 = least * least * (1 - curvature * least * least);
  let best2 = Infinity;
  for (let p = 1; p < count; p++) {
    for (let q = 0; q < p; q++) {
      const pq = chord2(places, POINTS[p], places, POINTS[q]);
      if (pq / 4 >= floor2) best2 = Math.min(best2, pq / 4);
      for (let r = 0; r < q; r++) {
        const radius2 = enclosing2(
          pq,
          chord2(places, POINTS[p], places, POINTS[r]),
          chord2(places, POINTS[q], places, POINTS[r]),
        );
        if (radius2 >= floor2) best2 = Math.min(best2, radius2);
      }
    }
  }
  return best2 === Infinity || 4 * curvature * best2 > 1
    ? Infinity
    : Math.sqrt(2 * best2 / (1 + Math.sqrt(1 - 4 * curvature * best2)));
}

/** The squared radius of the smallest ball around a triangle, from its squared sides. */
function enclosing2(a: number, b: number, c: number): number {
  const longest = Math.max(a, b, c);
  const shortest = Math.min(a, b, c);
  const middle = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  const excess = shortest + (middle - longest);
  // r = c / 2·sin C, where the law of cosines gives the widest angle C, unless that is obtuse.
  return excess <= 0 ? longest / 4 : longest / (4 - excess / shortest * (excess / middle));
}
