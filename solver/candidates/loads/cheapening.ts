import { Cooling } from "../../run/cooling.ts";
import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Grains } from "../field/grains.ts";
import type { Choice } from "../field/search.ts";
import { Chains } from "./chains.ts";
import { Loading } from "./loading.ts";
import { Region } from "./region.ts";
import { Tidying } from "./tidying.ts";
import { Trades } from "./trades.ts";

/**
 * The temperature at the start and at the end of a cycle, as a share of a hub's mean cost. Prices alone are coarser.
 */
const FOR_RADII = { hot: 0.03, cold: 0.005 };
const FOR_PRICES = { hot: 0.2, cold: 0.04 };
/** The steps of the first cycle, for each hub. */
const FIRST_CYCLE = 100_000;
/** How many hubs a move closes and opens, each with its share of the moves. */
const KINDS = [[0, 0, 3], [1, 1, 4], [1, 0, 1], [0, 1, 1], [2, 1, 1], [1, 2, 1], [2, 2, 1]] as const;
const KIND_SHARES = KINDS.map(([, , share]) => share);
/** The share of the closings that take a hub from anywhere. */
const FETCHING = 0.05;
/** A saving below this share of the cost may be rounding. */
const LEAST_SAVING = 1e-12;

/**
 * The search for the least cost: simulated annealing. A move closes and opens hubs in a region, or lets one swell,
 * loads what is freed where that costs least, and then shrinks and centres the hubs.
 */
export class Cheapening {
  readonly #loading: Loading;
  readonly #region: Region;
  readonly #chains: Chains;
  /** These replace the usual moves where only prices cost, and no site needs a backup. */
  readonly #trades?: Trades;
  readonly #random: Random;
  readonly #cooling: Cooling;
  readonly #mostHubs: number;
  readonly #tidying: Tidying;
  #cost: number;
  #leastCost = Infinity;
  #best?: Choice;

  /** With `isGentle` it starts cold, as `start` is good already. */
  constructor(grains: Grains, start: Choice, mostHubs: number, isGentle: boolean, random: Random) {
    const loading = this.#loading = new Loading(grains, grains.worth, { ...start, reach: Infinity });
    this.#region = new Region(loading, random);
    this.#chains = new Chains(loading);
    const { instance: { radiusCost, loadCost }, redundancy } = grains.field;
    const isAboutPrices = radiusCost === 0 && loadCost === 0;
    if (isAboutPrices && redundancy === 1) this.#trades = new Trades(this.#region, random);
    this.#random = random;
    const { hot, cold } = isAboutPrices ? FOR_PRICES : FOR_RADII;
    const steps = FIRST_CYCLE * (1 + start.places.length);
    this.#cooling = new Cooling(grains.field.budget, steps, isGentle ? 2 * cold : hot, cold);
    this.#mostHubs = mostHubs;
    this.#tidying = new Tidying(loading, this.#region, random);
    this.#cost = start.places.reduce((sum, place) => sum + loading.costOf(place), 0);
  }

  run(steps: number): void {
    const loading = this.#loading;
    const { budget } = loading.field;
    for (const end = budget.steps + steps; budget.steps < end;) {
      this.#move();
      if (loading.missed.count > 0 || !(this.#cost < (1 - LEAST_SAVING) * this.#leastCost)) continue;
      this.#leastCost = this.#cost;
      this.#best = loading.toChoice();
    }
  }

  /** The cheapest that it has found, or nothing if that was taken before. */
  take(): Choice | undefined {
    const best = this.#best;
    this.#best = undefined;
    return best;
  }

  #move(): void {
    const loading = this.#loading;
    const { missed, missedWorth, grains, open } = loading;
    const region = this.#region;
    const random = this.#random;
    region.focus(missed.count > 0 ? missed.items[random.below(missed.count)] : random.below(grains.count));
    if (missed.has(region.pivot)) loading.freed.mark(region.pivot);
    const allowed = this.#cost / Math.max(1, open.count) * this.#cooling.temperature() * random.exponential();
    const trades = missedWorth === 0 ? this.#trades : undefined;
    if (!trades) this.#disturb();
    const isHopeful = trades?.make(allowed) ?? true;
    const isWhole = open.count <= this.#mostHubs && isHopeful && this.#load(missedWorth);
    if (!isWhole) {
      this.#tidying.revokeGrants();
      return loading.undo();
    }
    if (!trades) this.#tidying.tidy();
    const rise = loading.rise();
    if (loading.missedWorth < missedWorth || rise <= allowed) this.#cost += rise;
    else loading.undo();
  }

  #disturb(): void {
    const loading = this.#loading;
    const { grains, open, freed } = loading;
    const region = this.#region;
    const random = this.#random;
    const { granted } = this.#tidying;
    const [closings, openings] = KINDS[random.weighted(KIND_SHARES)];
    const nearest = region.anyHub();
    const scale = nearest === NONE ? 0 : Math.max(loading.radiusOf(nearest), grains.gapOf(nearest, region.pivot));
    for (let closing = 0; closing < closings && open.count > 0; closing++) {
      region.close(random.chance(FETCHING) ? open.items[random.below(open.count)] : region.anyHub());
    }
    for (let opening = 0; opening < openings; opening++) {
      const grain = freed.count > 0 && random.chance(0.7) ? freed.list[random.below(freed.count)] : region.pivot;
      const place = region.placeFor(grain, random.chance(0.5) ? nearest : NONE, Infinity);
      if (place === NONE) continue;
      region.open(place);
      granted[place] = scale * random.between(0.3, 1.4);
      if (random.chance(0.5)) region.freeAboutPlace(place, granted[place], 1);
    }
    const swelling = openings === 0 ? region.anyHub() : NONE;
    if (swelling !== NONE && random.chance(0.5)) {
      granted[swelling] = Math.max(
        grains.gapOf(swelling, region.pivot),
        loading.radiusOf(swelling) * random.between(1, 1.3),
      );
    } else if (closings + openings === 0) {
      region.freeAboutPivot(scale * random.unit(), 1);
    }
  }

  /**
   * Loads the freed grains, the dearest or the heaviest first. Returns whether no more than `missable` is then missed.
   */
  #load(missable: number): boolean {
    const loading = this.#loading;
    const { grains: { demand, worth }, field } = loading;
    const random = this.#random;
    const isByDemand = field.hasCapacity && (this.#trades !== undefined || random.chance(0.5));
    const queue = this.#region.queued((grain) =>
      isByDemand ? demand[grain] * random.between(0.5, 1) : this.#nearestGap(grain)
    );
    let left = 0;
    for (let index = 0; index < queue.length && left <= missable; index++) {
      const hub = this.#tidying.cheapestFor(queue[index], NONE, Infinity);
      if (hub !== NONE) loading.assign(queue[index], hub);
      else if (!field.hasCapacity || !this.#chains.load(queue[index], this.#region.hubs)) left += worth[queue[index]];
    }
    return loading.missedWorth <= missable;
  }

  #nearestGap(grain: number): number {
    let least = Number.MAX_VALUE;
    for (const hub of this.#region.hubs) least = Math.min(least, this.#loading.grains.gapOf(hub, grain));
    return least;
  }
}
