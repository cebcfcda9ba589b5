import { Projection } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";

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
