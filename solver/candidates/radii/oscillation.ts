import { IndexSet } from "../../run/index_set.ts";
import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Grains } from "../field/grains.ts";
import type { Choice } from "../field/search.ts";
import type { Settled } from "../field/settle.ts";
import { Ladders } from "./ladders.ts";

/** The weights at first add up to this many times the start's cost. */
const FIRST_WEIGHT = 1.5;
/** A missed grain's weight grows by up to this share in a round. */
const RAISE = 0.2;
/** Once none is missed, all weights fall by up to this share, though not below that share of their mean. */
const FALL = 0.6;
const LEAST_WEIGHT = 0.3;
/** A hub looks for a better place within this share of its radius, and among at most so many. */
const RECENTRING = 0.7;
const MOST_TRIED = 16;
/** The missed grains for which a round tries a new hub. */
const OPENINGS = 2;
/** A hub may grow to this many times its cost, and by this share of a usual hub's over a random number below 1. */
const GROWTH = 2;
const LEAP = 0.3;
/** After this share of the falls a hub is split, into at most so many. */
const KICK = 0.1;
const MOST_PARTS = 5;
/** A saving below this share of the cost may be rounding. */
const LEAST_SAVING = 1e-12;

/**
 * The search for the least cost where only prices and radii count. A hub is a disk, and a grain that none reaches pays
 * its weight. Each hub in turn takes its best place and radius, while the weights swing: they rise until nothing is
 * missed, and then fall (after Yagiura, Kishida and Ibaraki).
 */
export class Oscillation {
  readonly #grains: Grains;
  readonly #ladders: Ladders;
  readonly #random: Random;
  readonly #mostHubs: number;
  readonly #open: IndexSet;
  /** For each open place: how many grains of its ladder it reaches, what that costs, and how far it is. */
  readonly #rungs: Int32Array;
  readonly #costs: Float64Array;
  readonly #radii: Float64Array;
  readonly #isRestless: Uint8Array;
  readonly #depths: Int32Array;
  readonly #weights: Float64Array;
  /** The weight of each grain that is missed, and 0 for the others. */
  readonly #dues: Float64Array;
  readonly #missed: IndexSet;
  #missedWeight = 0;
  #usualCost: number;
  #leastCost = Infinity;
  #best?: Choice;
  /** The best offer so far: a place, its rungs, and what it saves. */
  #place = NONE;
  #rung = 0;
  #saving = 0;

  constructor(grains: Grains, start: Settled, mostHubs: number, random: Random) {
    const { count, field, field: { placeCount } } = grains;
    this.#grains = grains;
    this.#ladders = new Ladders(grains);
    this.#random = random;
    this.#mostHubs = mostHubs;
    this.#open = new IndexSet(placeCount);
    this.#rungs = new Int32Array(placeCount);
    this.#costs = new Float64Array(placeCount);
    this.#radii = new Float64Array(placeCount);
    this.#isRestless = new Uint8Array(placeCount);
    this.#depths = new Int32Array(count);
    this.#weights = new Float64Array(count).fill(FIRST_WEIGHT * start.cost / count);
    this.#usualCost = start.cost / start.hubs;
    this.#dues = new Float64Array(count);
    this.#missed = new IndexSet(count);
    for (let grain = 0; grain < count; grain++) this.#countMissed(grain, 1);
    const placeOf = start.placeOf();
    const tops = new Float64Array(placeCount);
    grains.leaders.forEach((site, grain) => {
      const place = placeOf[site];
      tops[place] = Math.max(tops[place], field.instance.radiusCost * field.areaOf(grains.gapOf(place, grain)));
    });
    for (const place of start.places) this.#putUpTo(place, tops[place]);
  }

