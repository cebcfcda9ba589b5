import type { Move } from "../neighbourhood.ts";

/** Moves one site to a near hub. */
export const relocate: Move = (neighbourhood) => {
  const hub = neighbourhood.anyHub();
  const site = neighbourhood.anyMember(hub);
  neighbourhood.lookAround(site);
  neighbourhood.partition.move(site, neighbourhood.anyNeighbour(hub));
};
