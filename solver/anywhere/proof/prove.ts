import { EARTH_RADIUS } from "../../../model/globe.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import { judgesScale } from "../columns/items.ts";
import { Reduction } from "../columns/reduction.ts";
import { pooledItems, programmeFrom, wholeItems } from "../columns/seeding.ts";
import type { Partition } from "../partition/partition.ts";
import { proveInStages } from "./stages.ts";
import type { ProofState } from "./state.ts";

/** Up to this many sites, each is an item of its own; and up to that many, if a hub has few enough of them. */
const ALWAYS_WHOLE = 2000;
const MOST_WHOLE = 8000;
const WHOLE_PER_HUB = 150;
/** With more hubs, the first items alone would be more than a certificate may have. */
const MOST_HUBS = 4000;
/** The judge takes a far smaller demand for none. */
const LEAST_DEMAND = 1e-200;
/** Four times the share of the largest coordinate by which the judge takes places to be off. */
const BLUR = 2 ** -42;
/** Four times the least length that it sees, on its scale. */
const FINEST = 4e-150;
/** In a problem's units: enough to divide by, and more than any distance. */
const LEAST_BLUR = 1e-90;
const MOST_BLUR = 1e14;

/** Raises the bound in `state`, which is proved at every moment. `layout` gives the first columns and the scale. */
export function* prove(state: ProofState, layout: Partition, random: Random): Step {
  const { problem, budget } = layout;
  if (state.isClosed || budget.used() >= 1) return;
  const mostWhole = Math.max(ALWAYS_WHOLE, Math.min(MOST_WHOLE, WHOLE_PER_HUB * layout.used));
  const mayMiss = problem.instance.serve !== undefined;
  const isWhole = problem.size <= mostWhole;
  if ((!isWhole && layout.used > MOST_HUBS) || (mayMiss && !(problem.totalDemand > LEAST_DEMAND))) return;
  const reduction = isWhole || mayMiss ? undefined : new Reduction(layout);
  yield;
  if (budget.used() >= 1) return;
  const programme = programmeFrom(layout, reduction?.items() ?? (isWhole ? wholeItems(problem) : pooledItems(layout)));
  yield* proveInStages({ state, random, blur: judgesBlur(problem) }, programme, reduction);
}

/** A length below which the judge cannot tell places apart. */
function judgesBlur({ instance, x, y, size, length, curvature, existing }: Problem): number {
  let largest = curvature > 0 ? Math.PI * EARTH_RADIUS : 0;
  for (const hub of instance.existing ?? []) largest = Math.max(largest, Math.abs(hub.x), Math.abs(hub.y));
  // Towards its far pole, the chart itself loses digits.
  let remoteness = existing.reduce((most, hub) => Math.max(most, curvature * (hub.x ** 2 + hub.y ** 2)), 0);
  for (let site = 0; site < size; site++) {
    largest = Math.max(largest, Math.abs(instance.x[site]), Math.abs(instance.y[site]));
    remoteness = Math.max(remoteness, curvature * (x[site] ** 2 + y[site] ** 2));
  }
  const finest = FINEST / judgesScale(instance.radiusCost, instance.maxRadius);
  const blur = (BLUR * largest * (1 + Math.sqrt(remoteness)) + finest) / length;
  return Math.min(MOST_BLUR, Math.max(LEAST_BLUR, blur));
}
