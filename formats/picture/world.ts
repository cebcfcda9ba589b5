/** Which sites get a map of the world, on the page and in a picture alike. */

import type { Sites } from "../table/options.ts";

/** Sites within this many kilometres of their centre keep their own map. */
const REGION = 3500;
/** Sites that reach farther than this get the world as it is usually cut, in the Bering Strait. */
const WORLDWIDE = 9000;
const USUAL_MERIDIAN = 11;

/** The middle meridian of the map of the world that the sites need, if they need one. */
export function meridianFor({ x, y, origin }: Pick<Sites, "x" | "y" | "origin">): number | undefined {
  let reach2 = 0;
  for (let site = 0; site < x.length; site++) reach2 = Math.max(reach2, x[site] ** 2 + y[site] ** 2);
  return !origin || reach2 <= REGION ** 2 ? undefined : reach2 > WORLDWIDE ** 2 ? USUAL_MERIDIAN : origin.longitude;
}

/** The corners at which a line comes back into a map of the world, having left it at the other edge. */
export function cutsIn(lefts: readonly number[], width: number): number[] {
  return [...lefts.keys()].filter((at) => at > 0 && Math.abs(lefts[at] - lefts[at - 1]) > width / 2);
}
