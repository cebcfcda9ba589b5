import { mayLeaveOut } from "../../../model/goals/goals.ts";
import { Cooling } from "../../run/cooling.ts";
import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Grains } from "../field/grains.ts";
import type { Caps, Choice, Search } from "../field/search.ts";
import { Loading } from "./loading.ts";
import { Region } from "./region.ts";

/** The temperature at the start and at the end of a cycle, as a share of a grain's mean weight. */
const HOT = 0.3;
const COLD = 0.03;
/** The steps of the first cycle, for each hub. */
const FIRST_CYCLE = 20_000;
/** The shares of the moves that begin at a missed grain, that shift a near hub, and that fetch one from anywhere. */
const AT_MISSED = 0.7;
const SHIFTING = 0.4;
const FETCHING = 0.1;
/** The most grains that one move passes on to make room. */
const MOST_EJECTIONS = 6;
/** Where all must be served, a missed grain gains this much weight in a move that does not pay. */
const RAISE = 0.05;

/**
 * The search for hubs that miss little, where it matters which hub carries which site. A move frees the grains of a
 * region, perhaps moves a hub, and packs them again.
 */
export class Packing implements Search {
  readonly #loading: Loading;
  readonly #region: Region;
  readonly #random: Random;
  readonly #cooling: Cooling;
  readonly #servesAll: boolean;
  readonly #meanWeight: number;
  #caps: Caps = { hubs: Infinity, spend: Infinity };
  #best?: Choice;
  #leastMissed = Infinity;

  constructor(grains: Grains, start: Choice, random: Random) {
    const { field, worth, demand } = grains;
    this.#servesAll = !mayLeaveOut(field.instance);
    // A grain that takes much room is the harder to place.
    const meanDemand = field.units.total / grains.count || 1;
    const weights = this.#servesAll ? demand.map((load) => 0.5 + 0.5 * load / meanDemand) : worth;
    this.#meanWeight = this.#servesAll ? 1 : meanDemand;
    this.#loading = new Loading(grains, weights, start);
    this.#region = new Region(this.#loading, random);
    this.#random = random;
    this.#cooling = new Cooling(field.budget, FIRST_CYCLE * (1 + start.places.length), HOT, COLD);
  }

  get hubs(): number {
    return this.#loading.open.count;
  }

  get spend(): number {
    return this.#loading.spend;
  }

  get isExact(): boolean {
    return this.#loading.grains.areSites;
  }

  readonly isHopeless = false;

  limit(caps: Caps): void {
    const loading = this.#loading;
    this.#caps = caps;
    this.#leastMissed = Infinity;
    while (this.#isOver()) {
      const hub = this.#idlest(NONE, loading.open.count);
      this.#region.focus(loading.membersOf(hub)[0] ?? 0);
      this.#region.close(hub);
      this.#pack();
    }
  }

