import { EARTH_RADIUS } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import { Reduction } from "../columns/reduction.ts";
import { programmeFrom, wholeItems } from "../columns/seeding.ts";
import type { Partition } from "../partition/partition.ts";
import type { Problem } from "../problem/problem.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";
import { proveInStages } from "./stages.ts";
import type { Standing } from "./standing.ts";

/** Up to this many sensors, each is an item of its own; and up to that many, if a hub has few enough of them. */
const ALWAYS_WHOLE = 2000;
const MOST_WHOLE = 8000;
const WHOLE_PER_HUB = 150;
/** Four times the share of the largest coordinate by which the judge takes places to be off. */
const BLUR = 2 ** -42;

/** Raises the bound in `standing`, which is proved at every moment. `layout` gives the first columns and the scale. */
export function* prove(standing: Standing, layout: Partition, instance: Instance, random: Random): Step {
  const { problem, budget } = layout;
  if (standing.isClosed || budget.used() >= 1) return;
  const mostWhole = Math.max(ALWAYS_WHOLE, Math.min(MOST_WHOLE, WHOLE_PER_HUB * layout.used));
  const reduction = problem.size > mostWhole ? new Reduction(layout) : undefined;
  yield;
  if (budget.used() >= 1) return;
  const programme = programmeFrom(layout, reduction?.items() ?? wholeItems(problem));
  yield* proveInStages({ standing, random, blur: blurOf(instance, problem) }, programme, reduction);
}

/** A length below which the judge cannot tell places apart. */
function blurOf(instance: Instance, { x, y, size, length, curvature }: Problem): number {
  let largest = curvature > 0 ? Math.PI * EARTH_RADIUS : 0;
  for (const hub of instance.existing ?? []) largest = Math.max(largest, Math.abs(hub.x), Math.abs(hub.y));
  // Towards its far pole, the chart itself loses digits.
  let remoteness = 0;
  for (let sensor = 0; sensor < size; sensor++) {
    largest = Math.max(largest, Math.abs(instance.x[sensor]), Math.abs(instance.y[sensor]));
    remoteness = Math.max(remoteness, curvature * (x[sensor] ** 2 + y[sensor] ** 2));
  }
  return Math.min(1e3, BLUR * largest / length * (1 + Math.sqrt(remoteness)));
}
