import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Loading } from "./loading.ts";
import type { Region } from "./region.ts";

/** A move is tidied in at most this many rounds. */
const ROUNDS = 4;
/** A grain past this share of its hub's radius goes to any other that takes it for nothing. */
const RIM = 0.5;
/** A hub looks for a better place within this share of its radius, and among at most so many. */
const RECENTRING = 0.6;
const MOST_CENTRES = 40;

/** The descent after a move for the least cost: it shrinks, closes and centres the hubs of a region. */
export class Tidying {
  /** The radius that each hub has for nothing, while a move loads. */
  readonly granted: Float64Array;
  readonly #loading: Loading;
  readonly #region: Region;
  readonly #random: Random;

  constructor(loading: Loading, region: Region, random: Random) {
    this.granted = new Float64Array(loading.field.placeCount);
    this.#loading = loading;
    this.#region = region;
    this.#random = random;
  }

  revokeGrants(): void {
    for (const hub of this.#region.hubs) this.granted[hub] = 0;
  }

  /**
   * The hub that takes a grain for least, if that is at most `most`. It is not `barred`, and among equals the nearest.
   */
  cheapestFor(grain: number, barred: number, most: number): number {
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
      const radius = Math.max(loading.radiusOf(hub), this.granted[hub]);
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
      const other = this.cheapestFor(farthest, hub, saving + (members.length === 1 ? field.prices[hub] : 0));
      if (other === NONE) return;
      loading.assign(farthest, other);
    }
  }

  /** Shrinks and centres the hubs that a move has changed, again and again while that saves. */
  tidy(): void {
    const loading = this.#loading;
    const { hubs } = this.#region;
    for (let round = 0; round < ROUNDS; round++) {
      const before = loading.rise();
      const first = this.#random.below(hubs.length);
      for (let turn = 0; turn < hubs.length; turn++) {
        const slot = (first + turn) % hubs.length;
        // A hub that was granted a radius keeps it for the first round, so that the others can shrink into it.
        const isSpared = round === 0 && this.granted[hubs[slot]] > 0;
        if (loading.open.has(hubs[slot]) && !isSpared && this.#isStirred(hubs[slot])) this.#improve(slot);
      }
      this.revokeGrants();
      if (round > 0 && !(loading.rise() < before)) return;
    }
  }

  /** Whether a hub's disk meets that of one which the move has changed. */
  #isStirred(hub: number): boolean {
    const loading = this.#loading;
    const { touched, open, field: { reach } } = loading;
    for (let index = 0; index < touched.count; index++) {
      const other = touched.list[index];
      const width = loading.radiusOf(hub) + Math.max(this.granted[other], loading.radiusOf(other));
      if (open.has(other) && reach.placeGap2(hub, other) <= width * width) return true;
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
        ? this.cheapestFor(members[index], hub, 0)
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
    const { open, loads, field: { reach: { neighboursOf }, prices, capacities, budget } } = loading;
    const members = loading.membersOf(hub);
    const near = neighboursOf.findNear(hub, (RECENTRING * loading.radiusOf(hub)) ** 2);
    const stride = Math.ceil(near / MOST_CENTRES);
    let best = hub;
    let least = prices[hub] + loading.radiusCostOf(loading.radiusOf(hub));
    // The grain that ruled the last place out mostly rules out the next.
    let worst = 0;
    for (let index = this.#random.below(stride); index < near; index += stride) {
      const place = neighboursOf.found[index];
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
    budget.steps += neighboursOf.work;
    return best;
  }
}
