/** First layouts. */

import { isAboutLengths } from "../../model/goals/goals.ts";
import { KdTree } from "../geometry/kd_tree.ts";
import { chord2, SPOT_STRIDE, X, Z } from "../geometry/space.ts";
import { Tournament } from "../run/tournament.ts";
import type { Field } from "./field/field.ts";
import { NONE } from "./field/reach.ts";
import { Grains } from "./field/grains.ts";
import type { Ledger } from "./field/ledger.ts";
import { Targets } from "./swaps/targets.ts";

/**
 * Hubs are spread over at least this many grains, and so many for each, in some rounds or until a share of the time.
 */
const LEAST_GRAINS = 2000;
const GRAINS_PER_HUB = 40;
const ROUNDS = 12;
const LATE = 0.6;

/** Offers the greedy choice, which may be past the caps where enough must be served, and returns its targets. */
export function offerGreedy(ledger: Ledger): Targets {
  const { field, field: { goal, budget }, caps } = ledger;
  const targets = new Targets(field, Infinity, isAboutLengths(goal) ? 0 : budget.seconds);
  const within = goal.servesMost ? caps : { hubs: Infinity, spend: Infinity };
  ledger.offer({ places: targets.greedy(within, goal.weighsCosts || caps.spend < Infinity) });
  return targets;
}

/** The existing hubs, and up to `count` new ones that are spread evenly over the ground that has sites. */
export function spread(field: Field, count: number): number[] {
  return field.geometry ? spreadOverGround(field, count) : spreadOverLinks(field, count);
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

function spreadOverGround(field: Field, count: number): number[] {
  const { homes, budget } = field;
  const { geometry, count: grains } = new Grains(field, {
    fit: "middle",
    count: Math.max(LEAST_GRAINS, GRAINS_PER_HUB * count),
  });
  const { places, points: kdTree, points: { spots } } = geometry!;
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
  for (let round = 0; round < ROUNDS && count > 0 && !budget.isPast(LATE); round++) {
    centre(centres, homes.length, spots);
  }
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
