import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Lists } from "../field/lists.ts";
import type { Caps, Choice, Search } from "../field/search.ts";
import type { Tally } from "./tally.ts";

/** A search that swaps hubs between places, and knows of no radii. */
export abstract class Swapping implements Search {
  readonly tally: Tally;
  protected readonly random: Random;
  protected caps: Caps = { hubs: Infinity, spend: Infinity };
  #best?: number[];
  #leastMissed = Infinity;

  constructor(tally: Tally, random: Random) {
    this.tally = tally;
    this.random = random;
  }

  get hubs(): number {
    return this.tally.hubs;
  }

  get spend(): number {
    return this.tally.spend;
  }

  get isExact(): boolean {
    return this.tally.targets.grains.areSites;
  }

  get isHopeless(): boolean {
    return this.tally.targets.missable < 0;
  }

  limit(caps: Caps): void {
    this.caps = caps;
    this.#leastMissed = Infinity;
    this.shed();
  }

  run(steps: number): boolean {
    const { tally, tally: { targets: { field: { budget, goal: { servesMost } } } }, missable } = this;
    for (const end = budget.steps + steps;; this.move()) {
      const missed = this.shortfall;
      const isAffordable = !this.isOver();
      const isEnough = isAffordable && missed <= missable;
      if (isEnough || (servesMost && isAffordable && missed < this.#leastMissed)) {
        this.#leastMissed = missed;
        this.#best = tally.places;
      }
      if (isEnough || budget.steps >= end) return isEnough;
    }
  }

  take(): Choice | undefined {
    const places = this.#best;
    this.#best = undefined;
    return places && this.choiceOf(places);
  }

  /** The worth that the hubs miss, and that they may. */
  protected get shortfall(): number {
    return this.tally.missedWorth;
  }

  protected get missable(): number {
    const { missable, unreached } = this.tally.targets;
    return Math.max(0, this.caps.missed === undefined ? missable : this.caps.missed - unreached);
  }

  protected choiceOf(places: number[]): Choice {
    return { places, reach: this.tally.targets.reach };
  }

  protected abstract move(): void;

  /** Closes the hubs that are needed least, until the caps hold. */
  protected shed(): void {
    while (this.isOver()) this.tally.close(this.leastUseful(NONE));
  }

  protected isOver(): boolean {
    return this.tally.hubs > this.caps.hubs || this.tally.spend > this.caps.spend;
  }

  /** The new hub that is needed least, for its price if money is short. It is `spared` only if there is no other. */
  protected leastUseful(spared: number): number {
    const { tally, tally: { movable, losses, placeOf, targets: { field: { charges, budget } } } } = this;
    const isShort = tally.spend > this.caps.spend;
    if (!isShort && tally.idlest() !== spared) return tally.idlest();
    let found = spared;
    let least = Infinity;
    for (let index = 0; index < movable.count; index++) {
      const hub = movable.items[index];
      const use = losses[hub] / (isShort ? charges[placeOf[hub]] : 1);
      if (hub === spared || !(use < least)) continue;
      found = hub;
      least = use;
    }
    budget.steps += movable.count >> 1;
    return found;
  }

  /** Any item of a list, or `NONE`. */
  protected anyOf({ starts, items }: Lists, list: number): number {
    const length = starts[list + 1] - starts[list];
    return length === 0 ? NONE : items[starts[list] + this.random.below(length)];
  }

  protected anyMissed(): number {
    const { items, count } = this.tally.missed;
    return items[this.random.below(count)];
  }
}
