import type { Hop } from "./hop.ts";

/** The radius grows by this share, plus up to 1. Less would only fall back. */
const LEAST_GROWTH = 0.3;
/** A disk is swallowed once the rim passes its centre by this share of its radius. */
const DEPTH = 0.5;
const MOST_SWALLOWED = 3;

/** Grows a disk over its neighbours, and drops those that it swallows. */
export const swell: Hop = (relaxation, { random }) => {
  const grown = random.below(relaxation.count);
  const old = relaxation.radius(grown);
  const growth = old * (LEAST_GROWTH + random.unit());
  const angle = random.angle();
  const x = relaxation.x(grown) + growth * Math.cos(angle);
  const y = relaxation.y(grown) + growth * Math.sin(angle);
  const radius = old + growth;
  relaxation.place(grown, x, y, radius);
  const site = relaxation.at(grown);
  for (let disk = relaxation.count - 1; disk >= 0 && relaxation.dropped < MOST_SWALLOWED; disk--) {
    const other = relaxation.radius(disk);
    if (other < radius && relaxation.distance(disk, x, y) + DEPTH * other < radius) relaxation.drop(disk);
  }
  return site;
};