  run(steps: number): boolean {
    const loading = this.#loading;
    const { budget, missable, goal: { servesMost } } = loading.field;
    for (const end = budget.steps + steps;; this.#move()) {
      const isEnough = loading.missedWorth <= (this.#caps.missed ?? missable);
      if (isEnough || (servesMost && loading.missedWorth < this.#leastMissed)) {
        this.#leastMissed = loading.missedWorth;
        this.#best = loading.toChoice();
      }
      if (isEnough || budget.steps >= end) return isEnough;
    }
  }

  take(): Choice | undefined {
    const best = this.#best;
    this.#best = undefined;
    return best;
  }

  #isOver(): boolean {
    return this.hubs > this.#caps.hubs || this.spend > this.#caps.spend;
  }

  /**
   * Of `draws` new hubs, the one that carries least, for its price if money is short. It is `spared` if there is no
   * other.
   */
  #idlest(spared: number, draws: number): number {
    const loading = this.#loading;
    const { open, loads, field } = loading;
    const first = this.#random.below(open.count);
    let found = spared;
    let least = Infinity;
    for (let index = 0; index < open.count && (index < draws || least === Infinity); index++) {
      const place = open.items[(first + index) % open.count];
      const use = (1 + loads[place] + loading.membersOf(place).length) /
        (this.spend > this.#caps.spend ? field.charges[place] : 1);
      if (place === spared || field.isHome(place) || use >= least) continue;
      found = place;
      least = use;
    }
    return found;
  }

  #move(): void {
    const loading = this.#loading;
    const { missed, missedWeight, weights, grains } = loading;
    const region = this.#region;
    const random = this.#random;
    const pivot = random.chance(AT_MISSED) ? missed.items[random.below(missed.count)] : random.below(grains.count);
    const kind = random.unit();
    region.focus(pivot);
    const shifted = kind < SHIFTING ? region.anyHub() : NONE;
    const mayOpen = this.hubs < this.#caps.hubs && this.#caps.spend === Infinity;
    const place = mayOpen || kind < SHIFTING + FETCHING ? region.placeFor(pivot, shifted, this.#caps.spend) : NONE;
    if (place !== NONE) {
      if (!mayOpen) region.close(shifted);
      region.open(place);
      while (this.#isOver()) region.close(this.#idlest(place, 1 + random.below(this.hubs)));
      region.gatherAbout(place);
    }
    const hub = region.anyHub();
    if (hub !== NONE) {
      const chord = random.between(0.5, 1.5) * Math.max(loading.radiusOf(hub), grains.gapOf(hub, pivot));
      if (place === NONE) region.freeAboutPivot(chord, random.unit());
      else region.freeAboutPlace(place, chord, random.unit());
      region.gatherAbout(hub);
    }
    this.#pack();

    const rise = loading.missedWeight - missedWeight;
    if (rise > this.#meanWeight * this.#cooling.temperature() * random.exponential()) loading.undo();
    if (rise < 0 || !this.#servesAll || missed.count === 0) return;
    weights[missed.items[random.below(missed.count)]] += RAISE;
    loading.missedWeight += RAISE;
  }

  /** Loads the freed grains, the weightiest or the most awkward first, and then makes room for some of the rest. */
  #pack(): void {
    const loading = this.#loading;
    const { weights, placeOf } = loading;
    const random = this.#random;
    const isByOptions = random.chance(0.5);
    const isByRoom = random.chance(0.5);
    const queue = this.#region.queued((grain) =>
      weights[grain] * random.between(0.5, 1) / (isByOptions ? this.#optionsOf(grain) ** 2 : 1)
    );
    for (const grain of queue) {
      const hub = this.#hubFor(grain, NONE, isByRoom);
      if (hub !== NONE) loading.assign(grain, hub);
    }
    let ejections = loading.field.hasCapacity ? MOST_EJECTIONS : 0;
    for (let index = 0; index < queue.length && ejections > 0; index++) {
      for (let grain = queue[index]; grain !== NONE && placeOf[grain] === NONE && ejections > 0; ejections--) {
        grain = this.#eject(grain);
      }
    }
  }

  #optionsOf(grain: number): number {
    let options = 0.5;
    for (const hub of this.#region.hubs) options += +(this.#loading.gapIfAllowed(hub, grain) < Infinity);
    return options;
  }

  /** The nearest hub that can take a grain, or the one with the most room, but not `barred`. */
  #hubFor(grain: number, barred: number, isByRoom: boolean): number {
    const loading = this.#loading;
    let best = NONE;
    let least = Infinity;
    for (const hub of this.#region.hubs) {
      if (hub === barred || !loading.hasRoom(hub, grain)) continue;
      const gap = loading.gapIfAllowed(hub, grain);
      const key = isByRoom ? loading.loads[hub] - loading.field.capacities[hub] : gap;
      if (gap === Infinity || key >= least) continue;
      best = hub;
      least = key;
    }
    return best;
  }

  /** Loads a grain in place of one that can go elsewhere, or else of a lighter one. Returns that one, or `NONE`. */
  #eject(grain: number): number {
    const loading = this.#loading;
    const { weights, loads, grains: { demand }, field: { capacities, budget } } = loading;
    let ejected = NONE;
    let refuge = NONE;
    let least = weights[grain];
    for (const hub of this.#region.hubs) {
      if (refuge !== NONE || loading.gapIfAllowed(hub, grain) === Infinity) continue;
      const lacking = loads[hub] + demand[grain] - capacities[hub];
      const members = loading.membersOf(hub);
      budget.steps += 2 * members.length;
      for (let index = 0; index < members.length && refuge === NONE; index++) {
        const member = members[index];
        if (demand[member] < lacking) continue;
        refuge = this.#hubFor(member, hub, false);
        if (refuge === NONE && weights[member] >= least) continue;
        ejected = member;
        least = weights[member];
      }
    }
    if (ejected === NONE) return NONE;
    const hub = loading.placeOf[ejected];
    loading.assign(ejected, refuge);
    loading.assign(grain, hub);
    return ejected;
  }
}
