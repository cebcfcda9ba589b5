import { favour, type Hop } from "./hop.ts";

/** Drops a disk, most often one that does little. The last one stays as it is. */
export const drop: Hop = (relaxation, { random }) => {
  const burden = (disk: number): number =>
    relaxation.span(disk) ** 2 + relaxation.problem.loadCost * relaxation.load(disk) ** 2;
  const disk = favour(relaxation, random, (disk) => -burden(disk));
  const site = relaxation.at(disk);
  if (relaxation.count > 1) relaxation.drop(disk);
  return site;
};
