import { diskAt, type Hop } from "./hop.ts";

/** Shrinks a disk towards one side, leaving the other side to its neighbours. */
export const shrink: Hop = (cover, random) => {
  const disk = random.below(cover.count), site = diskAt(cover, disk);
  const loss = site.radius * random.between(0.2, 0.8), angle = random.angle();
  cover.place(disk, site.x + loss * Math.cos(angle), site.y + loss * Math.sin(angle), site.radius - loss);
  return [site];
};
