/** What a goal's curve shows. */

import type { CurvePoint } from "../../model/curve.ts";
import { goalOf } from "../../model/goals/goals.ts";
import type { Figures } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { loadedPackage } from "../../model/packages.ts";
import { type Scale, unitOf } from "../../model/units.ts";
import { count, series } from "../../model/wording.ts";

export interface Measure {
  readonly name: string;
  readonly of: (point: Figures & { readonly servedShare: number }) => number;
  readonly show: (value: number) => string;
}

export function measureFor(instance: Pick<Instance, "goal" | "countsSites"> & Scale): Measure {
  const { name, nameForSites = name, of, show } = goalOf(instance).words.chart;
  return {
    name: instance.countsSites ? nameForSites : name,
    of: (point) => point[of]!,
    show: (value) => show(value, unitOf(instance)),
  };
}

/** Round values from 0 to `most` or just past it, in about so many `steps`. */
export function levelsUpTo(most: number, steps: number): number[] {
  const { nice, ticks } = loadedPackage("d3-array");
  return ticks(...nice(0, most > 1e-300 ? most : 1, steps), steps);
}

/** Round counts from `first` to `last`, in about so many `steps`. */
export function countsAlong(first: number, last: number, steps: number): number[] {
  return loadedPackage("d3-array").ticks(first, last, Math.max(1, Math.min(steps, last - first)));
}

/** "Demand served: 66.1% with 7 hubs, 71.3% with 8 and 75.9% with 9." */
export function describeNextHub(
  curve: {
    readonly instance: Pick<Instance, "goal" | "countsSites"> & Scale;
    readonly points: readonly Omit<CurvePoint, "plan">[];
    readonly pins?: number;
  },
  hubs: number,
): string {
  const { name, of, show } = measureFor(curve.instance);
  const tried = curve.points.filter(({ skipped }) => !skipped);
  const place = Math.max(0, tried.findLastIndex((point) => point.hubs <= hubs));
  const near = tried.slice(Math.max(0, place - 1), place + 2);
  const figures = near.map((point, at) =>
    `${show(of(point))} with ${at === 0 ? count(point.hubs, "hub") : point.hubs}`
  );
  return `${name}${curve.pins ? `, keeping ${count(curve.pins, "pinned hub")}` : ""}: ${series(figures)}.`;
}
