import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Loading } from "./loading.ts";
import type { Region } from "./region.ts";

/** A move is tidied in at most this many rounds. */
const ROUNDS = 4;
/** A grain looks at so many members of a full hub, for one to put out. */
const MOST_LOOKED_AT = 60;
/** A hub looks for a better place within this share of its radius, and among at most so many. */
const RECENTRING = 0.5;
const MOST_CENTRES = 12;

/**
 * The descent after a move for the least distance: grains go to nearer hubs, and hubs to the middle of their grains.
 */
export class Exchanges {
  readonly #loading: Loading;
  readonly #region: Region;
  readonly #random: Random;

  constructor(region: Region, random: Random) {
    this.#loading = region.loading;
    this.#region = region;
    this.#random = random;
  }

  run(): void {
    const loading = this.#loading;
    const { hubs } = this.#region;
    let before = Infinity;
    for (let round = 0; round < ROUNDS && loading.fares < before; round++) {
      before = loading.fares;
      for (let slot = 0; slot < hubs.length; slot++) {
        const members = loading.membersOf(hubs[slot]);
        for (let index = members.length - 1; index >= 0; index--) {
          if (index < members.length) this.#bringNearer(members[index]);
        }
      }
      for (let slot = 0; slot < hubs.length; slot++) if (loading.touched.has(hubs[slot])) this.#centre(slot);
    }
  }

  /** The nearest hub of the region that can take a grain, but not `barred`. */
  nearestWithRoom(grain: number, barred: number): number {
    const loading = this.#loading;
    let best = NONE;
    let least = Infinity;
    for (const hub of this.#region.hubs) {
      const gap = hub !== barred && loading.hasRoom(hub, grain) ? loading.gapIfAllowed(hub, grain) : Infinity;
      if (gap >= least) continue;
      best = hub;
      least = gap;
    }
    loading.field.budget.steps += this.#region.hubs.length;
    return best;
  }

  /** Takes a grain to a nearer hub, if that has room, or a member that loses less by leaving. */
  #bringNearer(grain: number): void {
    const loading = this.#loading;
    const { gaps, placeOf, touched } = loading;
    const from = placeOf[grain];
    const isStirred = touched.has(from);
    for (const hub of this.#region.hubs) {
      if (!isStirred && !touched.has(hub)) continue;
      loading.field.budget.steps++;
      const gap = loading.gapIfAllowed(hub, grain);
      if (gap >= gaps[grain]) continue;
      if (loading.hasRoom(hub, grain)) loading.assign(grain, hub);
      else this.#displace(grain, hub, loading.masses[grain] * (gaps[grain] - gap));
    }
  }

  /**
   * Puts a grain in place of a hub's member, which goes to the nearest other hub with room, if that adds less than
   * `gain`.
   */
  #displace(grain: number, hub: number, gain: number): void {
    const loading = this.#loading;
    const { gaps, masses, loads, placeOf, grains: { demand }, field: { capacities } } = loading;
    const members = loading.membersOf(hub);
    const from = placeOf[grain];
    const lacking = loads[hub] + demand[grain] - capacities[hub];
    const stride = Math.ceil(members.length / MOST_LOOKED_AT);
    let leaver = NONE;
    let refuge = NONE;
    let least = gain;
    loads[from] -= demand[grain];
    for (let index = this.#random.below(stride); index < members.length; index += stride) {
      const member = members[index];
      const other = demand[member] < lacking ? NONE : this.nearestWithRoom(member, hub);
      const loss = other === NONE ? Infinity : masses[member] * (loading.grains.gapOf(other, member) - gaps[member]);
      if (loss >= least) continue;
      leaver = member;
      refuge = other;
      least = loss;
    }
    loads[from] += demand[grain];
    if (leaver === NONE) return;
    loading.assign(leaver, refuge);
    loading.assign(grain, hub);
  }

  /** Moves a hub of the region to the best of some places about it, unless a backup could suffer. */
  #centre(slot: number): void {
    const loading = this.#loading;
    const { open, loads, gaps, masses, field, field: { reach: { neighboursOf }, capacities, budget } } = loading;
    const { hubs } = this.#region;
    const hub = hubs[slot];
    if (field.redundancy > 1 || field.isHome(hub)) return;
    const members = loading.membersOf(hub);
    const near = neighboursOf.findNear(hub, (RECENTRING * this.#random.unit() * loading.radiusOf(hub)) ** 2);
    const stride = Math.ceil(near / MOST_CENTRES);
    let best = hub;
    let least = 0;
    for (let index = this.#random.below(stride); index < near; index += stride) {
      const place = neighboursOf.found[index];
      if (open.has(place) || capacities[place] < loads[hub]) continue;
      let rise = 0;
      for (let at = 0; at < members.length && rise < Infinity; at++) {
        const gap = loading.gapIfAllowed(place, members[at]);
        rise += gap === Infinity ? gap : masses[members[at]] * (gap - gaps[members[at]]);
      }
      budget.steps += members.length;
      if (rise >= least) continue;
      best = place;
      least = rise;
    }
    budget.steps += neighboursOf.work;
    if (best === hub) return;
    loading.openAt(hubs[slot] = best);
    while (members.length > 0) loading.assign(members[members.length - 1], best);
    loading.close(hub);
  }
}
