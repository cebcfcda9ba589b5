/** From a search's choice to a layout that the judge accepts, site by site. */

import { hubsInRadius, sendsToNearest } from "../../../model/goals/goals.ts";
import type { Figures } from "../../../model/goals/names.ts";
import type { Step } from "../../run/step.ts";
import { neededGaps2 } from "./backups.ts";
import type { Field } from "./field.ts";
import { NONE } from "./reach.ts";
import { Repair } from "./repair.ts";
import type { Choice } from "./search.ts";
import { JUST_OVER, Settling } from "./settling.ts";

const SITE_STEPS = 12;
/** Coming to rest may take this many steps even if the time is over, and so many rounds at most. */
const LEAST_RESTING_STEPS = 3e6;
const MOST_ROUNDS = 50;
/** A hub with this share of its capacity counts as full. */
const FULL = 0.9;

/** Hubs with their sites, within all limits of their own. They may be too many or too dear. */
export interface Settled extends Figures, Choice {
  readonly placeOf: () => Int32Array;
  readonly spend: number;
  /** The worth that is missed, beside what is lost. */
  readonly missed: number;
  readonly isFull: boolean;
  /** `largestRadius` as a chord. */
  readonly widest: number;
}

/**
 * Keeps what is valid of a choice, gives each other site the nearest hub that can take it, and adds hubs if it must.
 */
export function* settle(field: Field, choice: Choice): Step<Settled> {
  const { loadCost, serve } = field.instance;
  const mayGive = field.hasCapacity || !sendsToNearest(field.instance);
  const given = mayGive ? choice.deal ? yield* choice.deal() : choice.placeOf?.() : undefined;
  const settling = new Settling(field, choice);
  if (given) settling.keep(given);
  if (choice.radii) yield* settling.admitWithin(choice.radii);
  yield* settling.admit(choice.reach ?? Infinity);
  if (field.shortfallOf(settling.missed) > 0) yield* new Repair(field, settling).run();
  if (choice.isLavish) yield* settling.closeNeedless();
  if ((given || choice.isLavish) && (loadCost === 0 || sendsToNearest(field.instance))) yield* settling.bringNearer();
  if (field.goal.shrinksRange && serve !== undefined) settling.dropFarthest();
  yield;
  settling.closeIdle();
  field.budget.steps += SITE_STEPS * field.size;
  return settledOf(field, settling.places, settling.placeOf);
}

/** A site that moves to a nearer hub leaves room for another. This goes on until none can, or the time is over. */
export function* atRest(field: Field, settled: Settled): Step<Settled> {
  const { instance, budget, goal: { shrinksRange } } = field;
  if (!field.hasCapacity && sendsToNearest(instance)) return settled;
  const settling = new Settling(field, settled, shrinksRange ? JUST_OVER * settled.widest : Infinity);
  settling.keep(settled.placeOf());
  const end = budget.steps + LEAST_RESTING_STEPS;
  for (let round = 0; round < MOST_ROUNDS && (budget.steps < end || budget.usedOfAll() < 1); round++) {
    yield* settling.admit(shrinksRange ? settled.widest : Infinity);
    if (shrinksRange && instance.serve !== undefined) settling.dropFarthest();
    budget.steps += SITE_STEPS * field.size;
    if (!(yield* settling.bringNearer())) break;
  }
  settling.closeIdle();
  return settledOf(field, settling.places, settling.placeOf);
}

/** The figures of an assignment. `places` must all be paid for. */
export function settledOf(field: Field, places: readonly number[], placeOf: Int32Array): Settled {
  const { instance: { demand, radiusCost, loadCost }, siteOrder: order, worth, prices, charges } = field;
  const radii2 = new Float64Array(field.placeCount);
  const loads = new Float64Array(field.placeCount);
  let missed = 0;
  for (let site = 0; site < placeOf.length; site++) {
    const place = placeOf[site];
    if (place === NONE) missed += worth[site];
    if (place === NONE) continue;
    radii2[place] = Math.max(radii2[place], field.gap2(place, site));
    loads[place] += demand[order[site]];
  }
  const sumOf = (figure: (place: number) => number): number => places.reduce((sum, place) => sum + figure(place), 0);
  const needed2 = hubsInRadius(field.instance) > 1 ? neededGaps2(field, places, placeOf) : radii2;
  const widest = Math.sqrt(needed2.reduce((most, gap2) => Math.max(most, gap2)));
  return {
    places,
    placeOf: () => placeOf,
    missed,
    isFull: missed === 0,
    widest,
    spend: sumOf((place) => charges[place]),
    hubs: Math.max(1, places.length),
    cost: sumOf((place) =>
      prices[place] + radiusCost * field.areaOf(Math.sqrt(radii2[place])) + loadCost * loads[place] ** 2
    ),
    servedDemand: sumOf((place) => loads[place]),
    largestRadius: Math.sqrt(field.areaOf(widest)),
    ...field.goal.sumsLengths && { meanDistance: meanDistanceOf(field, placeOf) },
  };
}

function meanDistanceOf(field: Field, placeOf: Int32Array): number {
  const { weights } = field;
  let sum = 0;
  let total = 0;
  for (let site = 0; site < placeOf.length; site++) {
    total += weights[site];
    if (placeOf[site] !== NONE) sum += weights[site] * field.lengthOf(Math.sqrt(field.gap2(placeOf[site], site)));
  }
  return sum / total;
}

/**
 * The share of a layout's hubs that are about full, and the share of a hub's capacity that a usual unit's site takes.
 */
export function loadsOf(
  { demand, capacities, placeCount }: Field,
  { places, placeOf }: Settled,
): { full: number; lump: number } {
  const loads = new Float64Array(placeCount);
  let [lumps, total] = [0, 0];
  placeOf().forEach((place, site) => {
    if (place === NONE) return;
    loads[place] += demand[site];
    lumps += demand[site] ** 2 / (capacities[place] || 1);
    total += demand[site];
  });
  const full = places.filter((place) => loads[place] > FULL * capacities[place]).length;
  return { full: full / (places.length || 1), lump: lumps / (total || 1) };
}
