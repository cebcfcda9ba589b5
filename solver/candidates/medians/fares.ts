import { IndexSet } from "../../run/index_set.ts";
import { Marks } from "../../run/marks.ts";
import { Tournament } from "../../run/tournament.ts";
import type { Field } from "../field/field.ts";
import { transposed, type Valued } from "../field/lists.ts";
import { NONE } from "../field/reach.ts";

/**
 * Hubs on places, with each grain's **fare**, its weight × length, to its nearest hub and to its second nearest. One
 * pass over a place's grains then prices all swaps that bring it in (after Whitaker). A grain that has no hub in its
 * list pays a fine in place of a fare.
 */
export class Fares {
  readonly field: Field;
  readonly ofGrain: Valued;
  /** The new hubs. */
  readonly movable: IndexSet;
  readonly isOpen: Uint8Array;
  /** The grains that pay their fine. */
  readonly missed: IndexSet;
  /** What all grains pay. */
  total = 0;
  /** From the last `price`: what opening the place saves, the best hub to close for it, and what that then adds. */
  gain = 0;
  leaver = NONE;
  loss = 0;
  readonly #ofPlace: Valued;
  readonly #fines: Float64Array;
  /** Two entries a grain: its nearest hub and its second nearest, and the fares to them. */
  readonly #hubs: Int32Array;
  readonly #fares: Float64Array;
  /** Stands for no hub, and is an index like any place. */
  readonly #nobody: number;
  /** What closing each hub would add. */
  readonly #losses: Float64Array;
  readonly #ranking: Tournament;
  readonly #stale: Marks;
  /** Scratch: how much of each hub's loss the place in hand would make up for. */
  readonly #reliefs: Float64Array;
  readonly #relieved: Int32Array;

  /** A grain's fine is the most fare in its list, and `surcharge` more. */
  constructor(field: Field, ofGrain: Valued, places: readonly number[], surcharge: number) {
    const { placeCount } = field;
    const count = ofGrain.starts.length - 1;
    this.field = field;
    this.ofGrain = ofGrain;
    this.movable = new IndexSet(placeCount);
    this.isOpen = new Uint8Array(placeCount);
    this.missed = new IndexSet(count);
    this.#ofPlace = transposed(ofGrain, placeCount);
    this.#fines = new Float64Array(count);
    this.#nobody = placeCount;
    this.#hubs = new Int32Array(2 * count);
    this.#fares = new Float64Array(2 * count);
    this.#losses = new Float64Array(placeCount + 1);
    this.#ranking = new Tournament(placeCount + 1);
    this.#stale = new Marks(placeCount + 1);
    this.#reliefs = new Float64Array(placeCount + 1);
    this.#relieved = new Int32Array(count + 1);
    for (const place of places) this.#seat(place, 1);
    const { starts, values } = ofGrain;
    for (let grain = 0; grain < count; grain++) {
      let most = 0;
      for (let at = starts[grain]; at < starts[grain + 1]; at++) most = Math.max(most, values[at]);
      this.#fines[grain] = most * (1 + 4 * Number.EPSILON) + surcharge;
      this.#rank(grain);
      this.#count(grain, 1);
    }
    field.budget.steps += values.length;
  }

  get places(): number[] {
    return [...this.field.homes, ...this.movable.toArray()];
  }

