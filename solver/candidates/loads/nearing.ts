import { Cooling } from "../../run/cooling.ts";
import type { Random } from "../../run/random.ts";
import type { Grains } from "../field/grains.ts";
import { NONE } from "../field/reach.ts";
import type { Choice } from "../field/search.ts";
import { Chains } from "./chains.ts";
import { Exchanges } from "./exchanges.ts";
import { Loading } from "./loading.ts";
import { Region } from "./region.ts";

/** The temperature at the start and at the end of a cycle, as a share of a hub's mean fares. */
const HOT = 0.05;
const COLD = 0.005;
/** The steps of the first cycle, for each hub. */
const FIRST_CYCLE = 200_000;
/** The shares of the moves that shift a near hub, and that fetch one from anywhere. */
const SHIFTING = 0.5;
const FETCHING = 0.1;
/** A saving below this share of the fares may be rounding. */
const LEAST_SAVING = 1e-10;

/**
 * The search for the least distance where loads or backups count: simulated annealing. A move frees the grains of a
 * region, perhaps moves a hub, loads them again, and exchanges them while that saves.
 */
export class Nearing {
  readonly #loading: Loading;
  readonly #region: Region;
  readonly #chains: Chains;
  readonly #exchanges: Exchanges;
  readonly #random: Random;
  readonly #cooling: Cooling;
  #least = Infinity;
  #best?: Choice;

  /** With `isGentle` it starts cold, as `start` is good already. */
  constructor(grains: Grains, start: Choice, isGentle: boolean, random: Random) {
    const loading = this.#loading = new Loading(grains, grains.worth, { ...start, reach: Infinity });
    this.#region = new Region(loading, random);
    this.#chains = new Chains(loading);
    this.#exchanges = new Exchanges(this.#region, random);
    this.#random = random;
    const steps = FIRST_CYCLE * (1 + start.places.length);
    this.#cooling = new Cooling(grains.field.budget, steps, isGentle ? 2 * COLD : HOT, COLD);
  }

  run(steps: number): void {
    const loading = this.#loading;
    const { budget } = loading.field;
    for (const end = budget.steps + steps; budget.steps < end;) {
      this.#move();
      if (loading.missed.count > 0 || !(loading.fares < (1 - LEAST_SAVING) * this.#least)) continue;
      this.#least = Math.max(0, loading.fares);
      this.#best = loading.toChoice();
    }
  }

  /** The best that it has found, or nothing if that was taken before. */
  take(): Choice | undefined {
    const best = this.#best;
    this.#best = undefined;
    return best;
  }

  #move(): void {
    const loading = this.#loading;
    const { missed, missedWorth, fares, grains, open } = loading;
    const region = this.#region;
    const random = this.#random;
    region.focus(missed.count > 0 ? missed.items[random.below(missed.count)] : random.below(grains.count));
    if (missed.has(region.pivot)) loading.freed.mark(region.pivot);
    this.#disturb();
    if (!this.#load(missedWorth)) return loading.undo();
    this.#exchanges.run();
    const allowed = fares / open.count * this.#cooling.temperature() * random.exponential();
    if (loading.missedWorth === missedWorth && loading.fares > fares + allowed) loading.undo();
  }

  #disturb(): void {
    const { grains, open, field: { maxHubs } } = this.#loading;
    const region = this.#region;
    const random = this.#random;
    const near = region.anyHub();
    const kind = random.unit();
    const leaver = kind < SHIFTING ? near : open.items[random.below(open.count)];
    const hasRoom = open.count < maxHubs;
    const place = hasRoom || kind < SHIFTING + FETCHING
      ? region.placeFor(region.pivot, random.chance(0.5) && !hasRoom ? near : NONE, Infinity)
      : NONE;
    if (place !== NONE && (hasRoom || !this.#loading.field.isHome(leaver))) {
      // The new hub comes first, so that no grain is freed for want of a backup that it then has.
      region.open(place);
      if (hasRoom) return;
      if (!region.hubs.includes(leaver)) region.addAbout(leaver);
      region.close(leaver);
    } else if (near !== NONE) {
      const chord = Math.max(this.#loading.radiusOf(near), grains.gapOf(near, region.pivot));
      region.freeAboutPivot(chord * random.between(0.3, 1.5), random.unit());
    }
  }

  /**
   * Gives each freed grain its nearest hub with room, the heaviest first. Returns whether no more than `missable` is
   * missed.
   */
  #load(missable: number): boolean {
    const loading = this.#loading;
    const { grains: { demand, worth }, field } = loading;
    const queue = this.#region.queued((grain) => demand[grain] * this.#random.between(0.3, 1));
    let left = 0;
    for (let index = 0; index < queue.length && left <= missable; index++) {
      const hub = this.#exchanges.nearestWithRoom(queue[index], NONE);
      if (hub !== NONE) loading.assign(queue[index], hub);
      else if (!field.hasCapacity || !this.#chains.load(queue[index], this.#region.hubs)) left += worth[queue[index]];
    }
    return loading.missedWorth <= missable;
  }
}
