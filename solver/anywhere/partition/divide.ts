import { AnchoredCircle } from "../../geometry/anchor.ts";
import { newCircle } from "../../geometry/cap.ts";
import type { Problem } from "../../problem/problem.ts";
import { tally } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import { UNSERVED } from "./layout.ts";

/** So few members are quicker to sort than to bisect. */
const FEW = 16;
/** Lets a cut take an even share, whatever the rounding. */
const ROUNDING = 1e-10;

/** An assignment that keeps the limits, with however many hubs that takes. */
export interface Division {
  readonly hubOf: Int32Array;
  readonly hubs: number;
}

/**
 * Divides each hub that is past the limits, k-d fashion, until none is. An existing hub keeps the nearest sites that
 * it can. Each site that is served must keep the limits by itself.
 */
export function divided(problem: Problem, given: Int32Array, budget: Budget): Division {
  const { x, y, demand, size, existing, curvature, limits } = problem;
  const hubOf = new Int32Array(size).fill(UNSERVED);
  const circle = newCircle(curvature);
  const keys = new Float64Array(size);
  let hubs = existing.length;

  function place(members: Int32Array): void {
    if (members.length === 0) return;
    let load = 0;
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let index = 0; index < members.length; index++) {
      const site = members[index];
      load += demand[site];
      left = Math.min(left, x[site]);
      right = Math.max(right, x[site]);
      bottom = Math.min(bottom, y[site]);
      top = Math.max(top, y[site]);
    }
    circle.clear();
    budget.steps += 3 * members.length + circle.enclose(problem, members, members.length);
    if (members.length === 1 || limits.excess(circle.radius2, load) === 0) {
      for (let index = 0; index < members.length; index++) hubOf[members[index]] = hubs;
      hubs++;
      return;
    }
    const isWide = right - left > top - bottom;
    const isTooWide = circle.radius2 > limits.radius2;
    const parts = Math.ceil(load / limits.load);
    const along = isWide ? x : y;
    const middle = isWide ? (left + right) / 2 : (bottom + top) / 2;
    const isLoadWorse = !isTooWide || parts > circle.radius2 / limits.radius2;
    const cut = isLoadWorse
      ? cutByLoad(members, along, demand, (1 + ROUNDING) * load * (parts >> 1) / parts)
      : cutAt(members, along, middle);
    const inside = Math.min(members.length - 1, Math.max(1, cut));
    place(members.subarray(0, inside));
    place(members.subarray(inside));
  }

  /** Returns the members that it cannot keep. */
  function keepNearest(hub: number, members: Int32Array): Int32Array {
    const ruler = new AnchoredCircle(curvature, existing[hub]);
    for (const site of members) keys[site] = ruler.distance2(x[site], y[site]);
    const near = members.subarray(0, cutAt(members, keys, limits.radius2));
    const kept = limits.load < Infinity ? cutByLoad(near, keys, demand, limits.load) : near.length;
    for (const site of members.subarray(0, kept)) hubOf[site] = hub;
    return members.subarray(kept);
  }

  groupsOf(given).forEach((members, hub) => place(hub < existing.length ? keepNearest(hub, members) : members));
  return { hubOf, hubs };
}

function groupsOf(hubOf: Int32Array): Int32Array[] {
  const sizes = tally(hubOf, hubOf.reduce((most, hub) => Math.max(most, hub)) + 1);
  const groups = Array.from(sizes, (size) => new Int32Array(size));
  for (let site = hubOf.length - 1; site >= 0; site--) {
    if (hubOf[site] !== UNSERVED) groups[hubOf[site]][--sizes[hubOf[site]]] = site;
  }
  return groups;
}

/** Moves the members whose key is at most `most` to the front, and returns their count. */
function cutAt(members: Int32Array, keys: Float64Array, most: number): number {
  let low = 0;
  for (let index = 0; index < members.length; index++) {
    const site = members[index];
    members[index] = members[low];
    members[low] = site;
    low += +(keys[site] <= most);
  }
  return low;
}

/**
 * Moves the members with the lowest keys to the front, as many as have a load of at most `most`. Returns their count.
 */
export function cutByLoad(members: Int32Array, keys: Float64Array, demand: Float64Array, most: number): number {
  let taken = 0;
  let room = most;
  let open = members;
  // Bisect on the key, until the members in doubt are few or all alike.
  while (open.length > FEW) {
    const cut = cutAt(open, keys, (keys[open[0]] + keys[open[open.length >> 1]] + keys[open[open.length - 1]]) / 3);
    if (cut === 0 || cut === open.length) break;
    let load = 0;
    for (let index = 0; index < cut; index++) load += demand[open[index]];
    const fits = load <= room;
    if (fits) {
      taken += cut;
      room -= load;
    }
    open = fits ? open.subarray(cut) : open.subarray(0, cut);
  }
  for (const site of open.sort((p, q) => keys[p] - keys[q])) {
    if (demand[site] > room) break;
    room -= demand[site];
    taken++;
  }
  return taken;
}
