import { IndexSet } from "../../run/index_set.ts";
import { Marks } from "../../run/marks.ts";
import { Pacer, type Step } from "../../run/step.ts";
import type { Field } from "../field/field.ts";
import type { Lists } from "../field/lists.ts";
import { NONE } from "../field/reach.ts";
import type { Targets } from "../swaps/targets.ts";

/** What the log has in place of a pair, for a place that was opened or closed. */
const TOGGLED = -1;

/** The hubs that can take over some of one hub's load, and how much each. */
interface Outlets {
  readonly hubs: number[];
  readonly amounts: number[];
}

/** A maximum flow to some hubs, in which most targets go to their nearest. */
export function* maximumFlow(targets: Targets, places: readonly number[]): Step<Flow> {
  const { grains, targetOf, field: { budget } } = targets;
  const [flow, pacer] = [new Flow(targets), new Pacer(budget)];
  for (const place of places) {
    flow.openAt(place);
    if (pacer.isDue) yield;
  }
  let grain = 0;
  const gapOf = (place: number): number => grains.reach.gap2(place, grain);
  for (; grain < grains.count; grain++) {
    if (targetOf[grain] !== NONE) flow.loadNearest(targetOf[grain], gapOf);
    if (pacer.isDue) yield;
  }
  for (flow.begin(); flow.augment(); flow.begin()) if (pacer.isDue) yield;
  return flow;
}

/**
 * Hubs on places, and the demand that each carries of each target, which may be divided: a maximum flow. Its augmenting
 * paths are sought from hub to hub, so one path moves many targets. All changes since `begin` can be undone.
 */
export class Flow {
  readonly targets: Targets;
  readonly field: Field;
  readonly open: IndexSet;
  /** What each pair of `ofPlace` carries. */
  readonly amounts: Float64Array;
  readonly loads: Float64Array;
  /** The demand of each target that no hub carries, and its sum. */
  readonly lacks: Float64Array;
  missed: number;
  /**
   * Once `augment` fails: the full hubs that missed demand could be passed to, if they had room. They are a least cut.
   */
  readonly tight: Marks;
  readonly #ofPlace: Lists;
  /** Each target's open pairs and their hubs lie from its start on, as many as its depth. */
  readonly #starts: Int32Array;
  readonly #depths: Int32Array;
  readonly #pairs: Int32Array;
  readonly #hubs: Int32Array;
  /** The missed demand that each hub could take, and the hubs that have any. */
  readonly #wants: Float64Array;
  readonly #wanting: IndexSet;
  readonly #outlets: (Outlets | undefined)[];
  readonly #isFresh: Uint8Array;
  /** For each hub that a search has reached: the hub that would pass load to it, and the most that this can. */
  readonly #senders: Int32Array;
  readonly #limits: Float64Array;
  readonly #sums: Float64Array;
  /** Triples of a pair, its hub, and what it gained. */
  readonly #log: number[] = [];

  constructor(targets: Targets) {
    const { field, field: { placeCount }, ofPlace, ofTarget, demand, count } = targets;
    this.targets = targets;
    this.field = field;
    this.open = new IndexSet(placeCount);
    this.amounts = new Float64Array(ofPlace.items.length);
    this.loads = new Float64Array(placeCount);
    this.lacks = demand.slice();
    this.missed = demand.reduce((sum, own) => sum + own, 0);
    this.tight = new Marks(placeCount);
    this.#ofPlace = ofPlace;
    this.#starts = ofTarget.starts;
    this.#depths = new Int32Array(count);
    this.#pairs = new Int32Array(ofPlace.items.length);
    this.#hubs = new Int32Array(ofPlace.items.length);
    this.#wants = new Float64Array(placeCount);
    this.#wanting = new IndexSet(placeCount);
    this.#outlets = new Array(placeCount).fill(undefined);
    this.#isFresh = new Uint8Array(placeCount);
    this.#senders = new Int32Array(placeCount);
    this.#limits = new Float64Array(placeCount);
    this.#sums = new Float64Array(placeCount);
  }

  begin(): void {
    this.#log.length = 0;
  }

  undo(): void {
    const log = this.#log;
    for (let at = log.length - 3; at >= 0; at -= 3) {
      if (log[at] === TOGGLED) this.#toggle(log[at + 1]);
      else this.#change(log[at], log[at + 1], -log[at + 2]);
    }
    this.begin();
  }

  /** The hub carries nothing until `augment`. */
  openAt(place: number): void {
    this.#log.push(TOGGLED, place, 0);
    this.#toggle(place);
  }

