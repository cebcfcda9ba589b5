import type { Move } from "../neighbourhood.ts";

/** Moves one sensor to a near hub. */
export const relocate: Move = (neighbourhood) => {
  const hub = neighbourhood.anyHub();
  const sensor = neighbourhood.anyMember(hub);
  neighbourhood.lookAround(sensor);
  neighbourhood.partition.move(sensor, neighbourhood.anyNeighbour(hub));
};
