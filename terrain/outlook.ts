/** How finely the sweeps can afford to look. */

import type { Grid } from "../model/terrain.ts";
import { spacingFor } from "./lattice.ts";
import type { Survey } from "./survey.ts";
import type { Outlook } from "./sweep.ts";

/** About the seconds that it takes to sweep over one square, which is less for each of many. */
const SWEEP_SECONDS = 4e-7;
const SWEEP_POWER = 0.65;
/** The squares that a sweep may tell apart, and the cells along the side of the largest. */
const MOST_SQUARES = 4_000_000;
const WIDEST = 64;

export function sweepSeconds({ width, height }: Grid, { spacing, range, wide, high }: Outlook): number {
  return SWEEP_SECONDS * (Math.min(width * height, Math.PI * range ** 2 / wide / high) / spacing ** 2) ** SWEEP_POWER;
}

/** The finest with which one sweep takes no more than `seconds`. */
export function outlookFor({ relief, hubHeight, sites: { maxRadius = Infinity } }: Survey, seconds: number): Outlook {
  const [column, row] = [relief.width >> 1, relief.height >> 1];
  const [centre, east, south] = [{ column, row }, { column: column + 1, row }, { column, row: row + 1 }].map(
    relief.pointAt,
  );
  const [wide, high] = [east, south].map(({ x, y }) => relief.kilometres * Math.hypot(x - centre.x, y - centre.y));
  const outlook = {
    spacing: spacingFor(relief, MOST_SQUARES),
    hubHeight,
    range: relief.kilometres * maxRadius,
    wide,
    high,
  };
  while (sweepSeconds(relief, outlook) > seconds && outlook.spacing < WIDEST) outlook.spacing++;
  return outlook;
}
