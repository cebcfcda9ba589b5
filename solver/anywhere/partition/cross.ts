import { indices, renumbered } from "../../run/arrays.ts";
import type { Partition } from "./partition.ts";

/** The hubs of two layouts that serve the same sites between them. */
interface Region {
  /** What the second layout's hubs cost more than the first's, and how many more they are. */
  extraCost: number;
  extraHubs: number;
}

/**
 * The cheapest assignment within the hub budget that takes each region whole from one layout or the other. It is never
 * dearer than either, and cheaper than both wherever each is the better somewhere. No hub of the second
 * that is past the limits is taken.
 */
export function cross(first: Partition, second: Partition): Int32Array {
  const { problem: { maxHubs, size, existing }, budget } = first;
  const slots = first.hubs.length;
  const parent = indices(2 * slots);
  const rootOf = (hub: number): number => parent[hub] === hub ? hub : parent[hub] = rootOf(parent[hub]);
  for (let site = 0; site < size; site++) {
    parent[rootOf(first.hubOf[site])] = rootOf(slots + second.hubOf[site]);
  }

  // An existing hub is the same one in both.
  for (let hub = 0; hub < existing.length; hub++) parent[rootOf(hub)] = rootOf(slots + hub);

  const regions = new Map<number, Region>();
  [...first.hubs, ...second.hubs].forEach((hub, index) => {
    if (hub.size === 0) return;
    const region = regions.get(rootOf(index)) ?? { extraCost: 0, extraHubs: 0 };
    const sign = index < slots ? -1 : 1;
    region.extraCost += sign > 0 && second.excessOf(hub) > 0 ? Infinity : sign * first.costOf(hub);
    if (!hub.isExisting) region.extraHubs += sign;
    regions.set(rootOf(index), region);
  });
  const taken = cheapestChoice([...regions.values()], maxHubs - first.used);
  budget.steps += 2 * size;

  const hubOf = first.hubOf.map((own, site) => {
    const other = second.hubOf[site];
    return !taken.has(regions.get(rootOf(own))!) ? own : other < existing.length ? other : slots + other;
  });
  return renumbered(hubOf, existing.length);
}

/** The regions to take from the second layout, with at most `spareHubs` more hubs: a knapsack. */
function cheapestChoice(regions: readonly Region[], spareHubs: number): Set<Region> {
  const sure = regions.filter(({ extraHubs, extraCost }) => extraHubs === 0 && extraCost < 0);
  // The cheapest choice so far, for each count of extra hubs.
  const choices = new Map([[0, { cost: 0, taken: sure }]]);
  for (const region of regions.filter(({ extraHubs }) => extraHubs !== 0)) {
    for (const [hubs, { cost, taken }] of [...choices]) {
      if (cost + region.extraCost >= (choices.get(hubs + region.extraHubs)?.cost ?? Infinity)) continue;
      choices.set(hubs + region.extraHubs, { cost: cost + region.extraCost, taken: [...taken, region] });
    }
  }
  const allowed = [...choices].filter(([hubs]) => hubs <= spareHubs).map(([, choice]) => choice);
  return new Set(allowed.reduce((best, choice) => choice.cost < best.cost ? choice : best).taken);
}
