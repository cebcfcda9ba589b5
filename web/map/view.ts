import type { Box } from "./plane.ts";

/** The part of the plane that the map shows: the spot (left, top) is at the pixel (k·left + x, k·top + y). */
export interface View {
  readonly k: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Pixels kept free around what is fitted, and for the map's buttons too: on the right, and at the top. */
const MARGIN = 26;
const BUTTONS = 36;
const TOOLS = 34;
/** A box without extent is fitted as if it had this. */
const LEAST_EXTENT = 1;

export function fitted([[left, top], [right, bottom]]: Box, width: number, height: number): View {
  const room = (pixels: number, extent: number): number =>
    Math.max(1, pixels - 2 * MARGIN) / Math.max(LEAST_EXTENT, extent);
  const k = Math.min(room(width - BUTTONS, right - left), room(height - TOOLS, bottom - top));
  return {
    k,
    x: (width - BUTTONS - k * (left + right)) / 2,
    y: (height + TOOLS - k * (top + bottom)) / 2,
    width,
    height,
  };
}

/** Whether all of the box is in view. */
export function holds({ k, x, y, width, height }: View, [[left, top], [right, bottom]]: Box): boolean {
  return k * left + x >= 0 && k * top + y >= 0 && k * right + x <= width && k * bottom + y <= height;
}

/** Whether any of the box is in view. */
export function shows({ k, x, y, width, height }: View, [[left, top], [right, bottom]]: Box): boolean {
  return k * right + x >= 0 && k * bottom + y >= 0 && k * left + x <= width && k * top + y <= height;
}
