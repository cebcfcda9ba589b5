import { SPOT_STRIDE, X, Z } from "../../geometry/space.ts";
import { withRoom } from "../../run/arrays.ts";
import { IndexSet } from "../../run/index_set.ts";
import { Marks } from "../../run/marks.ts";
import { Tournament } from "../../run/tournament.ts";
import type { Targets } from "./targets.ts";

export const NO_HUB = -1;
const NO_MEMBERS = new Int32Array(0);

/**
 * Hubs with the targets that they serve, the targets that they miss, and what each hub alone is needed for. A target
 * may be served twice. No change takes time in proportion to the count of hubs or of targets.
 */
export class Coverage {
  readonly targets: Targets;
  /** The existing hubs have the first numbers. */
  readonly existingCount: number;
  /** The hubs that are open, of the numbers up to `members.length`. */
  hubs = 0;
  readonly centres: Float64Array;
  readonly members: Int32Array[] = [];
  readonly sizes: Int32Array;
  /** The weight of the targets that only this hub serves. */
  readonly losses: Float64Array;
  /** For each target: its weight, the count of hubs that serve it, and the exclusive or of their numbers. */
  readonly weights: Float64Array;
  readonly depths: Int32Array;
  readonly owners: Int32Array;
  /** The targets that no hub serves, in no order, and their demand. */
  readonly missed: IndexSet;
  missedDemand = 0;
  /** The hubs that have changed since it was last cleared. */
  readonly changed: Marks;
  readonly #closed: number[] = [];
  /** Whether each hub is existing, closed or held, and so cannot move. */
  readonly isStuck: Uint8Array;
  /** The losses of the hubs that can, but for the `#stale` ones. */
  readonly #ranking: Tournament;
  readonly #stale: Marks;

  constructor(targets: Targets, weights: Float64Array, mostHubs: number) {
    const { count } = targets;
    this.targets = targets;
    this.existingCount = targets.sites.problem.existing.length;
    this.centres = new Float64Array(SPOT_STRIDE * mostHubs);
    this.sizes = new Int32Array(mostHubs);
    this.losses = new Float64Array(mostHubs);
    this.isStuck = new Uint8Array(mostHubs);
    this.weights = weights;
    this.depths = new Int32Array(count);
    this.owners = new Int32Array(count);
    this.missed = new IndexSet(count);
    this.changed = new Marks(mostHubs);
    this.#ranking = new Tournament(mostHubs);
    this.#stale = new Marks(mostHubs);
    for (let target = 0; target < count; target++) this.#miss(target);
  }

  /** With a `demand` of 0, not even a target without demand may be missed. */
  missesAtMost(demand: number): boolean {
    return this.missed.count === 0 || (demand > 0 && this.missedDemand <= demand);
  }

  /** Returns the number of one more hub, which serves nothing yet. */
  open(): number {
    const hub = this.#closed.pop() ?? this.members.push(NO_MEMBERS) - 1;
    this.hubs++;
    this.hold(hub, false);
    return hub;
  }

  close(hub: number): void {
    this.release(hub);
    this.hold(hub, true);
    this.#closed.push(hub);
    this.hubs--;
  }

  /** Keeps a hub from moving, or lets it again. */
  hold(hub: number, isHeld: boolean): void {
    this.isStuck[hub] = +(isHeld || hub < this.existingCount);
    this.#stale.mark(hub);
  }

  /** The hub that is needed least, of those that can move, or `NO_HUB`. */
  idlest(): number {
    const { list, count } = this.#stale;
    for (let index = 0; index < count; index++) {
      const hub = list[index];
      this.#ranking.set(hub, this.isStuck[hub] ? Infinity : this.losses[hub]);
    }
    this.#stale.clear();
    return this.#ranking.least < Infinity ? this.#ranking.firstUpTo(this.#ranking.least) : NO_HUB;
  }

  /** Puts a released hub at the place `at` in `centres`, to serve the first `count` of `members`. */
  take(hub: number, centres: Float64Array, at: number, members: Int32Array, count: number): void {
    const { depths, owners, weights, losses } = this;
    const own = this.members[hub] = withRoom(this.members[hub], count);
    for (let axis = X; axis <= Z; axis++) this.centres[SPOT_STRIDE * hub + axis] = centres[at + axis];
    for (let index = 0; index < count; index++) {
      const target = own[index] = members[index];
      if (depths[target] === 1) {
        losses[owners[target]] -= weights[target];
        this.#stale.mark(owners[target]);
      } else if (depths[target] === 0) {
        losses[hub] += weights[target];
        this.#serve(target);
      }
      depths[target]++;
      owners[target] ^= hub;
    }
    this.sizes[hub] = count;
    this.#stale.mark(hub);
    this.changed.mark(hub);
    this.targets.sites.budget.steps += 10 + count;
  }

  /** Makes a hub serve nothing. */
  release(hub: number): void {
    const { depths, owners, weights, losses } = this;
    const members = this.members[hub];
    const count = this.sizes[hub];
    for (let index = 0; index < count; index++) {
      const target = members[index];
      depths[target]--;
      owners[target] ^= hub;
      if (depths[target] === 0) this.#miss(target);
      else if (depths[target] === 1) {
        losses[owners[target]] += weights[target];
        this.#stale.mark(owners[target]);
      }
    }
    losses[hub] = 0;
    this.sizes[hub] = 0;
    this.#stale.mark(hub);
    this.changed.mark(hub);
  }

  #miss(target: number): void {
    this.missed.add(target);
    this.missedDemand += this.targets.demand[target];
  }

  #serve(target: number): void {
    this.missed.delete(target);
    this.missedDemand = this.missed.count === 0 ? 0 : this.missedDemand - this.targets.demand[target];
  }
}