  run(steps: number): void {
    const { budget } = this.#grains.field;
    for (const end = budget.steps + steps; budget.steps < end;) {
      this.#round();
      if (this.#missed.count > 0) this.#raise();
      else this.#fall();
    }
  }

  take(): Choice | undefined {
    const best = this.#best;
    this.#best = undefined;
    return best;
  }

  #round(): void {
    const { field } = this.#grains;
    const random = this.#random;
    const missed = this.#missed;
    const hubs = this.#open.toArray();
    const first = random.below(hubs.length);
    if (hubs.length > 0) this.#isRestless[hubs[first]] = 1;
    for (let turn = 0; turn < hubs.length; turn++) {
      const hub = hubs[(first + turn) % hubs.length];
      if (this.#isRestless[hub] === 1) this.#respond(hub, NONE, this.#radii[hub]);
    }
    for (let turn = 0; turn < OPENINGS && missed.count > 0; turn++) {
      const grain = missed.items[random.below(missed.count)];
      const { items, count } = this.#open;
      const other = count > 0 ? items[random.below(count)] : NONE;
      const radius = other === NONE ? Infinity : 2 * random.unit() * this.#radii[other];
      this.#respond(count < this.#mostHubs ? NONE : other, grain, radius);
    }
    field.budget.steps += 10 + hubs.length;
  }

  /**
   * Gives a hub, or with `NONE` a new one, the best radius and place: of its own, and some about a grain or else about
   * itself. It may close.
   */
  #respond(hub: number, grain: number, radius: number): void {
    const { field, field: { budget }, reach: { neighboursOf, placesOf } } = this.#grains;
    const places = grain === NONE ? neighboursOf : placesOf;
    const rungs = hub === NONE ? 0 : this.#rungs[hub];
    const isHome = hub !== NONE && field.isHome(hub);
    if (hub !== NONE) this.#lift(hub);
    this.#place = isHome ? hub : NONE;
    this.#rung = 0;
    const leap = this.#usualCost * LEAP / this.#random.unit();
    this.#saving = 0;
    if (hub !== NONE) this.#consider(hub, this.#costs[hub] * GROWTH + leap);
    const mostCost = GROWTH * field.instance.radiusCost * field.areaOf(radius);
    const near = isHome ? 0 : places.findNear(grain === NONE ? hub : grain, (RECENTRING * radius) ** 2);
    const stride = Math.ceil(near / MOST_TRIED);
    for (let index = this.#random.below(stride); index < near; index += stride) {
      if (places.found[index] !== hub) this.#consider(places.found[index], mostCost);
    }
    if (hub === NONE) this.#consider(placesOf.nearest(grain), Math.max(mostCost, leap));
    budget.steps += 20 + places.work;
    const place = this.#place;
    const isSame = place === hub && this.#rung === rungs;
    if (hub !== NONE && !isSame) this.#stir(hub, NONE, this.#radii[hub]);
    if (place === NONE) return;
    this.#put(place, this.#rung);
    if (!isSame) this.#stir(place, NONE, this.#radii[place]);
    this.#isRestless[place] = +(place !== hub);
  }

  #consider(place: number, mostCost: number): void {
    const { prices, budget } = this.#grains.field;
    const dues = this.#dues;
    const top = Math.min(mostCost, this.#missedWeight - prices[place] - this.#saving);
    if (this.#open.has(place) || !(top >= 0)) return;
    const { grains, costs } = this.#ladders.of(place, top);
    let saving = this.#saving;
    let collected = -prices[place];
    let rung = 0;
    for (; rung < grains.length && costs[rung] <= top; rung++) {
      collected += dues[grains[rung]];
      if (collected - costs[rung] <= saving) continue;
      saving = collected - costs[rung];
      this.#place = place;
      this.#rung = rung + 1;
    }
    this.#saving = saving;
    budget.steps += 3 + (rung >> 3);
  }

  /** Makes the hubs restless whose disks come near to one about a place or a grain, and the nearest in any event. */
  #stir(place: number, grain: number, radius: number): void {
    const { reach, field: { budget } } = this.#grains;
    const { items, count } = this.#open;
    let nearest = NONE;
    let least2 = Infinity;
    for (let index = 0; index < count; index++) {
      const hub = items[index];
      const gap2 = place === NONE ? reach.roughGap2(hub, grain) : reach.placeGap2(place, hub);
      if (gap2 <= (radius + this.#radii[hub]) ** 2) this.#isRestless[hub] = 1;
      if (gap2 >= least2) continue;
      nearest = hub;
      least2 = gap2;
    }
    if (nearest !== NONE) this.#isRestless[nearest] = 1;
    budget.steps += count >> 1;
  }

  /** Opens a place with the largest radius that costs no more than `top`. */
  #putUpTo(place: number, top: number): void {
    this.#put(place, this.#ladders.of(place, top).costs.findLastIndex((cost) => cost <= top) + 1);
  }

  #put(place: number, rungs: number): void {
    const { grains, costs } = this.#ladders.of(place, 0);
    const depths = this.#depths;
    this.#open.add(place);
    this.#rungs[place] = rungs;
    this.#costs[place] = rungs > 0 ? costs[rungs - 1] : 0;
    this.#radii[place] = rungs > 0 ? this.#grains.gapOf(place, grains[rungs - 1]) : 0;
    this.#isRestless[place] = 1;
    for (let rung = 0; rung < rungs; rung++) if (depths[grains[rung]]++ === 0) this.#countMissed(grains[rung], -1);
    this.#grains.field.budget.steps += rungs;
  }

