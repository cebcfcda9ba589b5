/** Slow and plain answers, which share nothing with the solver. */

import type { Instance } from "../model/instance.ts";

type Spot = readonly [number, number];

/** The smallest enclosing circle's centre is a point, the middle of two, or the circumcentre of three. */
export function smallestRadius2(spots: readonly Spot[]): number {
  const centres: Spot[] = [];
  spots.forEach(([ax, ay], a) =>
    spots.slice(a).forEach(([bx, by], b) => {
      centres.push([(ax + bx) / 2, (ay + by) / 2]);
      for (const [cx, cy] of spots.slice(a + b + 1)) {
        const d = 2 * (ax * (by - cy) + bx * (cy - ay) + cx * (ay - by));
        const [p, q, r] = [ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy];
        if (d === 0) continue;
        centres.push([
          (p * (by - cy) + q * (cy - ay) + r * (ay - by)) / d,
          (p * (cx - bx) + q * (ax - cx) + r * (bx - ax)) / d,
        ]);
      }
    })
  );
  return centres.reduce(
    (least, [x, y]) => Math.min(least, Math.max(...spots.map(([sx, sy]) => (sx - x) ** 2 + (sy - y) ** 2))),
    Infinity,
  );
}

export function groupCost(
  { x, y, demand, fixedCost, radiusCost, loadCost }: Instance,
  sites: readonly number[],
): number {
  if (sites.length === 0) return 0;
  const load = sites.reduce((sum, site) => sum + demand[site], 0);
  return fixedCost + radiusCost * smallestRadius2(sites.map((site) => [x[site], y[site]])) +
    loadCost * load ** 2;
}

export function assignmentCost(instance: Instance, hubOf: ArrayLike<number>): number {
  const groups = Map.groupBy(Array.from(hubOf).keys(), (site) => hubOf[site]);
  return [...groups.values()].reduce((sum, sites) => sum + groupCost(instance, sites), 0);
}

/** The least cost over every partition of the sites. */
export function optimum(instance: Instance): number {
  const sites = Array.from(instance.x, (_, site) => site);
  const costs = Array.from(
    { length: 1 << sites.length },
    (_, set) => groupCost(instance, sites.filter((s) => set >> s & 1)),
  );
  function place(site: number, groups: readonly number[]): number {
    if (site === sites.length) return groups.reduce((sum, set) => sum + costs[set], 0);
    const choices = groups.map((set, index) => groups.with(index, set | 1 << site));
    if (groups.length < instance.maxHubs) choices.push([...groups, 1 << site]);
    return Math.min(...choices.map((choice) => place(site + 1, choice)));
  }
  return place(0, []);
}

/** The least cost within the limits and around the existing hubs, or Infinity if there is no layout. */
export function limitedOptimum(instance: Instance): number {
  const { x, y, demand, maxHubs, radiusCost, loadCost, maxRadius = Infinity, maxLoad = Infinity, existing = [] } =
    instance;
  const sites = Array.from(x, (_, site) => site);
  /** Each set that a hub may serve, with its cost. A set past a limit has no superset within it. */
  function allowedSets(fixedCost: number, radius2Of: (spots: Spot[]) => number): [number, number][] {
    const sets: [number, number][] = [];
    function extend(members: readonly number[]): void {
      for (const site of sites.slice((members.at(-1) ?? -1) + 1)) {
        const group = [...members, site];
        const load = group.reduce((sum, member) => sum + demand[member], 0);
        const radius2 = load > maxLoad ? Infinity : radius2Of(group.map((member) => [x[member], y[member]]));
        if (load > maxLoad || radius2 > maxRadius ** 2 * (1 + 1e-12)) continue;
        sets.push([
          group.reduce((set, member) => set | 1 << member, 0),
          fixedCost + radiusCost * radius2 + loadCost * load ** 2,
        ]);
        extend(group);
      }
    }
    extend([]);
    return sets;
  }
  const fresh = allowedSets(instance.fixedCost, smallestRadius2);
  // What it costs to serve each set with the hubs so far.
  let served = new Map([[0, 0]]);
  for (let hub = 0; hub < Math.min(maxHubs, existing.length + x.length); hub++) {
    const place = existing.at(hub);
    const sets = place
      ? allowedSets(0, (spots) => Math.max(...spots.map(([x, y]) => (x - place.x) ** 2 + (y - place.y) ** 2)))
      : fresh;
    const next = new Map(served);
    for (const [done, cost] of served) {
      const firstLeft = ~done & (done + 1);
      for (const [set, more] of sets) {
        if (set & done || !(place || set & firstLeft)) continue;
        next.set(done | set, Math.min(next.get(done | set) ?? Infinity, cost + more));
      }
    }
    served = next;
  }
  return served.get((1 << x.length) - 1) ?? Infinity;
}
