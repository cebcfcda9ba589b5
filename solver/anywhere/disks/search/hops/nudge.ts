import type { Hop } from "./hop.ts";

/** The centre moves, and the radius changes, by up to this share of the radius. */
const FARTHEST = 0.2;

/** Moves a disk a little, so that it and its neighbours come to rest on other sites. */
export const nudge: Hop = (relaxation, { random }) => {
  const disk = random.below(relaxation.count);
  const site = relaxation.at(disk);
  const way = FARTHEST * site.radius * random.unit();
  const angle = random.angle();
  const radius = site.radius + way * random.between(-1, 1);
  relaxation.place(disk, site.x + way * Math.cos(angle), site.y + way * Math.sin(angle), radius);
  return site;
};
