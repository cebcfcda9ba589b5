import type { Move } from "../neighbourhood.ts";

/** Moves one sensor to a near hub. */
export const relocate: Move = (workshop) => {
  const hub = workshop.anyHub();
  const sensor = workshop.anyMember(hub);
  workshop.lookAround(sensor);
  workshop.partition.move(sensor, workshop.anyNeighbour(hub));
};
