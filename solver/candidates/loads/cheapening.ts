import { chord2, PLACE_STRIDE } from "../../geometry/space.ts";
import { Cooling } from "../../run/cooling.ts";
import type { Random } from "../../run/random.ts";
import { NONE } from "../field/field.ts";
import type { Grains } from "../field/grains.ts";
import type { Choice } from "../field/search.ts";
import { Chains } from "./chains.ts";
import { Loading } from "./loading.ts";
import { Region } from "./region.ts";
import { Trades } from "./trades.ts";

/**
 * The temperature at the start and at the end of a cycle, as a share of a hub's mean cost. Prices alone are coarser.
 */
const FOR_RADII = { hot: 0.03, cold: 0.005 };
const FOR_PRICES = { hot: 0.2, cold: 0.04 };
/** A move is tidied in at most this many rounds. */
const ROUNDS = 4;
/** A grain past this share of its hub's radius goes to any other that takes it for nothing. */
const RIM = 0.5;
/** The steps of the first cycle, for each hub. */
const FIRST_CYCLE = 100_000;
/** How many hubs a move closes and opens, each with its share of the moves. */
const KINDS = [[0, 0, 3], [1, 1, 4], [1, 0, 1], [0, 1, 1], [2, 1, 1], [1, 2, 1], [2, 2, 1]] as const;
const KIND_SHARES = KINDS.map(([, , share]) => share);
/** The share of the closings that take a hub from anywhere. */
const FETCHING = 0.05;
/** A hub looks for a better place within this share of its radius, and among at most so many. */
const RECENTRING = 0.6;
const MOST_CENTRES = 40;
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
  /** The radius that each hub has for nothing, while a move loads. */
  readonly #granted: Float64Array;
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
    this.#granted = new Float64Array(grains.field.placeCount);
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
      for (const hub of region.hubs) this.#granted[hub] = 0;
      return loading.undo();
    }
    if (!trades) this.#tidy();
    const rise = loading.rise();
    if (loading.missedWorth < missedWorth || rise <= allowed) this.#cost += rise;
    else loading.undo();
  }

  #disturb(): void {
    const loading = this.#loading;
    const { grains, open, freed, field: { places } } = loading;
    const region = this.#region;
    const random = this.#random;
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
      this.#granted[place] = scale * random.between(0.3, 1.4);
      if (random.chance(0.5)) region.freeAbout(places.places, PLACE_STRIDE * place, this.#granted[place], 1);
    }
    const swelling = openings === 0 ? region.anyHub() : NONE;
    if (swelling !== NONE && random.chance(0.5)) {
      this.#granted[swelling] = Math.max(
        grains.gapOf(swelling, region.pivot),
        loading.radiusOf(swelling) * random.between(1, 1.3),
      );
    } else if (closings + openings === 0) {
      region.freeAbout(grains.vicinity.places, PLACE_STRIDE * region.pivot, scale * random.unit(), 1);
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
      const hub = this.#cheapestFor(queue[index], NONE, Infinity);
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

  /**
   * The hub that takes a grain for least, if that is at most `most`. It is not `barred`, and among equals the nearest.
   */
  #cheapestFor(grain: number, barred: number, most: number): number {
    const loading = this.#loading;
    const demand = loading.grains.demand[grain];
    let best = NONE;
    let least = most;
    let nearest = Infinity;
    for (const hub of this.#region.hubs) {
      const gap = hub !== barred && loading.open.has(hub) && loading.hasRoom(hub, grain)
        ? loading.gapIfAllowed(hub, grain)
        : Infinity;
      if (gap === Infinity) continue;
      const radius = Math.max(loading.radiusOf(hub), this.#granted[hub]);
      const load = loading.loads[hub];
      const cost = loading.growthCost(radius, gap, load, demand);
      if (cost > least || (cost === least && gap >= nearest)) continue;
      best = hub;
      least = cost;
      nearest = gap;
    }
    loading.field.budget.steps += this.#region.hubs.length;
    return best;
  }

  /** Hands a hub's farthest grain to another, for as long as that costs no more. */
  #shrink(hub: number): void {
    const loading = this.#loading;
    const { gaps, loads, grains: { demand }, field } = loading;
    for (const members = loading.membersOf(hub); members.length > 0;) {
      let farthest = members[0];
      let next = 0;
      for (let index = 1; index < members.length; index++) {
        next = Math.max(next, Math.min(gaps[farthest], gaps[members[index]]));
        if (gaps[members[index]] > gaps[farthest]) farthest = members[index];
      }
      field.budget.steps += members.length >> 2;
      const saving = loading.growthCost(next, gaps[farthest], loads[hub] - demand[farthest], demand[farthest]);
      const other = this.#cheapestFor(farthest, hub, saving + (members.length === 1 ? field.prices[hub] : 0));
      if (other === NONE) return;
      loading.assign(farthest, other);
    }
  }

  /** Shrinks and centres the hubs that a move has changed, again and again while that saves. */
  #tidy(): void {
    const loading = this.#loading;
    const { hubs } = this.#region;
    for (let round = 0; round < ROUNDS; round++) {
      const before = loading.rise();
      const first = this.#random.below(hubs.length);
      for (let turn = 0; turn < hubs.length; turn++) {
        const slot = (first + turn) % hubs.length;
        // A hub that was granted a radius keeps it for the first round, so that the others can shrink into it.
        const isSpared = round === 0 && this.#granted[hubs[slot]] > 0;
        if (loading.open.has(hubs[slot]) && !isSpared && this.#isStirred(hubs[slot])) this.#improve(slot);
      }
      for (const hub of hubs) this.#granted[hub] = 0;
      if (round > 0 && !(loading.rise() < before)) return;
    }
  }

  /** Whether a hub's disk meets that of one which the move has changed. */
  #isStirred(hub: number): boolean {
    const loading = this.#loading;
    const { touched, open, field: { places: { places } } } = loading;
    for (let index = 0; index < touched.count; index++) {
      const other = touched.list[index];
      const width = loading.radiusOf(hub) + Math.max(this.#granted[other], loading.radiusOf(other));
      if (open.has(other) && chord2(places, PLACE_STRIDE * hub, places, PLACE_STRIDE * other) <= width * width) {
        return true;
      }
    }
    return false;
  }

  /** Shrinks a hub of the region, and then closes or moves it if that saves and no backup can suffer. */
  #improve(slot: number): void {
    const loading = this.#loading;
    const { field, field: { instance: { loadCost } } } = loading;
    const { hubs } = this.#region;
    const hub = hubs[slot];
    const members = loading.membersOf(hub);
    for (let index = loadCost === 0 ? members.length - 1 : -1; index >= 0; index--) {
      const other = loading.gaps[members[index]] > RIM * loading.radiusOf(hub)
        ? this.#cheapestFor(members[index], hub, 0)
        : NONE;
      if (other !== NONE) loading.assign(members[index], other);
    }
    this.#shrink(hub);
    if (field.redundancy > 1 || field.isHome(hub) || !loading.touched.has(hub)) return;
    const better = loading.membersOf(hub).length === 0 ? NONE : this.#bestPlaceFor(hub);
    if (better === hub) return;
    if (better !== NONE) loading.openAt(hubs[slot] = better);
    while (members.length > 0) loading.assign(members[members.length - 1], better);
    loading.close(hub);
  }

  #bestPlaceFor(hub: number): number {
    const loading = this.#loading;
    const { open, loads, field: { places, prices, capacities, budget } } = loading;
    const members = loading.membersOf(hub);
    const near = places.findNear(places.places, PLACE_STRIDE * hub, (RECENTRING * loading.radiusOf(hub)) ** 2);
    const stride = Math.ceil(near / MOST_CENTRES);
    let best = hub;
    let least = prices[hub] + loading.radiusCostOf(loading.radiusOf(hub));
    // The grain that ruled the last place out mostly rules out the next.
    let worst = 0;
    for (let index = this.#random.below(stride); index < near; index += stride) {
      const place = places.found[index];
      if (open.has(place) || capacities[place] < loads[hub]) continue;
      let radius = -1;
      let cost = 0;
      const first = worst;
      for (let turn = 0; turn < members.length && cost < least; turn++) {
        const member = (first + turn) % members.length;
        const gap = loading.gapIfAllowed(place, members[member]);
        budget.steps++;
        if (gap <= radius) continue;
        radius = gap;
        worst = member;
        cost = gap === Infinity ? gap : prices[place] + loading.radiusCostOf(gap);
      }
      if (cost >= least) continue;
      best = place;
      least = cost;
    }
    budget.steps += places.work;
    return best;
  }
}
