import type { Hop } from "./hop.ts";

/** The radius grows by this share, plus up to 1. Less would only fall back. */
const LEAST_GROWTH = 0.15;
/** A disk is swallowed once the rim passes its centre by this share of its radius. */
const DEPTH = 0.5;
const MOST_SWALLOWED = 3;

/** Grows a disk over its neighbours, and drops those that it swallows. */
export const swell: Hop = (cover, random) => {
  const grown = random.below(cover.count);
  const old = cover.radius(grown);
  const growth = old * (LEAST_GROWTH + random.unit() ** 2);
  const angle = random.angle();
  const x = cover.x(grown) + growth * Math.cos(angle);
  const y = cover.y(grown) + growth * Math.sin(angle);
  const radius = old + growth;
  cover.place(grown, x, y, radius);
  const site = cover.at(grown);
  for (let disk = cover.count - 1; disk >= 0 && cover.dropped < MOST_SWALLOWED; disk--) {
    const other = cover.radius(disk);
    if (other < radius && cover.distance(disk, x, y) + DEPTH * other < radius) cover.drop(disk);
  }
  return site;
};
