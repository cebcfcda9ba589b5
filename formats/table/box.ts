/** The box around some sites. */

import type { Point } from "../../model/point.ts";
import type { Sites } from "./options.ts";

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  readonly size: number;
}

export function boxOf({ x, y }: Pick<Sites, "x" | "y">, has: (site: number) => boolean = () => true): Box {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let site = 0; site < x.length; site++) {
    if (!has(site)) continue;
    left = Math.min(left, x[site]);
    right = Math.max(right, x[site]);
    bottom = Math.min(bottom, y[site]);
    top = Math.max(top, y[site]);
  }
  return { left, right, bottom, top, size: Math.max(right - left, top - bottom) };
}

export function gapTo({ left, right, bottom, top }: Box, { x, y }: Point): number {
  return Math.max(0, left - x, x - right, bottom - y, y - top);
}
