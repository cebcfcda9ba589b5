/** What a file for a GIS draws of each hub's reach. */

import type { Projection } from "../../model/globe.ts";
import { isDrawnLinked } from "../../model/instance.ts";
import type { Exhibit } from "../exhibit.ts";
import { coverage, linesOfHubs, type Position } from "./coverage.ts";
import { patchesOf } from "./patches.ts";

/** A disk, or on a matrix the lines to its sites, or on terrain both the ground that it covers and those. */
export function reachOf(exhibit: Exhibit, map: Projection): { areas: Position[][][]; lines: Position[][] }[] {
  const { instance, verdict: { hubs } } = exhibit;
  const lines = isDrawnLinked(instance) ? linesOfHubs(exhibit, map) : undefined;
  return hubs.map((hub, index) => ({
    areas: exhibit.coverage
      ? patchesOf(exhibit.coverage, index, map)
      : lines
      ? []
      : coverage(map.toSphere(hub), hub.radius),
    lines: lines?.[index] ?? [],
  }));
}
