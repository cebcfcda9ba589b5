/** From a flow, which may divide a target among hubs, to whole sites. */

import { Pacer, type Step } from "../../run/step.ts";
import { Grains } from "../field/grains.ts";
import { NONE } from "../field/reach.ts";
import { Chains } from "../loads/chains.ts";
import { Loading } from "../loads/loading.ts";
import type { Targets } from "../swaps/targets.ts";
import { type Flow, maximumFlow } from "./flow.ts";

/** The full hubs that a chain for one site may go through, and the steps that all chains may take. */
const MOST_VISITS = 200;
const STEPS_PER_SITE = 30;
const LEAST_STEPS = 2e6;

/** Each site's place, or `NONE`. A few that the flow has room for may not fit whole. */
export function* dealt(targets: Targets, places: readonly number[]): Step<Int32Array> {
  const { field, field: { budget }, reach } = targets;
  // The flow that a search ends with sends sites anywhere in range.
  const meant = byShares(yield* maximumFlow(targets, places));
  yield;
  const sites = new Grains(field, { fit: "whole", count: Infinity });
  const loading = new Loading(sites, field.worth, { places, reach, placeOf: () => meant });
  const [chains, pacer] = [new Chains(loading, MOST_VISITS), new Pacer(budget)];
  const end = budget.steps + Math.max(LEAST_STEPS, STEPS_PER_SITE * field.size);
  const left = loading.missed.toArray().filter((site) => meant[site] !== NONE);
  for (const site of left.sort((p, q) => field.demand[q] - field.demand[p])) {
    if (budget.steps < end) chains.load(site, places);
    if (pacer.isDue) yield;
  }
  return loading.placeOf;
}

/** Each site, the heaviest first, goes to the hub that has the most left of its share of the site's target. */
function byShares({ targets, open, amounts, lacks }: Flow): Int32Array {
  const { field: { demand, size, budget }, grains, targetOf, count, ofPlace: { starts, items } } = targets;
  const shares = Array.from(
    { length: count },
    (_, target) => lacks[target] > 0 ? [{ place: NONE, left: lacks[target] }] : [],
  );
  for (const place of open.toArray()) {
    for (let pair = starts[place]; pair < starts[place + 1]; pair++) {
      if (amounts[pair] > 0) shares[items[pair]].push({ place, left: amounts[pair] });
    }
  }
  const placeOf = new Int32Array(size).fill(NONE);
  const targetOfSite = new Int32Array(size);
  const divided: number[] = [];
  targetOf.forEach((target, grain) => {
    const [from, to, own = []] = [grains.from[grain], grains.to[grain], shares[target]];
    if (own.length === 1) placeOf.fill(own[0].place, from, to);
    for (let site = from; site < to && own.length > 1; site++) targetOfSite[divided[divided.length] = site] = target;
  });
  for (const site of divided.sort((p, q) => demand[q] - demand[p])) {
    const own = shares[targetOfSite[site]];
    const share = own.reduce((most, share) => share.left > most.left ? share : most);
    share.left -= demand[site];
    placeOf[site] = share.place;
    budget.steps += 20 + own.length;
  }
  return placeOf;
}