  #lift(place: number): void {
    const { grains } = this.#ladders.of(place, 0);
    const depths = this.#depths;
    this.#open.delete(place);
    for (let rung = 0; rung < this.#rungs[place]; rung++) {
      if (--depths[grains[rung]] === 0) this.#countMissed(grains[rung], 1);
    }
  }

  #countMissed(grain: number, change: number): void {
    if (change > 0) this.#missed.add(grain);
    else this.#missed.delete(grain);
    this.#dues[grain] = change > 0 ? this.#weights[grain] : 0;
    this.#missedWeight = this.#missed.count === 0 ? 0 : this.#missedWeight + change * this.#weights[grain];
  }

  #raise(): void {
    const { items, count } = this.#missed;
    const weights = this.#weights;
    for (let index = 0; index < count; index++) {
      const grain = items[index];
      const rise = RAISE * this.#random.unit() * Math.min(weights[grain], this.#usualCost);
      this.#dues[grain] = weights[grain] += rise;
      this.#missedWeight += rise;
      this.#stir(NONE, grain, 0);
    }
  }

  /** Keeps the hubs if they are the cheapest yet, and lowers the weights. */
  #fall(): void {
    const { field: { prices, budget }, count } = this.#grains;
    const places = this.#open.toArray();
    const cost = places.reduce((sum, place) => sum + prices[place] + this.#costs[place], 0);
    if (cost < (1 - LEAST_SAVING) * this.#leastCost) {
      this.#leastCost = cost;
      this.#best = { places, radii: places.map((place) => this.#radii[place]) };
    }
    const weights = this.#weights;
    const factor = 1 - FALL * this.#random.unit();
    const least = LEAST_WEIGHT * cost / count;
    for (let grain = 0; grain < count; grain++) weights[grain] = Math.max(least, factor * weights[grain]);
    for (const place of places) this.#isRestless[place] = 1;
    budget.steps += count >> 2;
    if (this.#random.chance(KICK)) this.#split(places[this.#random.below(places.length)]);
  }

  /** Replaces a hub by smaller ones, with even weights. The swings alone never take a large disk apart. */
  #split(hub: number): void {
    const { field, reach: { placesOf } } = this.#grains;
    const random = this.#random;
    const missed = this.#missed;
    if (field.isHome(hub)) return;
    this.#lift(hub);
    const weight = random.between(1, 2) * (field.prices[hub] + this.#costs[hub]) / missed.count;
    for (const grain of missed.toArray()) {
      this.#countMissed(grain, -1);
      this.#weights[grain] = weight;
      this.#countMissed(grain, 1);
    }
    const parts = 2 + random.below(MOST_PARTS - 1);
    for (let part = 0; part < parts && missed.count > 0 && this.#open.count < this.#mostHubs; part++) {
      const place = placesOf.nearest(missed.items[random.below(missed.count)], hub);
      if (!this.#open.has(place)) this.#putUpTo(place, this.#costs[hub] / parts);
    }
  }
}
