import { Marks } from "../../run/marks.ts";
import { NONE } from "../field/reach.ts";
import type { Loading } from "./loading.ts";

/**
 * Loads a grain whose hubs are all full. One of them takes it and passes a member on, and so does the next, until a hub
 * has room. The search goes on from the hub that is overfilled least.
 */
export class Chains {
  readonly #loading: Loading;
  readonly #mostVisits: number;
  readonly #reached: Marks;
  readonly #visited: Marks;
  /** For each hub that is reached: the grain that it would take, and by how much that overfills it. */
  readonly #taken: Int32Array;
  readonly #excess: Float64Array;

  /** One search for a chain goes through at most `mostVisits` full hubs. */
  constructor(loading: Loading, mostVisits: number) {
    const { placeCount } = loading.field;
    this.#loading = loading;
    this.#mostVisits = mostVisits;
    this.#reached = new Marks(placeCount);
    this.#visited = new Marks(placeCount);
    this.#taken = new Int32Array(placeCount);
    this.#excess = new Float64Array(placeCount);
  }

  /** Returns whether the grain now has a hub. The chain begins at one of `hubs`. */
  load(grain: number, hubs: readonly number[]): boolean {
    const loading = this.#loading;
    this.#reached.clear();
    this.#visited.clear();
    for (const hub of hubs) if (loading.open.has(hub)) this.#offer(grain, hub);
    let hub = this.#leastFull();
    while (hub !== NONE && this.#excess[hub] > 0) {
      if (this.#visited.count === this.#mostVisits) return false;
      this.#visit(hub);
      hub = this.#leastFull();
    }
    if (hub === NONE) return false;
    while (hub !== NONE) {
      const from = loading.placeOf[this.#taken[hub]];
      loading.assign(this.#taken[hub], hub);
      hub = from;
    }
    return true;
  }

  #offer(grain: number, hub: number): void {
    const loading = this.#loading;
    const excess = loading.loads[hub] + loading.grains.demand[grain] - loading.field.capacities[hub];
    const isKnown = this.#reached.has(hub);
    if ((isKnown && excess >= this.#excess[hub]) || loading.gapIfAllowed(hub, grain) === Infinity) return;
    if (!isKnown) this.#reached.mark(hub);
    this.#taken[hub] = grain;
    this.#excess[hub] = excess;
  }

  #leastFull(): number {
    const { list, count } = this.#reached;
    const excess = this.#excess;
    let best = NONE;
    for (let index = 0; index < count; index++) {
      const hub = list[index];
      if (!this.#visited.has(hub) && (best === NONE || excess[hub] < excess[best])) best = hub;
    }
    return best;
  }

  /** Offers the hubs about a full one each member that would make enough room. */
  #visit(hub: number): void {
    const loading = this.#loading;
    const { open, reach, grains, grains: { demand }, field: { ranges, budget } } = loading;
    const members = loading.membersOf(hub);
    const excess = this.#excess[hub];
    const radius = loading.radiusOf(hub);
    this.#visited.mark(hub);
    budget.steps += 5 + (open.count >> 1);
    for (let index = 0; index < open.count; index++) {
      const other = open.items[index];
      const width = radius + Math.min(reach, ranges[other]);
      if (this.#visited.has(other) || grains.reach.placeGap2(hub, other) > width * width) continue;
      budget.steps += members.length >> 1;
      for (let at = 0; at < members.length; at++) if (demand[members[at]] >= excess) this.#offer(members[at], other);
      if (this.#reached.has(other) && this.#excess[other] <= 0) return;
    }
  }
}
