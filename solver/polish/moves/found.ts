import type { Move } from "../workshop.ts";

/** Supports that the new hub takes in after its first, at most. */
const MOST_TAKEN = 5;

/** Opens a hub on a rim, and lets it take in a few of the supports nearest to it. */
export const found: Move = (workshop) => {
  const { partition } = workshop, seed = workshop.anySupport(workshop.anyHub());
  workshop.lookAround(seed);
  const hub = workshop.near[workshop.nearCount - 1];
  if (hub.size > 0) return;
  partition.move(seed, hub);
  partition.refitAll();
  const { x, y } = partition.problem;
  for (let left = workshop.random.below(MOST_TAKEN + 1); left > 0; left--) {
    let nearest = -1, least = Infinity;
    for (let k = 0; k < workshop.nearCount - 1; k++) {
      const { circle, size } = workshop.near[k];
      for (let which = 0; which < 3 && size > 0; which++) {
        const support = circle.support(which), distance2 = hub.circle.distance2(x[support], y[support]);
        if (distance2 >= least) continue;
        least = distance2;
        nearest = support;
      }
    }
    if (nearest < 0) break;
    partition.move(nearest, hub);
    partition.refitAll();
  }
  workshop.trim();
};
