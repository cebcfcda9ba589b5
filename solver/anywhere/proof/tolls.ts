import { arc2, lift, SPOT_STRIDE } from "../../geometry/space.ts";
import { surplusAt } from "../columns/items.ts";
import { Offers } from "../columns/offers.ts";
import type { Duals, Programme } from "../columns/programme.ts";

/** What it takes to measure an offer from a hub, and to sort it into place. */
const MEASURING_STEPS = 40;

/**
 * The most that each existing hub can collect beyond radius² + load², if it may take the last offer in part. Every
 * length is taken to be off by `blur`.
 */
export function fairTolls(programme: Programme, duals: Duals, blur: number): Float64Array {
  const { items, items: { curvature, span, reach, capacity }, budget } = programme;
  const offers = new Offers(items, programme.case, duals);
  const { prize, demand } = offers;
  const ranked = offers.ranked.filter((offer) => prize[offer] > 0);
  const centre = new Float64Array(SPOT_STRIDE);
  return Float64Array.from(items.existing, ({ x, y }) => {
    lift(curvature, x, y, centre, 0);
    const away = Float64Array.from(ranked, (offer) => Math.sqrt(offers.distance2(offer, centre)) - span[offer]);
    const radii = away.filter((radius) => radius <= reach + blur).sort();
    let toll = 0;
    budget.steps += MEASURING_STEPS * ranked.length;

    function collected(radius: number): number {
      let prizes = 0;
      let load = 0;
      budget.steps += ranked.length;
      for (let rank = 0; rank < ranked.length; rank++) {
        const offer = ranked[rank];
        if (away[rank] > radius + blur) continue;
        const tangent = prize[offer] / (2 * demand[offer]);
        if (load + demand[offer] > Math.min(tangent, capacity)) {
          return tangent > load ? prizes - 2 * tangent * load + surplusAt(items, tangent) : prizes - load * load;
        }
        prizes += prize[offer];
        load += demand[offer];
      }
      return prizes - load * load;
    }

    /** Branch and bound on the radii: those from `first` to `last` collect at most the last's, and cost the first's. */
    function search(first: number, last: number): void {
      const most = collected(radii[last]) - arc2(curvature, Math.max(0, radii[first] - 2 * blur));
      if (most <= toll) return;
      if (radii[first] === radii[last]) return void (toll = most);
      search((first + last >> 1) + 1, last);
      search(first, first + last >> 1);
    }
    if (radii.length > 0) search(0, radii.length - 1);
    return toll;
  });
}
