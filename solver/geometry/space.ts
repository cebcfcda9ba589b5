/**
 * Spots in three dimensions, where one formula measures a plane and a globe: the chart is wrapped onto the globe that
 * touches it at its origin, and a plane stays at z = 0. A radius here is a chord.
 */

import type { Point } from "../../model/point.ts";
import { scaleAt } from "./chart.ts";
import type { Points } from "./circle.ts";

export const SPOT_STRIDE = 3;
export const X = 0;
export const Y = 1;
export const Z = 2;

/** Writes the spot of the chart's point (x, y) into `out`, from `at` on. */
export function lift(curvature: number, x: number, y: number, out: Float64Array, at: number): void {
  const scale = scaleAt(curvature, x, y);
  out[at + X] = scale * x;
  out[at + Y] = scale * y;
  out[at + Z] = -scale * Math.sqrt(curvature) * (x * x + y * y);
}

export function liftAll(curvature: number, { x, y }: Points): Float64Array {
  const spots = new Float64Array(SPOT_STRIDE * x.length);
  for (let point = 0; point < x.length; point++) lift(curvature, x[point], y[point], spots, SPOT_STRIDE * point);
  return spots;
}

export function liftEach(curvature: number, points: readonly Point[]): Float64Array {
  const spots = new Float64Array(SPOT_STRIDE * points.length);
  points.forEach(({ x, y }, point) => lift(curvature, x, y, spots, SPOT_STRIDE * point));
  return spots;
}

/** The squared chord between the spot at `p` in `these` and the one at `q` in `those`. */
export function chord2(these: Float64Array, p: number, those: Float64Array, q: number): number {
  const dx = these[p + X] - those[q + X];
  const dy = these[p + Y] - those[q + Y];
  const dz = these[p + Z] - those[q + Z];
  return dx * dx + dy * dy + dz * dz;
}

/** The squared length on the ground of a chord c: (asin(√κ·c))² / κ. */
export function arc2(curvature: number, chord: number): number {
  return curvature === 0 ? chord * chord : Math.asin(Math.min(1, Math.sqrt(curvature) * chord)) ** 2 / curvature;
}

/** The chord of a length on the ground, or Infinity if that reaches around the globe. */
export function chordOf(curvature: number, arc: number): number {
  const angle = Math.sqrt(curvature) * arc;
  return curvature === 0 ? arc : angle < Math.PI / 2 ? Math.sin(angle) / Math.sqrt(curvature) : Infinity;
}
