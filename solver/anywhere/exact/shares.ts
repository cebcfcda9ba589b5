/** Dynamic programming over the subsets of the sites. */

import type { Problem } from "../../problem/problem.ts";

/** A subset has at most this many sites, and so needs no more new hubs. */
const MOST_HUBS = 31;
const CEILINGS = new Float64Array(MOST_HUBS + 1);

/** What decides between two layouts first. The other breaks their ties. */
export type Priority = "cost" | "hubs";

/** The subset that each hub serves, from the existing ones on, and what they cost together. */
export interface Shares {
  readonly subsets: readonly number[];
  readonly cost: number;
}

/** By the set of the sites that are left: the best way's cost, its new hubs, and the subset that one hub takes. */
interface Table {
  readonly cost: Float64Array;
  readonly hubs: Uint8Array;
  readonly choice: Int32Array;
}

/**
 * The best way to share the sites out, or nothing if there is none. `costs` has each subset's cost for each existing
 * hub, and then for a new one.
 */
export function bestShares(problem: Problem, costs: readonly Float64Array[], priority: Priority): Shares | undefined {
  const { size, maxHubs, existing } = problem;
  const everyone = (1 << size) - 1;
  const newTable = (): Table => ({
    cost: new Float64Array(everyone + 1).fill(Infinity, 1),
    hubs: new Uint8Array(everyone + 1),
    choice: new Int32Array(everyone + 1),
  });
  const bestRest = priority === "hubs" ? restWithFewestHubs : cheapestRest;
  const tables: Table[] = [];
  tables[maxHubs] = newTable();
  for (let hub = maxHubs - 1; hub >= 0; hub--) {
    const table = tables[hub] = newTable();
    const isNew = hub >= existing.length;
    const own = costs[Math.min(hub, existing.length)];
    // The new hub h takes the first site that is left, so what those before it leave has none of the first h.
    const stride = isNew ? 1 << hub - existing.length : 1;
    for (let left = hub === 0 ? everyone : stride; left <= everyone; left += stride) {
      const rest = bestRest(left, isNew ? left & (left - 1) : left, own, tables[hub + 1]);
      table.cost[left] = own[left ^ rest] + tables[hub + 1].cost[rest];
      table.hubs[left] = +isNew + tables[hub + 1].hubs[rest];
      table.choice[left] = left ^ rest;
    }
  }
  const cost = tables[0].cost[everyone];
  if (cost === Infinity) return undefined;

  const subsets: number[] = [];
  for (let left = everyone; left !== 0 || subsets.length < existing.length; left ^= subsets.at(-1)!) {
    subsets.push(tables[subsets.length].choice[left]);
  }
  return { subsets, cost };
}

/** The subset of `others` that a hub does best to leave to the later hubs, if it serves the rest of `left`. */
function cheapestRest(left: number, others: number, own: Float64Array, { cost: later, hubs }: Table): number {
  let best = 0;
  let least = Number.MAX_VALUE;
  for (let rest = others;; rest = (rest - 1) & others) {
    const cost = own[left ^ rest] + later[rest];
    if (cost <= least && (cost < least || hubs[rest] < hubs[best])) {
      best = rest;
      least = cost;
    }
    if (rest === 0) return best;
  }
}

/** The same if the count of hubs comes first. */
function restWithFewestHubs(left: number, others: number, own: Float64Array, { cost: later, hubs }: Table): number {
  let best = 0;
  let fewest = MOST_HUBS;
  // What a way must cost less than, by its count of hubs. A table spares a branch that would go either way at random.
  CEILINGS.fill(Infinity);
  for (let rest = others;; rest = (rest - 1) & others) {
    const cost = own[left ^ rest] + later[rest];
    if (cost < CEILINGS[hubs[rest]]) {
      best = rest;
      for (; fewest > hubs[rest]; fewest--) CEILINGS[fewest] = -Infinity;
      CEILINGS[fewest] = cost;
    }
    if (rest === 0) return best;
  }
}