  /** Sets `gain`, `leaver` and `loss` for a place that has no hub. */
  price(place: number): void {
    const { starts, items, values } = this.#ofPlace;
    const hubs = this.#hubs;
    const fares = this.#fares;
    const reliefs = this.#reliefs;
    const relieved = this.#relieved;
    const end = starts[place + 1];
    let gain = 0;
    let count = 0;
    for (let at = starts[place]; at < end; at++) {
      const slot = 2 * items[at];
      const relief = fares[slot + 1] - values[at];
      if (relief <= 0) continue;
      const saving = fares[slot] - values[at];
      // (s + |s|) / 2 is s or 0, without a branch.
      const gained = (saving + Math.abs(saving)) / 2;
      const hub = hubs[slot];
      gain += gained;
      relieved[count] = hub;
      count += +(reliefs[hub] === 0);
      reliefs[hub] += relief - gained;
    }
    this.gain = gain;
    this.leaver = this.#idlest();
    this.loss = this.leaver === NONE ? Infinity : this.#losses[this.leaver];
    for (let index = 0; index < count; index++) {
      const hub = relieved[index];
      const loss = this.#losses[hub] - reliefs[hub];
      reliefs[hub] = 0;
      if (loss >= this.loss || hub === this.#nobody || !this.movable.has(hub)) continue;
      this.leaver = hub;
      this.loss = loss;
    }
    this.field.budget.steps += 4 + ((end - starts[place]) >> 2);
  }

  open(place: number): void {
    const { starts, items, values } = this.#ofPlace;
    const hubs = this.#hubs;
    const fares = this.#fares;
    this.#seat(place, 1);
    for (let at = starts[place]; at < starts[place + 1]; at++) {
      const slot = 2 * items[at];
      if (values[at] >= fares[slot + 1]) continue;
      this.#count(items[at], -1);
      const rank = +(values[at] >= fares[slot]);
      hubs[slot + 1] = hubs[slot];
      fares[slot + 1] = fares[slot];
      hubs[slot + rank] = place;
      fares[slot + rank] = values[at];
      this.#count(items[at], 1);
    }
    this.field.budget.steps += (starts[place + 1] - starts[place]) >> 1;
  }

  close(place: number): void {
    const { starts, items } = this.#ofPlace;
    const hubs = this.#hubs;
    this.#seat(place, 0);
    for (let at = starts[place]; at < starts[place + 1]; at++) {
      const grain = items[at];
      if (hubs[2 * grain] !== place && hubs[2 * grain + 1] !== place) continue;
      this.#count(grain, -1);
      this.#rank(grain);
      this.#count(grain, 1);
    }
  }

  /** Raises the fine of a grain that is missed. */
  fine(grain: number, factor: number): void {
    this.#count(grain, -1);
    this.#fares[2 * grain] = this.#fares[2 * grain + 1] = this.#fines[grain] *= factor;
    this.#count(grain, 1);
  }

  #seat(place: number, isOpen: number): void {
    this.isOpen[place] = isOpen;
    this.#stale.mark(place);
    if (isOpen === 0) this.movable.delete(place);
    else if (!this.field.isHome(place)) this.movable.add(place);
  }

  /** Finds a grain's two nearest hubs. */
  #rank(grain: number): void {
    const { ofGrain: { starts, items, values }, isOpen } = this;
    let [first, second] = [this.#nobody, this.#nobody];
    let least = this.#fines[grain];
    let next = least;
    for (let at = starts[grain]; at < starts[grain + 1]; at++) {
      if (isOpen[items[at]] === 0 || values[at] >= next) continue;
      const isFirst = values[at] < least;
      second = isFirst ? first : items[at];
      next = isFirst ? least : values[at];
      if (isFirst) first = items[at];
      if (isFirst) least = values[at];
    }
    this.#hubs[2 * grain] = first;
    this.#hubs[2 * grain + 1] = second;
    this.#fares[2 * grain] = least;
    this.#fares[2 * grain + 1] = next;
    this.field.budget.steps += 2 + ((starts[grain + 1] - starts[grain]) >> 4);
  }

  /** Adds a grain to the sums, or with the `sign` −1 takes it out. */
  #count(grain: number, sign: number): void {
    const hub = this.#hubs[2 * grain];
    const fare = this.#fares[2 * grain];
    this.total += sign * fare;
    this.#losses[hub] += sign * (this.#fares[2 * grain + 1] - fare);
    this.#stale.mark(hub);
    if (hub !== this.#nobody) return;
    if (sign > 0) this.missed.add(grain);
    else this.missed.delete(grain);
  }

  /** The new hub whose loss is least, or `NONE`. */
  #idlest(): number {
    const { list, count } = this.#stale;
    const ranking = this.#ranking;
    for (let index = 0; index < count; index++) {
      const hub = list[index];
      ranking.set(hub, hub !== this.#nobody && this.movable.has(hub) ? this.#losses[hub] : Infinity);
    }
    this.#stale.clear();
    return this.movable.count > 0 ? ranking.firstUpTo(ranking.least) : NONE;
  }
}
