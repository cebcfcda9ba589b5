import { IndexSet } from "../../run/index_set.ts";
import { Marks } from "../../run/marks.ts";
import { Tournament } from "../../run/tournament.ts";
import { NONE } from "../field/reach.ts";
import type { Targets } from "./targets.ts";

/** The most numbers in the table of overlaps, and the lanes that it keeps for hubs yet to come. */
const MOST_OVERLAPS = 8e6;
const SPARE_LANES = 16;

/**
 * Hubs on places, with what each swap would gain, always up to date (after Resende and Werneck). Moving hub h to place
 * p misses `gains[p] − losses[h] + overlaps[laneOf(h) + p]` less weight. A hub keeps its number when it moves, so a
 * move touches only the targets that it leaves or newly reaches.
 */
export class Tally {
  readonly targets: Targets;
  readonly weights: Float64Array;
  /** How many hubs reach each target. */
  readonly depths: Int32Array;
  readonly gains: Float64Array;
  readonly losses: Float64Array;
  readonly overlaps: Float64Array;
  readonly placeOf: Int32Array;
  readonly hubAt: Int32Array;
  /** The new hubs. The existing ones have the first numbers. */
  readonly movable: IndexSet;
  /** The targets of some worth that too few hubs reach, and that worth. */
  readonly missed: IndexSet;
  missedWorth = 0;
  spend = 0;
  /** The share of a target's weight that the n-th hub to reach it earns. */
  readonly #shares: Float64Array;
  /** The exclusive or of the hubs that reach each target. */
  readonly #owners: Int32Array;
  /** Where hubs outnumber the lanes, some share one, and a few swaps seem better than they are. */
  readonly #lanes: number;
  readonly #unused: number[];
  readonly #ranking: Tournament;
  readonly #stale: Marks;
  readonly #found: Marks;
  /** Scratch: by how much a move changes each target's depth. */
  readonly #changes: Int8Array;
  readonly #changed: Int32Array;

  /**
   * `places` begin with the existing hubs. Each hub but the last that a target needs earns `credit` times its weight.
   */
  constructor(targets: Targets, weights: Float64Array, places: readonly number[], credit: number) {
    const { count, worth, field: { placeCount, redundancy, maxHubs } } = targets;
    this.targets = targets;
    this.weights = weights;
    this.depths = new Int32Array(count);
    this.gains = new Float64Array(placeCount);
    this.losses = new Float64Array(placeCount);
    const hubs = Math.max(places.length, Math.min(maxHubs, 2 * places.length)) + SPARE_LANES;
    this.#lanes = Math.min(placeCount, hubs, Math.floor(MOST_OVERLAPS / placeCount));
    this.overlaps = new Float64Array(this.#lanes * placeCount);
    this.placeOf = new Int32Array(placeCount).fill(NONE);
    this.hubAt = this.placeOf.slice();
    this.movable = new IndexSet(placeCount);
    this.missed = new IndexSet(count);
    this.#shares = Float64Array.from(
      { length: redundancy + 2 },
      (_, depth) => depth < redundancy ? credit : +(depth === redundancy),
    );
    this.#owners = new Int32Array(count);
    this.#unused = Array.from({ length: placeCount }, (_, hub) => placeCount - 1 - hub);
    this.#ranking = new Tournament(placeCount);
    this.#stale = new Marks(placeCount);
    this.#found = new Marks(placeCount);
    this.#changes = new Int8Array(count);
    this.#changed = new Int32Array(count);

    const { starts, items } = targets.ofPlace;
    for (const place of places) {
      const hub = this.#unused.pop()!;
      this.#seat(hub, place);
      for (let at = starts[place]; at < starts[place + 1]; at++) {
        this.depths[items[at]]++;
        this.#owners[items[at]] ^= hub;
      }
    }
    for (let target = 0; target < count; target++) {
      this.#count(target, weights[target]);
      if (this.depths[target] >= redundancy || worth[target] === 0) continue;
      this.missed.add(target);
      this.missedWorth += worth[target];
    }
  }

  get hubs(): number {
    return this.movable.count + this.targets.field.homes.length;
  }

  get places(): number[] {
    return [...this.targets.field.homes, ...this.movable.toArray().map((hub) => this.placeOf[hub])];
  }

