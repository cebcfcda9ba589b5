import { indices } from "../../../run/arrays.ts";
import { type Hub, Partition } from "../../partition/partition.ts";

/** The members of a hub that tell how near it comes to the others. */
const SAMPLE = 48;
/** What each link of a chain costs beside the growth, in mean r²: short chains disturb less. */
const LINK_COST = 0.02;
/** A chain ends at a hub with this share of the mean room, and with room for a mean site. */
const LEAST_ROOM = 0.25;
const CHAINS_PER_HUB = 6;
/** The table of links grows with the square of the hubs. */
const MOST_HUBS = 400;

/**
 * Passes load on from the hubs that have too much to hubs with room, along the chains of hubs that must grow the least.
 * An anneal cannot do that on many sites, as each link of a chain gains nothing by itself.
 */
export function shed({ problem, budget, hubOf, used }: Partition): Int32Array {
  const { x, y, demand, limits } = problem;
  if (limits.load === Infinity || used > MOST_HUBS) return hubOf;
  const layout = new Partition(problem, hubOf.slice(), budget);
  const hubs = layout.hubs.filter(({ isUsed }) => isUsed);
  const capacity = limits.sure.load;
  const linkCost = LINK_COST * hubs.reduce((sum, { circle }) => sum + circle.radius2, 0) / used;
  /** What it costs for one hub to take from another, at used·taker + giver. NaN is not known. */
  const links = new Float64Array(used * used).fill(NaN);

  function growthOf({ circle }: Hub, site: number): number {
    const isInReach = circle.distance2(x[site], y[site]) <= limits.sure.radius2;
    return isInReach ? circle.leastGrowth(x[site], y[site]) : Infinity;
  }

  function linkOf(taker: number, giver: number): number {
    if (!Number.isNaN(links[used * taker + giver])) return links[used * taker + giver];
    const { members, size } = hubs[giver];
    let least = Infinity;
    for (let at = 0; at < size; at += Math.ceil(size / SAMPLE)) {
      least = Math.min(least, growthOf(hubs[taker], members[at]));
    }
    budget.steps += Math.min(size, SAMPLE);
    return links[used * taker + giver] = linkCost + least;
  }

  /** The cheapest chain from a hub with too much to one with room, by Dijkstra's method from the far end. */
  function findChain(): number[] | undefined {
    const roomy = capacity - Math.max(1 / problem.size, LEAST_ROOM * (capacity - 1 / used));
    const costs = Float64Array.from(hubs, ({ load }) => load < roomy ? 0 : Infinity);
    const takers = new Int32Array(used).fill(-1);
    const open = new Set(hubs.keys());
    while (open.size > 0) {
      let next = -1;
      for (const hub of open) if (next < 0 || costs[hub] < costs[next]) next = hub;
      if (costs[next] === Infinity) break;
      if (hubs[next].load > limits.load) {
        const chain = [next];
        while (takers[chain[0]] >= 0) chain.unshift(takers[chain[0]]);
        return chain;
      }
      open.delete(next);
      for (const giver of open) {
        if (costs[giver] <= costs[next] || costs[next] + linkOf(next, giver) >= costs[giver]) continue;
        costs[giver] = costs[next] + linkOf(next, giver);
        takers[giver] = next;
      }
      budget.steps += 4 * open.size;
    }
    return undefined;
  }

  /** Moves the nearest sites that fit, until the giver has at most `wanted`. Returns whether that helped. */
  function pass(taker: Hub, giver: Hub, wanted: number): boolean {
    if (giver.load <= wanted) return true;
    const members = giver.members.slice(0, giver.size);
    const before = giver.size;
    const distances2 = new Float64Array(before);
    for (let member = 0; member < before; member++) {
      distances2[member] = taker.circle.distance2(x[members[member]], y[members[member]]);
    }
    const likely = Math.ceil(SAMPLE + 2 * before * (giver.load - wanted) / giver.load);
    const farthest2 = Math.min(limits.sure.radius2, distances2.toSorted()[Math.min(likely, before - 1)]);
    const near = indices(before).filter((member) => distances2[member] <= farthest2);
    for (const member of near.sort((p, q) => distances2[p] - distances2[q])) {
      if (giver.load <= wanted || giver.size === 1) break;
      if (taker.load + demand[members[member]] <= capacity) layout.move(members[member], taker);
    }
    layout.settle(Infinity);
    budget.steps += 8 * before;
    return giver.size < before;
  }

  for (let chains = 0; chains < CHAINS_PER_HUB * used && !budget.expired; chains++) {
    const chain = hubs.some(({ load }) => load > limits.load) && findChain();
    if (!chain) break;
    // Each link makes room for the excess, and for the site that overshoots it.
    const excess = hubs[chain[chain.length - 1]].load - capacity + 2 / problem.size;
    for (let link = 1; link < chain.length; link++) {
      const [taker, giver] = [chain[link - 1], chain[link]];
      if (!pass(hubs[taker], hubs[giver], link === chain.length - 1 ? capacity : capacity - excess)) {
        links[used * taker + giver] = Infinity;
        break;
      }
      links.fill(NaN, used * taker, used * (taker + 1));
      for (let other = 0; other < used; other++) links[used * other + giver] = NaN;
    }
  }
  return layout.hubOf;
}
