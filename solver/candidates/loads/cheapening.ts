import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Grains } from "../field/grains.ts";
import type { Choice } from "../field/search.ts";
import { Reloading } from "./reloading.ts";
import { Tidying } from "./tidying.ts";
import { Trades } from "./trades.ts";

/** The temperatures are shares of a hub's mean cost. Prices alone are coarser. */
const FOR_RADII = { hot: 0.03, cold: 0.005, firstCycle: 100_000, leastSaving: 1e-12 };
const FOR_PRICES = { ...FOR_RADII, hot: 0.2, cold: 0.04 };
/** How many hubs a move closes and opens, each with its share of the moves. */
const KINDS = [[0, 0, 3], [1, 1, 4], [1, 0, 1], [0, 1, 1], [2, 1, 1], [1, 2, 1], [2, 2, 1]] as const;
const KIND_SHARES = KINDS.map(([, , share]) => share);
/** The share of the closings that take a hub from anywhere. */
const FETCHING = 0.05;

/**
 * The search for the least cost: simulated annealing. A move closes and opens hubs in a region, or lets one swell,
 * loads what is freed where that costs least, and then shrinks and centres the hubs.
 */
export class Cheapening extends Reloading {
  /** These replace the usual moves where only prices cost, and no site needs a backup. */
  readonly #trades?: Trades;
  readonly #mostHubs: number;
  readonly #tidying: Tidying;
  #cost: number;

  constructor(grains: Grains, start: Choice, mostHubs: number, isGentle: boolean, random: Random) {
    const { instance: { radiusCost, loadCost }, redundancy } = grains.field;
    const isAboutPrices = radiusCost === 0 && loadCost === 0;
    super(grains, start, isAboutPrices ? FOR_PRICES : FOR_RADII, isGentle, random);
    if (isAboutPrices && redundancy === 1) this.#trades = new Trades(this.region, random);
    this.#mostHubs = mostHubs;
    this.#tidying = new Tidying(this.loading, this.region, random);
    this.#cost = start.places.reduce((sum, place) => sum + this.loading.costOf(place), 0);
  }

  protected get figure(): number {
    return this.#cost;
  }

  protected hubFor(grain: number): number {
    return this.#tidying.cheapestFor(grain, NONE, Infinity);
  }

  protected move(missedWorth: number): void {
    const { loading, loading: { open }, random } = this;
    const allowed = this.#cost / Math.max(1, open.count) * this.cooling.temperature() * random.exponential();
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
    const { loading, loading: { grains, open, freed }, region, random } = this;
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
    const { loading: { grains: { demand }, field }, random } = this;
    const isByDemand = field.hasCapacity && (this.#trades !== undefined || random.chance(0.5));
    return this.load(
      missable,
      (grain) => isByDemand ? demand[grain] * random.between(0.5, 1) : this.#nearestGap(grain),
    );
  }

  #nearestGap(grain: number): number {
    let least = Number.MAX_VALUE;
    for (const hub of this.region.hubs) least = Math.min(least, this.loading.grains.gapOf(hub, grain));
    return least;
  }
}
