import { Cooling } from "../../run/cooling.ts";
import type { Random } from "../../run/random.ts";
import type { Grains } from "../field/grains.ts";
import { NONE } from "../field/reach.ts";
import type { Choice } from "../field/search.ts";
import { Chains } from "./chains.ts";
import { Loading } from "./loading.ts";
import { Region } from "./region.ts";

/** The full hubs that one search for a chain goes through. */
const MOST_VISITS = 12;

export interface Schedule {
  /** The temperature at the start and at the end of a cycle. */
  readonly hot: number;
  readonly cold: number;
  /** The steps of the first cycle, for each hub. */
  readonly firstCycle: number;
  /** A saving below this share of the figure may be rounding. */
  readonly leastSaving: number;
}

/** Simulated annealing over moves that free some grains of a region, and load them again. */
export abstract class Reloading {
  protected readonly loading: Loading;
  protected readonly region: Region;
  protected readonly random: Random;
  protected readonly cooling: Cooling;
  readonly #chains: Chains;
  readonly #leastSaving: number;
  #least = Infinity;
  #best?: Choice;

  /** With `isGentle` it starts cold, as `start` is good already. */
  constructor(grains: Grains, start: Choice, schedule: Schedule, isGentle: boolean, random: Random) {
    const { hot, cold, firstCycle, leastSaving } = schedule;
    this.loading = new Loading(grains, grains.worth, { ...start, reach: Infinity });
    this.region = new Region(this.loading, random);
    this.random = random;
    const steps = firstCycle * (1 + start.places.length);
    this.cooling = new Cooling(grains.field.budget, steps, isGentle ? 2 * cold : hot, cold);
    this.#chains = new Chains(this.loading, MOST_VISITS);
    this.#leastSaving = leastSaving;
  }

  /** What the search lowers. */
  protected abstract get figure(): number;

  /** Makes a move about the region's pivot, or undoes it. So much worth was missed before. */
  protected abstract move(missedWorth: number): void;

  /** The hub of the region that should take a freed grain, or `NONE` if none can. */
  protected abstract hubFor(grain: number): number;

  run(steps: number): void {
    const { loading, loading: { missed, grains, field: { budget } }, region, random } = this;
    for (const end = budget.steps + steps; budget.steps < end;) {
      region.focus(missed.count > 0 ? missed.items[random.below(missed.count)] : random.below(grains.count));
      if (missed.has(region.pivot)) loading.freed.mark(region.pivot);
      this.move(loading.missedWorth);
      if (missed.count > 0 || !(this.figure < (1 - this.#leastSaving) * this.#least)) continue;
      this.#least = Math.max(0, this.figure);
      this.#best = loading.toChoice();
    }
  }

  /** The best that it has found, or nothing if that was taken before. */
  take(): Choice | undefined {
    const best = this.#best;
    this.#best = undefined;
    return best;
  }

  /** Loads the freed grains, the most urgent first. Returns whether no more than `missable` is then missed. */
  protected load(missable: number, urgencyOf: (grain: number) => number): boolean {
    const { loading, loading: { grains: { worth }, field }, region } = this;
    const queue = region.queued(urgencyOf);
    let left = 0;
    for (let index = 0; index < queue.length && left <= missable; index++) {
      const hub = this.hubFor(queue[index]);
      if (hub !== NONE) loading.assign(queue[index], hub);
      else if (!field.hasCapacity || !this.#chains.load(queue[index], region.hubs)) left += worth[queue[index]];
    }
    return loading.missedWorth <= missable;
  }
}