  laneOf(hub: number): number {
    return (hub % this.#lanes) * this.gains.length;
  }

  /** The new hub that is needed least, or `NONE`. */
  idlest(): number {
    const { list, count } = this.#stale;
    for (let index = 0; index < count; index++) {
      const hub = list[index];
      this.#ranking.set(hub, this.movable.has(hub) ? this.losses[hub] : Infinity);
    }
    this.#stale.clear();
    return this.movable.count > 0 ? this.#ranking.firstUpTo(this.#ranking.least) : NONE;
  }

  /** Returns the new hub's number. */
  open(place: number): number {
    const hub = this.#unused.pop()!;
    this.move(hub, place);
    return hub;
  }

  close(hub: number): void {
    this.move(hub, NONE);
    this.#unused.push(hub);
  }

  move(hub: number, place: number): void {
    const { weights, depths, missed, targets: { worth, field: { redundancy } } } = this;
    const changes = this.#changes;
    const changed = this.#changed;
    const count = this.#findChanges(this.placeOf[hub], place);
    for (let index = 0; index < count; index++) this.#count(changed[index], -weights[changed[index]]);
    this.#seat(hub, place);
    for (let index = 0; index < count; index++) {
      const target = changed[index];
      const change = changes[target];
      const depth = depths[target] += change;
      changes[target] = 0;
      this.#owners[target] ^= hub;
      this.#count(target, weights[target]);
      if (depth !== (change > 0 ? redundancy : redundancy - 1) || worth[target] === 0) continue;
      if (change > 0) missed.delete(target);
      else missed.add(target);
      this.missedWorth -= change * worth[target];
    }
  }

  /** Lists the targets that only one of two places reaches, and returns their count. */
  #findChanges(from: number, to: number): number {
    const { ofPlace: { starts, items }, field: { budget } } = this.targets;
    const changes = this.#changes;
    const changed = this.#changed;
    const oldStart = from === NONE ? 0 : starts[from];
    const newStart = to === NONE ? 0 : starts[to];
    const oldEnd = starts[from + 1];
    const newEnd = starts[to + 1];
    let count = 0;
    for (let at = oldStart; at < oldEnd; at++) changes[items[at]] = -1;
    for (let at = newStart; at < newEnd; at++) {
      changed[count] = items[at];
      count += ++changes[items[at]];
    }
    for (let at = oldStart; at < oldEnd; at++) if (changes[items[at]] < 0) changed[count++] = items[at];
    budget.steps += 10 + ((oldEnd - oldStart + newEnd - newStart) >> 2);
    return count;
  }

  #seat(hub: number, place: number): void {
    const { charges, homes } = this.targets.field;
    const from = this.placeOf[hub];
    if (from !== NONE) this.hubAt[from] = NONE;
    if (place !== NONE) this.hubAt[place] = hub;
    this.placeOf[hub] = place;
    this.spend += (place === NONE ? 0 : charges[place]) - (from === NONE ? 0 : charges[from]);
    if (from === NONE && hub >= homes.length) this.movable.add(hub);
    if (place === NONE) this.movable.delete(hub);
    this.#stale.mark(hub);
  }

  raise(target: number, weight: number): void {
    this.weights[target] += weight;
    this.#count(target, weight);
  }

  /** Adds some of a target's weight to the gains, losses and overlaps that it has a part in. */
  #count(target: number, weight: number): void {
    const depth = this.depths[target];
    if (depth > this.targets.field.redundancy) return;
    const gain = weight * this.#shares[depth + 1];
    const loss = weight * this.#shares[depth];
    if (gain !== 0) this.#spread(this.gains, 0, target, gain);
    if (depth === 0) return;
    const found = this.#found;
    found.clear();
    this.markOwners(target, found);
    for (let index = 0; index < found.count; index++) {
      const hub = found.list[index];
      this.losses[hub] += loss;
      this.#stale.mark(hub);
      if (loss !== gain) this.#spread(this.overlaps, this.laneOf(hub), target, loss - gain);
    }
  }

  #spread(values: Float64Array, offset: number, target: number, amount: number): void {
    const { ofTarget: { starts, items }, field: { budget } } = this.targets;
    const end = starts[target + 1];
    for (let at = starts[target]; at < end; at++) values[offset + items[at]] += amount;
    budget.steps += 2 + ((end - starts[target]) >> 3);
  }

  /** Marks the hubs that reach a target, unless it has more than it needs. */
  markOwners(target: number, hubs: Marks): void {
    const { hubAt, targets: { ofTarget: { starts, items }, field: { redundancy, budget } } } = this;
    const depth = this.depths[target];
    if (depth === 1) hubs.mark(this.#owners[target]);
    if (depth <= 1 || depth > redundancy) return;
    for (let at = starts[target]; at < starts[target + 1]; at++) {
      if (hubAt[items[at]] !== NONE) hubs.mark(hubAt[items[at]]);
    }
    budget.steps += (starts[target + 1] - starts[target]) >> 3;
  }
}
