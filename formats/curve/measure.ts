/** What a goal's curve shows. */

import type { CurvePoint } from "../../model/curve.ts";
import { goalOf } from "../../model/goals/goals.ts";
import type { Figures } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { type Scale, unitOf } from "../../model/units.ts";
import { count, series } from "../../model/wording.ts";
import { roundLength } from "../picture/frame.ts";

export interface Measure {
  readonly name: string;
  readonly of: (point: Figures & { readonly servedShare: number }) => number;
  readonly show: (value: number) => string;
}

export function measureFor(instance: Pick<Instance, "goal"> & Scale): Measure {
  const { name, of, show } = goalOf(instance).words.chart;
  return { name, of: (point) => point[of], show: (value) => show(value, unitOf(instance)) };
}

/** Round values from 0 to `most` or just past it, in at most `steps`. */
export function levelsUpTo(most: number, steps: number): number[] {
  const rise = stepFor(most > 1e-300 ? most : 1, steps);
  return Array.from({ length: 1 + Math.max(1, Math.ceil(most / rise - 1e-9)) }, (_, level) => level * rise);
}

/** The least round step that crosses `span` in at most `steps`. */
export function stepFor(span: number, steps: number): number {
  const step = roundLength(span / steps);
  return step * steps >= span ? step : roundLength(2.6 * step);
}

/** "Demand served: 66.1% with 7 hubs, 71.3% with 8 and 75.9% with 9." */
export function describeNextHub(
  curve: { readonly instance: Pick<Instance, "goal"> & Scale; readonly points: readonly Omit<CurvePoint, "plan">[] },
  hubs: number,
): string {
  const { name, of, show } = measureFor(curve.instance);
  const tried = curve.points.filter(({ skipped }) => !skipped);
  const place = Math.max(0, tried.findLastIndex((point) => point.hubs <= hubs));
  const near = tried.slice(Math.max(0, place - 1), place + 2);
  const figures = near.map((point, at) =>
    `${show(of(point))} with ${at === 0 ? count(point.hubs, "hub") : point.hubs}`
  );
  return `${name}: ${series(figures)}.`;
}
