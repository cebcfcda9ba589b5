import { diskAt, type Hop } from "./hop.ts";

/** The standard deviation of a jolt, in radii. */
const JOLT = 0.35;

/** Jolts a disk and the neighbours that it touches. */
export const shake: Hop = (cover, random) => {
  const site = diskAt(cover, random.below(cover.count));
  for (let disk = 0; disk < cover.count; disk++) {
    const radius = cover.radius(disk);
    if (cover.distance(disk, site.x, site.y) > site.radius + radius) continue;
    const jolt = JOLT * Math.min(radius, site.radius);
    cover.place(disk, cover.x(disk) + jolt * random.normal(), cover.y(disk) + jolt * random.normal(), radius);
  }
  return [site];
};
