/** Proofs that whole sites do not fit into the capacities, where the prizes, which may divide a site, show nothing. */

import { capacitiesOf, counted } from "../../counting/count.ts";
import { heavyGroups } from "../../problem/heavy.ts";
import type { Field } from "../field/field.ts";

/** The steps of the whole attempt, and of one cluster's. */
const MOST_STEPS = 2e6;
const MOST_CLUSTER_STEPS = 3e5;
/** A site that more places can serve is left out, as it is seldom the one that does not fit. */
const MOST_OPTIONS = 12;
const MOST_CLUSTER = 60;

/** A site, and the places that can serve it. */
type Options = readonly [site: number, places: readonly number[]];

/** Whether it is proved that no layout keeps the capacities. It takes each to be a hair larger than it is. */
export function cannotBePacked(field: Field): boolean {
  const end = field.budget.steps + MOST_STEPS;
  if (counted(field.instance, capacitiesOf(field.instance)).lowerBound > field.mostNew) return true;
  const isProved = isOutnumbered(field) ||
    clustersOf(field, end).some((cluster) => field.budget.steps < end && hasNoWay(field, cluster));
  return isProved && !field.isInDoubt;
}

function isOutnumbered({ demand, capacities, maxHubs, instance, units: { doubt } }: Field): boolean {
  const largest = capacities.toSorted().reverse().subarray(0, maxHubs);
  return instance.serve === undefined &&
    heavyGroups(demand, largest[0]).some(({ sites, least }) =>
      least > doubt && largest.reduce((sum, capacity) => sum + Math.floor((capacity + doubt) / least), 0) < sites
    );
}

/** The sites that have few options, in groups that share no place. It looks at sites until the step `end`. */
function clustersOf(field: Field, end: number): Options[][] {
  const { size, reach: { placesOf }, worth, demand, capacities, longestRange, budget, units: { doubt } } = field;
  const clusterOf = new Map<number, Options[]>();
  for (let site = 0; site < size && budget.steps < end - MOST_CLUSTER_STEPS; site++) {
    const near = worth[site] > 0 ? placesOf.findNear(site, longestRange ** 2) : 0;
    const options = Array.from(placesOf.found.subarray(0, near))
      .filter((place) => field.reaches(place, site) && demand[site] <= capacities[place] + doubt);
    budget.steps += placesOf.work + 10 * near;
    if (options.length === 0 || options.length > MOST_OPTIONS) continue;
    const joined = [...new Set(options.map((place) => clusterOf.get(place) ?? []))].flat();
    // Any part of the sites makes a sound proof.
    if (joined.length >= MOST_CLUSTER) continue;
    joined.push([site, options]);
    for (const [, own] of joined) for (const place of own) clusterOf.set(place, joined);
  }
  return [...new Set(clusterOf.values())];
}

/** Tries every way to serve a cluster, the heaviest site first, unless that takes too long. */
function hasNoWay(field: Field, cluster: readonly Options[]): boolean {
  const { demand, worth, capacities, budget, units: { doubt }, instance } = field;
  const falling = cluster.toSorted(([p], [q]) => demand[q] - demand[p]);
  const loads = new Map(field.homes.map((home) => [home, 0]));
  const end = budget.steps + MOST_CLUSTER_STEPS;
  function mayFit(next: number, missable: number): boolean {
    if (next === falling.length || budget.steps > end) return true;
    const [site, options] = falling[next];
    budget.steps += 3 * options.length;
    return options.some((place) => {
      const before = loads.get(place);
      if ((before ?? 0) + demand[site] > capacities[place] + doubt) return false;
      loads.set(place, (before ?? 0) + demand[site]);
      const fits = loads.size <= field.maxHubs && mayFit(next + 1, missable);
      if (before === undefined) loads.delete(place);
      else loads.set(place, before);
      return fits;
    }) || (worth[site] <= missable && mayFit(next + 1, missable - worth[site]));
  }
  return !mayFit(0, field.missable + (instance.serve === undefined ? 0 : doubt));
}
