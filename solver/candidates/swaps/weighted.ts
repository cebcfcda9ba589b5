import { Marks } from "../../run/marks.ts";
import type { Random } from "../../run/random.ts";
import { LEAST_CHARGE } from "../field/field.ts";
import { NONE } from "../field/reach.ts";
import type { Caps } from "../field/search.ts";
import { Crossing } from "./crossing.ts";
import { Swapping } from "./swapping.ts";
import { Tally } from "./tally.ts";
import type { Targets } from "./targets.ts";

/** The hubs that may move to a pivot are those of so many targets, of each of so many of its places. */
const PROBES = 10;
const PROBED_PLACES = 3;
/** Up to this many hubs, all may. That is what finds the best covers where every place overlaps most others. */
const FEW_HUBS = 50;
/** A hub that has moved, and the place that it has left, rest for up to this many moves. */
const TENURE = 2;

/** Where money is short, this share of the moves buys a place first, and then closes hubs to pay for it. */
const BUYING = 0.75;
const MOVE_STEPS = 20;
/** From this many hubs on, the search is crossed with its last cover, after as many moves as that has hubs. */
const MANY_HUBS = 200;
/** After this many crossings it goes back to that cover, before the two differ all over the map. */
const STRAYING = 12;
/** A target's weight at first, beside a raise of 1. One that has a single place has the second. */
const FIRST_WEIGHT = 20;
const FORCED_WEIGHT = 1e7;

/**
 * The search for hubs that miss nothing (after Zhang and others). It makes the best swap that reaches a missed target,
 * even at a loss, and targets that stay missed grow heavier.
 */
export class WeightedSwaps extends Swapping {
  /** The move until which each place may neither gain nor lose a hub. */
  readonly #restsUntil: Float64Array;
  readonly #near: Marks;
  readonly #crossing: Crossing;
  #moves = 0;
  #crossings = 0;
  #crossedAt = 0;

  /** It takes over the weights of an `earlier` search of the same sites. */
  constructor(targets: Targets, places: readonly number[], random: Random, earlier?: Tally) {
    super(new Tally(targets, firstWeights(targets, earlier), places, 1), random);
    this.#restsUntil = new Float64Array(targets.field.placeCount);
    this.#near = new Marks(targets.field.placeCount);
    this.#crossing = new Crossing(this.tally);
  }

  override limit(caps: Caps): void {
    const { tally, tally: { missed, hubs, targets: { missable, field: { redundancy } } } } = this;
    const mayCross = missable === 0 && redundancy === 1 && hubs >= MANY_HUBS;
    if (missed.count === 0) this.#crossing.keep(mayCross ? tally.places : []);
    super.limit(caps);
  }

  #cross(): void {
    const { tally: { targets: { field: { charges } } }, caps } = this;
    const crossing = this.#crossing;
    crossing.cross(caps.spend < Infinity);
    this.#crossedAt = this.#moves;
    const { cover } = crossing;
    const isWithin = cover.length <= caps.hubs && cover.reduce((sum, place) => sum + charges[place], 0) <= caps.spend;
    if (!isWithin && ++this.#crossings % STRAYING > 0) return;
    crossing.restore();
    this.shed();
  }

  protected move(): void {
    const { tally, tally: { missed }, caps, random } = this;
    const { length } = this.#crossing.cover;
    if (length > 0 && this.#moves > this.#crossedAt + length) return this.#cross();
    const pivot = this.anyMissed();
    const isRich = caps.spend === Infinity;
    this.#moves++;
    tally.targets.field.budget.steps += MOVE_STEPS;
    const isBuying = isRich ? tally.hubs < caps.hubs : random.chance(BUYING);
    const gain = isBuying ? this.#buy(pivot) : this.#swap(pivot);
    if (gain <= 0 && missed.count > 0) tally.raise(this.anyMissed(), 1);
  }

  #rest(place: number): void {
    this.#restsUntil[place] = this.#moves + 1 + this.random.below(TENURE);
  }