  /** Frees what the hub carries, and the targets that it leaves with too few backups. */
  close(place: number): void {
    const { amounts, field: { redundancy } } = this;
    const { starts, items } = this.#ofPlace;
    for (let pair = starts[place]; pair < starts[place + 1]; pair++) {
      if (amounts[pair] > 0) this.#carry(pair, place, -amounts[pair]);
      if (redundancy === 1 || this.#depths[items[pair]] !== redundancy) continue;
      const start = this.#starts[items[pair]];
      for (let slot = start; slot < start + redundancy; slot++) {
        this.#carry(this.#pairs[slot], this.#hubs[slot], -amounts[this.#pairs[slot]]);
      }
    }
    this.openAt(place);
  }

  /** One of the hubs that reach a target, by a number from 0 up to 1, or `NONE`. */
  hubAbout(target: number, unit: number): number {
    const depth = this.#depths[target];
    return depth === 0 ? NONE : this.#hubs[this.#starts[target] + Math.floor(unit * depth)];
  }

  /** Gives what a target lacks to its hubs with room, those first that have the least `gapOf`. */
  loadNearest(target: number, gapOf: (place: number) => number): void {
    const { lacks, loads, field: { capacities, redundancy, budget } } = this;
    const hubs = this.#hubs;
    const start = this.#starts[target];
    const end = start + this.#depths[target];
    while (lacks[target] > 0 && end - start >= redundancy) {
      let nearest = NONE;
      let least = Infinity;
      for (let slot = start; slot < end; slot++) {
        const gap = loads[hubs[slot]] < capacities[hubs[slot]] ? gapOf(hubs[slot]) : Infinity;
        if (gap >= least) continue;
        nearest = slot;
        least = gap;
      }
      budget.steps += end - start;
      if (nearest === NONE) return;
      const hub = hubs[nearest];
      this.#carry(this.#pairs[nearest], hub, Math.min(lacks[target], capacities[hub] - loads[hub]));
    }
  }

  /**
   * One breadth-first search from all missed demand, which fills each hub with room that it meets, or returns false.
   */
  augment(): boolean {
    const { tight, loads, missed, open, field: { capacities, budget } } = this;
    const wanting = this.#wanting;
    const senders = this.#senders;
    const limits = this.#limits;
    tight.clear();
    for (let index = 0; index < wanting.count; index++) {
      tight.mark(wanting.items[index]);
      senders[wanting.items[index]] = NONE;
    }
    for (let index = 0; index < tight.count; index++) this.#fill(tight.list[index]);
    if (this.missed < missed) return true;
    for (let index = 0; index < tight.count; index++) {
      const hub = tight.list[index];
      if (loads[hub] < capacities[hub] || this.#roomThrough(hub) === 0) continue;
      const { hubs, amounts } = this.#outletsOf(hub);
      for (let outlet = 0; outlet < hubs.length; outlet++) {
        const other = hubs[outlet];
        if (tight.has(other) || !open.has(other)) continue;
        tight.mark(other);
        senders[other] = hub;
        limits[other] = amounts[outlet];
        this.#fill(other);
      }
      budget.steps += 2 + (hubs.length >> 2);
    }
    return this.missed < missed;
  }

  /** The most missed demand that the search's path to a hub can bring it. */
  #roomThrough(last: number): number {
    const senders = this.#senders;
    let most = Infinity;
    let hub = last;
    for (; senders[hub] !== NONE; hub = senders[hub]) most = Math.min(most, this.#limits[hub]);
    return Math.min(most, this.#wants[hub]);
  }

  /** Passes load along the path to a hub with room, from its end, so that no hub is ever too full. */
  #fill(last: number): void {
    const { lacks, loads, field: { capacities, redundancy, budget } } = this;
    const { starts, items } = this.#ofPlace;
    const senders = this.#senders;
    if (loads[last] === capacities[last]) return;
    let amount = Math.min(capacities[last] - loads[last], this.#roomThrough(last));
    let hub = last;
    for (; senders[hub] !== NONE && amount > 0; hub = senders[hub]) {
      amount = this.#pass(senders[hub], hub, amount);
      this.#limits[hub] -= amount;
    }
    let pair = starts[hub];
    for (; pair < starts[hub + 1] && amount > 0; pair++) {
      if (lacks[items[pair]] === 0 || this.#depths[items[pair]] < redundancy) continue;
      const part = Math.min(amount, lacks[items[pair]]);
      this.#carry(pair, hub, part);
      amount -= part;
    }
    budget.steps += (pair - starts[hub]) >> 3;
  }

  /** Moves up to `most` from one hub to another, and returns how much. The targets of each place rise. */
  #pass(from: number, to: number, most: number): number {
    const { amounts } = this;
    const { starts, items } = this.#ofPlace;
    const end = starts[from + 1];
    const otherEnd = starts[to + 1];
    let left = most;
    let other = starts[to];
    let pair = starts[from];
    for (; pair < end && left > 0; pair++) {
      if (amounts[pair] === 0) continue;
      while (other < otherEnd && items[other] < items[pair]) other++;
      if (other === otherEnd) break;
      if (items[other] !== items[pair]) continue;
      const part = Math.min(left, amounts[pair]);
      this.#log.push(pair, from, -part, other, to, part);
      amounts[pair] -= part;
      amounts[other] += part;
      left -= part;
    }
    this.loads[from] -= most - left;
    this.loads[to] += most - left;
    this.#isFresh[from] = this.#isFresh[to] = 0;
    this.field.budget.steps += 5 + ((pair - starts[from] + other - starts[to]) >> 3);
    return most - left;
  }

  #outletsOf(hub: number): Outlets {
    const outlets = this.#outlets[hub] ??= { hubs: [], amounts: [] };
    if (this.#isFresh[hub] === 1) return outlets;
    const { amounts } = this;
    const { starts, items } = this.#ofPlace;
    const hubs = this.#hubs;
    const sums = this.#sums;
    let work = starts[hub + 1] - starts[hub];
    outlets.hubs.length = outlets.amounts.length = 0;
    for (let pair = starts[hub]; pair < starts[hub + 1]; pair++) {
      if (amounts[pair] === 0) continue;
      const start = this.#starts[items[pair]];
      const end = start + this.#depths[items[pair]];
      for (let slot = start; slot < end; slot++) {
        if (sums[hubs[slot]] === 0) outlets.hubs.push(hubs[slot]);
        sums[hubs[slot]] += amounts[pair];
      }
      work += 2 * (end - start);
    }
    for (const other of outlets.hubs) {
      outlets.amounts.push(sums[other]);
      sums[other] = 0;
    }
    this.#isFresh[hub] = 1;
    this.field.budget.steps += 5 + (work >> 3);
    return outlets;
  }

  #carry(pair: number, hub: number, amount: number): void {
    this.#log.push(pair, hub, amount);
    this.#change(pair, hub, amount);
  }

  #change(pair: number, hub: number, amount: number): void {
    const target = this.#ofPlace.items[pair];
    this.amounts[pair] += amount;
    this.loads[hub] += amount;
    this.lacks[target] -= amount;
    this.missed -= amount;
    this.#isFresh[hub] = 0;
    this.#offer(target, -amount);
  }

  /** Adds to what each hub of a target wants, if that has its backups. */
  #offer(target: number, amount: number): void {
    const depth = this.#depths[target];
    if (amount === 0 || depth < this.field.redundancy) return;
    const wants = this.#wants;
    const start = this.#starts[target];
    for (let slot = start; slot < start + depth; slot++) {
      const hub = this.#hubs[slot];
      if (wants[hub] === 0) this.#wanting.add(hub);
      if ((wants[hub] += amount) === 0) this.#wanting.delete(hub);
    }
    this.field.budget.steps += 1 + (depth >> 2);
  }

  /** Opens a place, or closes one that carries nothing. */
  #toggle(place: number): void {
    const { open, lacks, amounts } = this;
    const { starts, items } = this.#ofPlace;
    const depths = this.#depths;
    const pairs = this.#pairs;
    const hubs = this.#hubs;
    const isOpening = !open.has(place);
    let work = 0;
    if (isOpening) open.add(place);
    else open.delete(place);
    for (let pair = starts[place]; pair < starts[place + 1]; pair++) {
      const target = items[pair];
      let slot = this.#starts[target];
      const end = slot + depths[target];
      this.#offer(target, -lacks[target]);
      if (isOpening) {
        for (; slot < end; slot++) if (amounts[pairs[slot]] > 0) this.#isFresh[hubs[slot]] = 0;
        pairs[end] = pair;
        hubs[end] = place;
      } else {
        for (slot = end - 1; hubs[slot] !== place;) slot--;
        pairs[slot] = pairs[end - 1];
        hubs[slot] = hubs[end - 1];
      }
      work += 4 + (depths[target] += isOpening ? 1 : -1);
      this.#offer(target, lacks[target]);
    }
    this.#isFresh[place] = 0;
    this.field.budget.steps += 5 + (work >> 3);
  }
}
