import { hull } from "../../../geometry/hull.ts";
import { loadOf, partOf, type Problem } from "../../../problem/problem.ts";
import { type Hub, Partition } from "../../partition/partition.ts";

/** A hub's sites that stay movable. More give the moves more room, and make each one slower. */
const MOVABLE = 100;

/**
 * A partition cut down to what polishing can change. Each large hub keeps its outermost sites, and the
 * rest become the corners of their convex hull, pinned to the hub. Every cost is still exact.
 */
export class Outskirts {
  readonly partition: Partition;
  readonly #whole: Partition;
  readonly #movable: number[] = [];

  constructor(whole: Partition) {
    const { problem, budget } = whole;
    const movable = this.#movable;
    const corners: number[] = [];
    const cornerLoads: number[] = [];
    for (const hub of whole.hubs) {
      const core = splitOff(problem, hub, movable);
      let load = loadOf(problem, core);
      for (const corner of hull(problem, core)) {
        corners.push(corner);
        cornerLoads.push(load);
        load = 0;
      }
      budget.steps += 8 * hub.size;
    }
    const kept = movable.concat(corners);
    const reduced = partOf(problem, kept);
    reduced.demand.set(cornerLoads, movable.length);
    const hubOf = Int32Array.from(kept, (site) => whole.hubOf[site]);
    this.partition = new Partition(reduced, hubOf, budget, movable.length);
    this.#whole = whole;
  }

  /** The assignment of all sites, from that of the outskirts. */
  expand(hubOf: Int32Array): Int32Array {
    const all = this.#whole.hubOf.slice();
    this.#movable.forEach((site, index) => all[site] = hubOf[index]);
    return all;
  }
}

/** Adds a hub's outermost sites to `movable`, and returns the others. */
function splitOff({ x, y }: Problem, { members, size, circle }: Hub, movable: number[]): Int32Array {
  const distances2 = new Float64Array(size);
  const core = new Int32Array(size);
  for (let index = 0; index < size; index++) distances2[index] = circle.distance2(x[members[index]], y[members[index]]);
  const isSmall = size <= 2 * MOVABLE;
  const least = isSmall ? 0 : distances2.toSorted()[size - MOVABLE];
  let coreSize = 0;
  // Ties are let in only while there is room, as a whole hub may stand on one spot.
  let room = isSmall ? size : MOVABLE;
  for (let index = 0; index < size; index++) {
    const isTied = distances2[index] === least;
    if (distances2[index] > least || (isTied && room > 0)) movable.push(members[index]);
    else core[coreSize++] = members[index];
    if (isTied) room--;
  }
  return core.subarray(0, coreSize);
}
