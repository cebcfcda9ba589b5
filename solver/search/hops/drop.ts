import { burden, diskAt, favour, type Hop } from "./hop.ts";

/** Drops a disk, most often one that does little. */
export const drop: Hop = (cover, random) => {
  if (cover.count === 1) return [];
  const disk = favour(cover, random, 5, (disk) => -burden(cover, disk)), site = diskAt(cover, disk);
  cover.drop(disk);
  return [site];
};
