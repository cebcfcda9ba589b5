import { partOf, type Problem } from "../../../problem/problem.ts";
import { Partition } from "../../partition/partition.ts";

/** With more spots than this, or fewer sites on each, the gaps between the spots matter little. */
const MOST_SPOTS = 12_000;
const LEAST_SITES_PER_SPOT = 2;

/** The distinct places where the sites stand. */
export interface Spots {
  readonly count: number;
  readonly spotOf: Int32Array;
}

/** The sites' spots, if there are few of them. */
export function findSpots({ size, x, y }: Problem): Spots | undefined {
  const room = Math.min(MOST_SPOTS, size / LEAST_SITES_PER_SPOT);
  const spotsAt = new Map<number, Map<number, number>>();
  const spotOf = new Int32Array(size);
  let count = 0;
  for (let site = 0; site < size && count < room; site++) {
    const column = spotsAt.get(x[site]) ?? new Map<number, number>();
    if (column.size === 0) spotsAt.set(x[site], column);
    spotOf[site] = column.get(y[site]) ?? count++;
    column.set(y[site], spotOf[site]);
  }
  return count < room ? { count, spotOf } : undefined;
}

/** A partition in which a hub's sites on one spot move as one, since no disk shrinks until all of them have left. */
export class Stacks {
  readonly partition: Partition;
  readonly #stackOf: Int32Array;

  constructor({ problem, hubs, budget }: Partition, { count, spotOf }: Spots) {
    const stackOf = new Int32Array(problem.size);
    const stackOn = new Int32Array(count).fill(-1);
    const bottoms: number[] = [];
    const loads: number[] = [];
    const hubOf: number[] = [];
    for (const { index, members, size } of hubs) {
      const firstStack = bottoms.length;
      for (let member = 0; member < size; member++) {
        const site = members[member];
        const spot = spotOf[site];
        if (stackOn[spot] < firstStack) {
          stackOn[spot] = bottoms.push(site) - 1;
          loads.push(0);
          hubOf.push(index);
        }
        stackOf[site] = stackOn[spot];
        loads[stackOn[spot]] += problem.demand[site];
      }
    }
    const reduced = partOf(problem, bottoms);
    reduced.demand.set(loads);
    this.#stackOf = stackOf;
    this.partition = new Partition(reduced, Int32Array.from(hubOf), budget);
  }

  /** The assignment of all sites, from that of the stacks. */
  expand(hubOf: Int32Array): Int32Array {
    return this.#stackOf.map((stack) => hubOf[stack]);
  }
}
