import { favour, type Hop } from "./hop.ts";

/** Drops a disk, most often one that does little. The last one stays as it is. */
export const drop: Hop = (cover, random) => {
  const burden = (disk: number): number => cover.span(disk) ** 2 + cover.problem.loadCost * cover.load(disk) ** 2;
  const disk = favour(cover, random, (disk) => -burden(disk));
  const site = cover.at(disk);
  if (cover.count > 1) cover.drop(disk);
  return site;
};
