import { Projection } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import type { HubFigures } from "../../model/result.ts";

/** The headers and the cells that a table gives a position, and the header of a distance. */
export function positions(
  { origin }: Pick<Instance, "origin">,
): { labels: string[]; distance: string; cellsOf(point: Point): number[] } {
  const map = origin && new Projection(origin);
  return {
    labels: map ? ["latitude", "longitude"] : ["x", "y"],
    distance: map ? "distance_km" : "distance",
    cellsOf(point) {
      const place = map?.toSphere(point);
      return place ? [place.latitude, place.longitude] : [point.x, point.y];
    },
  };
}

/** The columns that tell what a hub stands on, as far as the instance has a use for them. */
export function originColumns(
  { existing = [], candidates }: Instance,
): [label: string, cellOf: (hub: HubFigures) => string | number][] {
  const columns: ReturnType<typeof originColumns> = [];
  if (existing.length > 0) columns.push(["existing", (hub) => hub.existing ? "yes" : "no"]);
  if (existing.length > 0 || candidates) columns.push(["name", (hub) => hub.name ?? ""]);
  if (candidates) columns.push(["candidate_row", (hub) => hub.candidateRow ?? ""]);
  return columns;
}
