/** Where no new hub may stand. */

import type { Point } from "./point.ts";

/** The polygons of one of the user's files. */
export interface ClosedArea {
  /** What the file is called. */
  readonly name?: string;
  holds(point: Point): boolean;
}

/** The water about the sites, by a coastline that is only so good. */
export interface Sea {
  /** Whether a point is off the coast as it is drawn. */
  covers(point: Point): boolean;
  /** Whether it is so far off that it cannot be on land. */
  isOffshore(point: Point): boolean;
}

export function areaHolding(areas: readonly ClosedArea[] | undefined, point: Point): ClosedArea | undefined {
  return areas?.find((area) => area.holds(point));
}
