/** First layouts. */

import { isAboutLengths } from "../../model/goals/goals.ts";
import { KdTree } from "../geometry/kd_tree.ts";
import { chord2, SPOT_STRIDE, X, Z } from "../geometry/space.ts";
import { type Step, whileOn } from "../run/step.ts";
import { Tournament } from "../run/tournament.ts";
import type { Field } from "./field/field.ts";
import { NONE } from "./field/reach.ts";
import type { Geometry } from "./field/geometry.ts";
import { Grains } from "./field/grains.ts";
import type { Ledger } from "./field/ledger.ts";
import type { Choice } from "./field/search.ts";
import { Greedy } from "./greedy.ts";

/**
 * Hubs are spread over at least this many grains, and so many for each, in some rounds or until a share of the time.
 */
const LEAST_GRAINS = 2000;
const GRAINS_PER_HUB = 40;
const ROUNDS = 12;
const LATE = 0.45;
/** Loads fill most hubs if they take this share of those. */
const CROWDED = 0.7;
/** A search has time if that is as long as settling this many layouts, or for the least distance that many. */
const SEARCHING = 7;
const NEARING = 2;
/**
 * Without that, the greedy range is sought to within this share, but only for so many steps, or fewer once it is late.
 */
const NARROW = 0.01;
const NARROWING_STEPS = 4e7;
const LATE_STEPS = 1.2e7;

export function* offerFirstLayouts(ledger: Ledger): Step {
  const { field, field: { instance: { radiusCost }, goal, mostNew, longestRange, redundancy } } = ledger;
  const isSpread = isAboutLengths(goal);
  // Where the radii are the search's to choose and nothing limits them, any hub covers all.
  const isFree = (isSpread || goal.weighsCosts) && longestRange === Infinity && redundancy === 1;
  if (!isFree || field.hasCapacity) yield* offerGreedy(ledger);
  // Hubs that are spread over the ground suit no loads that fill most of them.
  const isCrowded = isFree && ledger.isFeasible && ledger.best.hubs > CROWDED * field.maxHubs;
  if (isSpread ? !isCrowded : !ledger.best) {
    yield* ledger.offer({ places: yield* spread(field, Math.min(isSpread ? Infinity : 1, mostNew)) });
  }
  if (isSpread || (goal.weighsCosts && radiusCost > 0)) yield* offerNarrowGreedy(ledger);
}

/** Offers the greedy choice, which may be past the caps where enough must be served. */
function* offerGreedy(ledger: Ledger): Step {
  const { field, field: { goal, redundancy, longestRange, instance: { radiusCost, loadCost } }, caps } = ledger;
  const greedy = new Greedy(field, goal.weighsCosts || caps.spend < Infinity);
  const choice = yield* greedy.run(goal.servesMost ? caps : { hubs: Infinity, spend: Infinity });
  // Later hubs often reach all that an early one was opened for.
  const countsHubs = goal.figure === "hubs" || (goal.weighsCosts === true && radiusCost === 0 && loadCost === 0);
  yield* ledger.offer({ ...choice, isLavish: countsHubs && redundancy === 1 && longestRange < Infinity });
}

/**
 * Offers the greedy choice at the least range at which that has few enough hubs, as far as halving finds it. A search
 * that has time gets there sooner.
 */
function* offerNarrowGreedy(ledger: Ledger): Step {
  const { field, field: { budget, hasCapacity }, caps } = ledger;
  if ((1 - budget.usedOfAll()) * budget.length > (field.goal.sumsLengths ? NEARING : SEARCHING) * ledger.pace) return;
  let best: Choice | undefined;
  let [low, high] = [0, ledger.incumbent?.widest ?? 0];
  const begin = budget.steps;
  const isOn = (): boolean =>
    !budget.aborted && budget.steps < begin + (budget.isPast(LATE) ? LATE_STEPS : NARROWING_STEPS);
  while (high - low > NARROW * high && isOn()) {
    const reach = low > 0 ? Math.sqrt(low * high) : high / (hasCapacity ? 2 : 1.2);
    const greedy = new Greedy(field, false, reach);
    const choice = yield* whileOn(isOn, greedy.run(caps));
    if (!choice) break;
    if (greedy.missed > field.missable) low = reach;
    else [best, high] = [choice, reach];
  }
  if (best) yield* ledger.offer(best);
}

/** The existing hubs, and up to `count` new ones that are spread evenly over the ground that has sites. */
export function* spread(field: Field, count: number): Step<number[]> {
  return field.geometry ? yield* spreadOverGround(field, count) : spreadOverLinks(field, count);
}

