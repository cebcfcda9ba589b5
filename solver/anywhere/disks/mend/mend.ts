import type { Problem } from "../../../problem/problem.ts";
import { renumbered } from "../../../run/arrays.ts";
import { divided } from "../../partition/divide.ts";
import { type Hub, Partition } from "../../partition/partition.ts";
import { shed } from "./shed.ts";

/** The nearest hubs, among which a hub's sites are shared out. */
const RECEIVERS = 8;
/** A wide hub hands on a ring that is this share of R² deeper in each round. */
const NARROWING = 0.06;
const NARROWING_ROUNDS = 5;
/** The lightest hubs that can be given up are compared: this many for each that must be. */
const CHOICE = 4;
/** The share of a hub budget by which a division may pass it, and still be worth mending. */
const MOST_EXCESS = 0.2;

/** How a hub could be given up: the receiver of each of its members, and the rise in cost. */
interface Closure {
  readonly hub: Hub;
  readonly receivers: readonly Hub[];
  readonly receiverOfMember: Int32Array;
  readonly rise: number;
}

/**
 * Makes a layout that is nearly within the limits keep them. It hands on far sites and load, divides the hubs that
 * are still past them, and gives up as many others, whose neighbours can reach their sites. Returns nothing if too
 * few can.
 */
export function mended(given: Partition): Int32Array | undefined {
  const { problem, budget } = given;
  const { hubOf, hubs } = divided(problem, shed(narrowed(given)), budget);
  if (hubs > 1 + (1 + MOST_EXCESS) * problem.maxHubs) return undefined;
  for (let used = hubs; used > problem.maxHubs;) {
    const layout = new Partition({ ...problem, maxHubs: hubs }, hubOf, budget);
    const closures: Closure[] = [];
    const candidates = layout.hubs.filter(({ size, isExisting }) => size > 0 && !isExisting);
    for (const hub of candidates.sort((p, q) => p.load - q.load)) {
      const closure = closureOf(layout, hub);
      if (closure && closures.push(closure) >= CHOICE * (used - problem.maxHubs)) break;
    }
    if (closures.length === 0 || budget.expired) return undefined;
    const touched = new Set<Hub>();
    const cheapest = closures.sort((p, q) => p.rise - q.rise).slice(0, used - problem.maxHubs);
    for (const { hub, receivers, receiverOfMember } of cheapest) {
      if ([hub, ...receivers].some((one) => touched.has(one))) continue;
      for (const one of [hub, ...receivers]) touched.add(one);
      receiverOfMember.forEach((receiver, member) => hubOf[hub.members[member]] = receiver);
      used--;
    }
  }
  const numbered = renumbered(hubOf, problem.existing.length);
  return hubs > problem.maxHubs ? shed(new Partition(problem, numbered, budget)) : numbered;
}

/** Each hub that is too wide hands its outer sites to the hubs that reach them, loads aside. */
function narrowed(given: Partition): Partition {
  const { problem, problem: { x, y, limits }, budget } = given;
  const isWide = ({ circle }: Hub): boolean => circle.radius2 > limits.radius2;
  if (!given.hubs.some(isWide)) return given;
  const layout = new Partition(problem, given.hubOf.slice(), budget);
  for (let round = 0; round < NARROWING_ROUNDS; round++) {
    for (const hub of layout.hubs.filter(isWide)) {
      const near = neighboursOf(layout, hub);
      // Handing on more than the excess lets the hub move towards the sites that no other reaches.
      const inner2 = limits.radius2 * (1 - NARROWING * round);
      const outer = hub.members.subarray(0, hub.size).filter((site) => hub.circle.distance2(x[site], y[site]) > inner2);
      const receivers = Array.from(outer, (site) => receiverOf(problem, near, site));
      outer.forEach((site, index) => receivers[index] >= 0 && layout.move(site, near[receivers[index]]));
      layout.settle(Infinity);
      budget.steps += hub.size + near.length * outer.length;
    }
  }
  return layout;
}

function neighboursOf({ hubs, budget }: Partition, hub: Hub): Hub[] {
  const gapOf = ({ circle }: Hub): number =>
    Math.sqrt(circle.distance2(hub.circle.x, hub.circle.y)) - Math.sqrt(circle.radius2);
  budget.steps += 4 * hubs.length;
  return hubs.filter((other) => other.isUsed && other !== hub).map((other) => ({ other, gap: gapOf(other) }))
    .sort((p, q) => p.gap - q.gap).slice(0, RECEIVERS).map(({ other }) => other);
}

/** The index of the one of `hubs` that must grow the least, where it stands, to reach the site, or −1 if none may. */
function receiverOf({ x, y, limits }: Problem, hubs: readonly Hub[], site: number): number {
  let receiver = -1;
  let least = Infinity;
  for (let index = 0; index < hubs.length; index++) {
    const { circle } = hubs[index];
    const distance2 = circle.distance2(x[site], y[site]);
    if (distance2 > limits.sure.radius2 || distance2 - circle.radius2 >= least) continue;
    receiver = index;
    least = distance2 - circle.radius2;
  }
  return receiver;
}

function closureOf(layout: Partition, hub: Hub): Closure | undefined {
  const { problem, problem: { x, y, demand, loadCost, limits }, budget } = layout;
  const near = neighboursOf(layout, hub);
  const loads = Float64Array.from(near, ({ load }) => load);
  const growths = new Float64Array(near.length);
  const receiverOfMember = new Int32Array(hub.size);
  budget.steps += near.length * hub.size;
  for (let member = 0; member < hub.size; member++) {
    const site = hub.members[member];
    const receiver = receiverOf(problem, near, site);
    if (receiver < 0) return undefined;
    const { circle, index } = near[receiver];
    receiverOfMember[member] = index;
    loads[receiver] += demand[site];
    growths[receiver] = Math.max(growths[receiver], circle.distance2(x[site], y[site]) - circle.radius2);
  }
  let rise = -hub.circle.radius2 - loadCost * hub.load ** 2;
  near.forEach(({ load }, index) => {
    const overload = Math.max(0, loads[index] / limits.load - 1);
    rise += growths[index] + loadCost * (loads[index] ** 2 - load ** 2) + overload * problem.typicalArea;
  });
  return { hub, receivers: near.filter(({ index }) => receiverOfMember.includes(index)), receiverOfMember, rise };
}
