import type { Hop } from "./hop.ts";

/** The range of the share of its radius that the disk loses. */
const LOSS = [0.4, 0.9] as const;

/** Shrinks a disk towards one side, leaving the other side to its neighbours. */
export const shrink: Hop = (relaxation, { random }) => {
  const disk = random.below(relaxation.count);
  const site = relaxation.at(disk);
  const loss = site.radius * random.between(...LOSS);
  const angle = random.angle();
  relaxation.place(disk, site.x + loss * Math.cos(angle), site.y + loss * Math.sin(angle), site.radius - loss);
  return site;
};