/** Each in turn goes to the nearest free place of the site that is farthest from the others. */
function spreadOverLinks(field: Field, count: number): number[] {
  const { size, homes, reach: { pointsOf, placesOf }, budget } = field;
  const chosen = new Set<number>();
  const gaps2 = new Float64Array(size).fill(Infinity);
  const nearness = new Tournament(size);
  function open(place: number): void {
    chosen.add(place);
    const near = pointsOf.findNear(place, -nearness.least);
    for (const site of pointsOf.found.subarray(0, near)) {
      if (field.gap2(place, site) < gaps2[site]) nearness.set(site, -(gaps2[site] = field.gap2(place, site)));
    }
    budget.steps += pointsOf.work + 5 * near;
  }
  for (let site = 0; site < size; site++) nearness.set(site, -Infinity);
  homes.forEach(open);
  while (chosen.size < homes.length + count && nearness.least < 0) {
    const site = nearness.firstUpTo(nearness.least);
    const nearest = placesOf.nearest(site);
    if (nearest !== NONE && !chosen.has(nearest)) open(nearest);
    nearness.set(site, gaps2[site] = 0);
  }
  return [...chosen];
}

function* spreadOverGround(field: Field, count: number): Step<number[]> {
  const { homes, budget } = field;
  const { reach, count: grains } = new Grains(field, {
    fit: "middle",
    count: Math.max(LEAST_GRAINS, GRAINS_PER_HUB * count),
  });
  const { places, points: kdTree, points: { spots } } = reach as Geometry;
  yield;
  const centres = new Float64Array(SPOT_STRIDE * (homes.length + count));
  const nearness = new Tournament(grains);
  const gaps2 = new Float64Array(grains).fill(Infinity);
  nearness.set(0, -Infinity);
  // Each in turn goes to the grain that is farthest from the others (Gonzalez).
  for (let hub = 0; hub < homes.length + count; hub++) {
    const isHome = hub < homes.length;
    const at = SPOT_STRIDE * (isHome ? homes[hub] : nearness.firstUpTo(nearness.least));
    centres.set((isHome ? places.spots : spots).subarray(at, at + SPOT_STRIDE), SPOT_STRIDE * hub);
    const near = kdTree.findNear(centres, SPOT_STRIDE * hub, -nearness.least);
    for (const grain of kdTree.found.subarray(0, near)) {
      gaps2[grain] = Math.min(gaps2[grain], chord2(spots, SPOT_STRIDE * grain, centres, SPOT_STRIDE * hub));
      nearness.set(grain, -gaps2[grain]);
    }
  }
  for (let round = 0; round < ROUNDS && count > 0 && (grains <= 2 * LEAST_GRAINS || !budget.isPast(LATE)); round++) {
    yield;
    centre(centres, homes.length, spots);
  }
  yield;
  budget.steps += ROUNDS * 10 * grains;
  return [
    ...homes,
    ...nearestPlaces(field, centres.subarray(SPOT_STRIDE * homes.length)).filter((place) => place !== NONE),
  ];
}

/** Moves each centre but the `fixed` first ones to the mean of the spots that are nearest to it (Lloyd). */
function centre(centres: Float64Array, fixed: number, spots: Float64Array): void {
  const hubs = new KdTree(centres.slice());
  const sums = new Float64Array(centres.length);
  const sizes = new Int32Array(hubs.order.length);
  let nearest = 0;
  for (let at = 0; at < spots.length; at += SPOT_STRIDE) {
    nearest = hubs.nearest(spots, at, nearest);
    sizes[hubs.order[nearest]]++;
    for (let axis = X; axis <= Z; axis++) sums[SPOT_STRIDE * hubs.order[nearest] + axis] += spots[at + axis];
  }
  for (let at = SPOT_STRIDE * fixed; at < centres.length; at++) {
    const size = sizes[Math.floor(at / SPOT_STRIDE)];
    if (size > 0) centres[at] = sums[at] / size;
  }
}

/** For each of some spots the nearest candidate that no earlier one has taken, or `NONE`. */
export function nearestPlaces(field: Field, spots: Float64Array): number[] {
  const [{ places }, { blur }] = [field.geometry!, field];
  const taken = new Set(field.homes);
  return Array.from({ length: spots.length / SPOT_STRIDE }, (_, spot) => {
    const at = SPOT_STRIDE * spot;
    const gap2 = (place: number): number => chord2(places.spots, SPOT_STRIDE * place, spots, at);
    let free = [places.nearest(spots, at, 0)];
    for (let reach2 = gap2(free[0]) + blur * blur; taken.size < field.placeCount; reach2 *= 4) {
      free = free.filter((place) => !taken.has(place));
      if (free.length > 0) break;
      free = Array.from(places.found.subarray(0, places.findNear(spots, at, reach2)));
    }
    if (taken.size === field.placeCount) return NONE;
    const nearest = free.reduce((best, place) => gap2(place) < gap2(best) ? place : best);
    taken.add(nearest);
    return nearest;
  });
}