  /** Opens the best place for the pivot, closes hubs until the caps hold, and returns the weight that this gains. */
  #buy(pivot: number): number {
    const {
      tally,
      tally: { gains, losses, hubAt, targets: { ofTarget: { starts, items }, field: { charges } } },
      caps,
    } = this;
    let best = NONE;
    let most = -Infinity;
    for (let at = starts[pivot]; at < starts[pivot + 1]; at++) {
      const place = items[at];
      const value = gains[place] / (caps.spend < Infinity ? charges[place] + LEAST_CHARGE : 1);
      if (value <= most || hubAt[place] !== NONE || this.#restsUntil[place] >= this.#moves) continue;
      best = place;
      most = value;
    }
    if (best === NONE) return 0;
    let gain = gains[best];
    this.#rest(best);
    for (const bought = tally.open(best); this.isOver();) {
      const hub = this.leastUseful(bought);
      gain -= losses[hub];
      this.#rest(tally.placeOf[hub]);
      tally.close(hub);
    }
    return gain;
  }

  /** Makes the best swap that reaches the pivot, and returns the weight that it gains. */
  #swap(pivot: number): number {
    const { tally, tally: { gains, losses, overlaps, hubAt, placeOf, targets }, random } = this;
    const { ofTarget: { starts, items }, field: { charges, budget } } = targets;
    const restsUntil = this.#restsUntil;
    const moves = this.#moves;
    const near = this.#findNear(pivot);
    const end = starts[pivot + 1];
    let bestHub = NONE;
    let bestPlace = NONE;
    let most = -Infinity;
    let ties = 0;
    for (let index = 0; index < near.count; index++) {
      const hub = near.list[index];
      if (!tally.movable.has(hub) || restsUntil[placeOf[hub]] >= moves) continue;
      const lane = tally.laneOf(hub);
      const loss = losses[hub];
      const affordable = this.caps.spend - tally.spend + charges[placeOf[hub]];
      for (let at = starts[pivot]; at < end; at++) {
        const place = items[at];
        const gain = gains[place] + overlaps[lane + place] - loss;
        if (gain < most || hubAt[place] !== NONE || restsUntil[place] >= moves || charges[place] > affordable) continue;
        ties = gain > most ? 1 : ties + 1;
        if (ties > 1 && random.below(ties) > 0) continue;
        bestHub = hub;
        bestPlace = place;
        most = gain;
      }
    }
    budget.steps += near.count * (end - starts[pivot]) >> 3;
    if (bestHub === NONE) return 0;
    this.#rest(placeOf[bestHub]);
    this.#rest(bestPlace);
    tally.move(bestHub, bestPlace);
    return most;
  }

  /** The idlest hub, and those that are needed for some targets about the pivot. */
  #findNear(pivot: number): Marks {
    const { tally, tally: { movable, targets: { ofPlace, ofTarget, field } } } = this;
    const near = this.#near;
    near.clear();
    if (movable.count <= FEW_HUBS) {
      for (let index = 0; index < movable.count; index++) near.mark(movable.items[index]);
      return near;
    }
    near.mark(tally.idlest());
    for (let probe = 0; probe < PROBED_PLACES; probe++) {
      const place = this.anyOf(ofTarget, pivot);
      const end = ofPlace.starts[place + 1];
      const stride = Math.ceil((end - ofPlace.starts[place]) * field.redundancy / PROBES);
      for (let at = ofPlace.starts[place] + probe % stride; at < end; at += stride) {
        tally.markOwners(ofPlace.items[at], near);
      }
    }
    field.budget.steps += PROBED_PLACES * PROBES >> 2;
    return near;
  }
}

function firstWeights({ worth, targetOf, grains, ofTarget: { starts } }: Targets, earlier?: Tally): Float64Array {
  const weights = worth.map((own, target) =>
    Math.sign(own) * (starts[target + 1] - starts[target] === 1 ? FORCED_WEIGHT : FIRST_WEIGHT)
  );
  if (!earlier?.targets.grains.areSites || !grains.areSites) return weights;
  targetOf.forEach((target, site) => {
    const before = earlier.targets.targetOf[site];
    if (target === NONE || before === NONE || worth[target] === 0) return;
    weights[target] = Math.max(weights[target], earlier.weights[before]);
  });
  return weights;
}
