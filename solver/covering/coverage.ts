import { chord2, PLACE_STRIDE } from "../geometry/space.ts";
import type { Targets } from "./targets.ts";

/** A full hub's load weighs as much as this many targets do for their places. */
const LOAD_WEIGHT = 20;

/** What a target weighs at first, and gains whenever it is missed. */
function weightOf(fill: number): number {
  return 1 + LOAD_WEIGHT * fill;
}

/**
 * Hubs that all have the full reach, the targets that they miss, and what each one alone is needed for. A hub serves
 * all that it reaches, or as much as it can carry, so a target may be served twice.
 */
export class Coverage {
  readonly targets: Targets;
  /** The hubs' places. The existing ones come first. */
  readonly centres: Float64Array[] = [];
  readonly existingCount: number;
  /** The weight of the targets that only this hub serves. */
  readonly losses: number[] = [];
  /** For each target: its weight, the count of hubs that serve it, and the sum of their numbers. */
  readonly weights: Float64Array;
  readonly depths: Int32Array;
  readonly owners: Int32Array;
  /** The targets that no hub serves, in no order. */
  readonly missed: Int32Array;
  missedCount = 0;
  /** Each missed target's place in that list. */
  readonly #slots: Int32Array;
  readonly #members: Int32Array[] = [];
  readonly #merits: Float64Array;

  constructor(targets: Targets, existing: readonly Float64Array[]) {
    const count = targets.cells.length;
    this.targets = targets;
    this.existingCount = existing.length;
    this.weights = targets.fills.map(weightOf);
    this.depths = new Int32Array(count);
    this.owners = new Int32Array(count);
    this.missed = new Int32Array(count);
    this.#slots = new Int32Array(count);
    this.#merits = new Float64Array(count);
    for (let target = 0; target < count; target++) this.#miss(target);
    for (const centre of existing) this.add(centre);
  }

  /** A hub that is placed for a `pivot` serves that one first. */
  add(centre: Float64Array, pivot: number = -1): void {
    this.centres.push(centre.slice());
    this.losses.push(0);
    this.#members.push(new Int32Array(0));
    this.move(this.centres.length - 1, centre, pivot);
  }

  move(hub: number, centre: Float64Array, pivot: number): void {
    this.#release(hub);
    this.centres[hub].set(centre);
    this.#take(hub, this.#choose(centre, pivot));
  }

  /** The last hub takes its number. */
  remove(hub: number): void {
    const last = this.centres.length - 1;
    this.#release(hub);
    if (hub < last) {
      this.#release(last);
      this.centres[hub] = this.centres[last];
      this.#take(hub, this.#members[last]);
    }
    this.centres.length = this.losses.length = this.#members.length = last;
  }

  /** The new hub that is needed least, but for `spared`. */
  idlest(spared: number = -1): number {
    const { losses } = this;
    let idlest = this.existingCount;
    for (let hub = idlest + 1; hub < losses.length; hub++) {
      if (idlest === spared || (hub !== spared && losses[hub] < losses[idlest])) idlest = hub;
    }
    return idlest;
  }

  /** Makes the missed targets weigh more. */
  insist(): void {
    const { missed, weights, targets: { fills } } = this;
    for (let index = 0; index < this.missedCount; index++) {
      weights[missed[index]] += weightOf(fills[missed[index]]);
    }
  }

  /** For each target, the nearest of the hubs that serve it. */
  nearestHubs(): Int32Array {
    const { places, cells } = this.targets;
    const hubOf = new Int32Array(cells.length);
    const nearest = this.#merits.fill(Infinity);
    this.#members.forEach((members, hub) => {
      for (let index = 0; index < members.length; index++) {
        const target = members[index];
        const distance2 = chord2(places, PLACE_STRIDE * target, this.centres[hub], 0);
        if (distance2 >= nearest[target]) continue;
        nearest[target] = distance2;
        hubOf[target] = hub;
      }
    });
    return hubOf;
  }

  /**
   * What a hub at `centre` serves: first the missed targets, by weight for their load, and then others as room allows.
   */
  #choose(centre: Float64Array, pivot: number): Int32Array {
    const { targets, targets: { fills, found }, depths, weights } = this;
    const merits = this.#merits;
    const reached = found.subarray(0, targets.findReached(centre));
    let fill = 0;
    for (let index = 0; index < reached.length; index++) fill += fills[reached[index]];
    if (fill <= 1) return reached.slice();

    for (let index = 0; index < reached.length; index++) {
      const target = reached[index];
      const cost = fills[target] / weights[target];
      merits[target] = target === pivot ? -1 : depths[target] + cost;
    }
    reached.sort((p, q) => merits[p] - merits[q]);
    targets.budget.steps += 12 * reached.length;
    let count = 0;
    let room = 1;
    for (let index = 0; index < reached.length; index++) {
      const target = reached[index];
      if (fills[target] > room) continue;
      room -= fills[target];
      reached[count++] = target;
    }
    return reached.slice(0, count);
  }

  #take(hub: number, members: Int32Array): void {
    const { depths, owners, weights, losses } = this;
    this.#members[hub] = members;
    for (let index = 0; index < members.length; index++) {
      const target = members[index];
      if (depths[target] === 1) losses[owners[target]] -= weights[target];
      if (depths[target] === 0) {
        losses[hub] += weights[target];
        const last = this.missed[--this.missedCount];
        this.missed[this.#slots[target]] = last;
        this.#slots[last] = this.#slots[target];
      }
      depths[target]++;
      owners[target] += hub;
    }
  }

  #release(hub: number): void {
    const { depths, owners, weights, losses } = this;
    const members = this.#members[hub];
    for (let index = 0; index < members.length; index++) {
      const target = members[index];
      depths[target]--;
      owners[target] -= hub;
      if (depths[target] === 1) losses[owners[target]] += weights[target];
      if (depths[target] === 0) this.#miss(target);
    }
    losses[hub] = 0;
  }

  #miss(target: number): void {
    this.#slots[target] = this.missedCount;
    this.missed[this.missedCount++] = target;
  }
}
