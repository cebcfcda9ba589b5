/** Assignments that keep the capacity, and know nothing of the range. */

import { type Extremes, extremesOf, indices } from "../../run/arrays.ts";
import { KeySorter } from "../../run/sorter.ts";
import { Tournament } from "../../run/tournament.ts";
import { UNSERVED } from "../partition/layout.ts";
import type { Sites } from "./sites.ts";

/** Each site in turn goes to the first hub that has room, unless it is too heavy for any. */
export function firstFit({ count, demand, budget, problem }: Sites, order: Int32Array): Int32Array {
  // No two hubs are both half empty.
  const hubs = Math.min(count, 2 + Math.ceil(2 / problem.limits.load));
  const hubOf = new Int32Array(count).fill(UNSERVED);
  const loads = new Float64Array(hubs);
  const ranking = new Tournament(hubs);
  for (let hub = 0; hub < hubs; hub++) ranking.set(hub, 0);
  for (const site of order) {
    const hub = hubOf[site] = ranking.firstUpTo(problem.limits.load - demand[site]);
    if (hub !== UNSERVED) ranking.set(hub, loads[hub] += demand[site]);
  }
  budget.steps += 10 * count;
  return hubOf;
}

/** The order that packs best. Equal demands stay in tree order. */
export function heaviestFirst({ count, demand, budget }: Sites): Int32Array {
  budget.steps += 20 * count;
  return indices(count).sort((p, q) => demand[q] - demand[p] || p - q);
}

/** Rows of about square cells, each as full as it can be. On an even field no hub is wasted. */
export function inRows({ count, x, y, demand, budget, problem }: Sites): Int32Array {
  const { limits: { load: capacity }, existing } = problem;
  const [alongX, alongY] = [x, y].map(extremesOf);
  const [width, height] = [alongX, alongY].map(([least, most]) => most - least);
  const light = indices(count).filter((site) => demand[site] <= capacity);
  const hubs = Math.ceil(light.reduce((sum, site) => sum + demand[site], 0) / capacity) || 1;
  const rows = Math.max(1, Math.min(hubs, Math.round(Math.sqrt(hubs * height / width) || 1)));
  const upwards = sortedBy(light, y, alongY);
  const hubOf = new Int32Array(count).fill(UNSERVED);
  let hub = existing.length;
  let left = new Int32Array(0);
  let next = 0;
  for (let row = 0; next < upwards.length || left.length > 0; row++) {
    const cells = Math.max(1, Math.floor(hubs * (row + 1) / rows) - Math.floor(hubs * row / rows));
    const first = next;
    let room = cells * capacity - left.reduce((sum, site) => sum + demand[site], 0);
    while (next < upwards.length && demand[upwards[next]] <= room) room -= demand[upwards[next++]];
    const members = new Int32Array(left.length + next - first);
    members.set(left);
    members.set(upwards.subarray(first, next), left.length);
    // What the row's cells cannot take goes on to the next row.
    const last = hub + cells - 1;
    let load = 0;
    left = sortedBy(members, x, alongX).filter((site) => {
      if (load + demand[site] > capacity && hub < last) [hub, load] = [hub + 1, 0];
      if (load + demand[site] > capacity) return true;
      load += demand[site];
      hubOf[site] = hub;
    });
    hub++;
  }
  budget.steps += 15 * count;
  return hubOf;
}

function sortedBy(sites: Int32Array, values: Float64Array, [least, most]: Extremes): Int32Array<ArrayBuffer> {
  const sorter = new KeySorter();
  sorter.clear(sites.length);
  for (const site of sites) sorter.add((values[site] - least) / (most - least) || 0, site);
  const sorted = new Int32Array(sites.length);
  sorter.sortInto(new Float64Array(sites.length), sorted, 0, 1);
  return sorted;
}

/** Leaves only as many hubs as the budget has: the existing ones, and the new ones with the most load. */
export function keepHeaviest({ demand, problem: { existing, maxHubs } }: Sites, hubOf: Int32Array): Int32Array {
  const loads = new Float64Array(1 + hubOf.reduce((most, hub) => Math.max(most, hub), existing.length));
  if (loads.length <= maxHubs) return hubOf;
  for (let site = 0; site < hubOf.length; site++) if (hubOf[site] !== UNSERVED) loads[hubOf[site]] += demand[site];
  const dropped = indices(loads.length).subarray(existing.length).sort((p, q) => loads[q] - loads[p])
    .subarray(maxHubs - existing.length);
  for (const hub of dropped) loads[hub] = -1;
  hubOf.forEach((hub, site) => hubOf[site] = hub === UNSERVED || loads[hub] < 0 ? UNSERVED : hub);
  return hubOf;
}
