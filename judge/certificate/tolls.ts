import type { Point } from "../../model/point.ts";
import type { Bundle } from "./bundles.ts";
import { Choice } from "./choice.ts";
import { distance, type Ground } from "./ground.ts";
import type { Meter } from "./refusal.ts";

/** Whether an existing hub can collect no more than toll + radius² + load², at any radius. */
export function paysToll(hub: Point, toll: number, bundles: readonly Bundle[], ground: Ground, meter: Meter): boolean {
  const centre = ground.locate(hub.x, hub.y);
  const choice = new Choice(bundles, ground.capacity, meter);
  const away = Float64Array.from(
    choice.bundles,
    ({ places, span }) => places.reduce((most, place) => Math.max(most, distance(place, centre)), 0) - span,
  );
  const radii = away.filter((radius) => radius <= ground.reach).sort();
  const all = Int32Array.from(away.keys());

  /** The sets whose farthest bundle is at one of the radii from `first` to `last`. */
  function clears(first: number, last: number): boolean {
    const ranks = all.filter((bundle) => away[bundle] <= radii[last]);
    meter.add(all.length);
    if (choice.relax(ranks, ranks.length, 0, 0) <= toll + ground.radiusCost(radii[first])) return true;
    const middle = (first + last) >> 1;
    return radii[first] < radii[last] && clears(first, middle) && clears(middle + 1, last);
  }
  return radii.length === 0 || clears(0, radii.length - 1);
}
