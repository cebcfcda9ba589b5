import { mayLeaveOut } from "../../../model/goals/goals.ts";
import { Cooling } from "../../run/cooling.ts";
import { Marks } from "../../run/marks.ts";
import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Choice } from "../field/search.ts";
import { Swapping } from "../swaps/swapping.ts";
import { Tally } from "../swaps/tally.ts";
import { dealt } from "./dealing.ts";
import type { Flow } from "./flow.ts";

/** The temperature at the start and at the end of a cycle, as a share of a hub's usual load. */
const HOT = 0.02;
const COLD = 0.004;
/** The steps of the first cycle, for each hub. */
const FIRST_CYCLE = 50_000;
/**
 * Where all must be served: what a target out of range counts for at first, and more after each move, in usual loads.
 */
const FIRST_WEIGHT = 0.01;
const RAISE = 0.001;
/** The shares of the moves that take a hub from anywhere, that only close it, and that buy one if money is short. */
const FETCHING = 0.15;
const CLOSING = 0.02;
const BUYING = 0.1;
/** A hub from anywhere is the idlest of at most so many. One that must go is the best of so many that are tried. */
const MOST_DRAWS = 8;
const MOST_TRIED = 24;
/** A hub outside the least cut is taken to be missed for this share of its load. */
const SLACK_LOSS = 0.2;
/** About how far chance counts in the choice of a place, as a share of a hub's usual load. */
const NOISE = 0.06;
/** Money is worth this share of the demand that it has bought so far: at first, and at the least. */
const FIRST_RATE = 0.6;
const LEAST_RATE = 0.02;
/** That is multiplied by the first after a move that serves enough at too high a price, and else by the second. */
const DEARER = 1.001;
const CHEAPER = 0.9999;
const MOVE_STEPS = 20;

/**
 * The search for hubs that miss little under capacities: simulated annealing over swaps. The tally prices what a swap
 * does to the cover at a glance, and the flow then tells what it does to the load. Money counts at a rate.
 */
export class LoadedSwaps extends Swapping {
  readonly #flow: Flow;
  readonly #cooling: Cooling;
  readonly #servesAll: boolean;
  /** The most that each place could carry. */
  readonly #offers: Float64Array;
  /** About the demand that taking each hub away was seen to cost. */
  readonly #aches: Float64Array;
  /** The flow's least cut, as it was before the move in hand. */
  readonly #tight: Marks;
  readonly #usualLoad: number;
  readonly #usualRate: number;
  #rate = 0;

  /** It takes over a maximum `flow`, whose existing hubs were opened first. */
  constructor(flow: Flow, random: Random) {
    const { targets, targets: { field, field: { capacities, charges }, demand, worth, ofPlace: { starts, items } } } =
      flow;
    const places = flow.open.toArray();
    const usualLoad = places.reduce((sum, place) => sum + flow.loads[place], 0) / places.length || 1;
    const servesAll = !mayLeaveOut(field.instance);
    const weights = servesAll ? worth.map((own) => Math.sign(own) * Math.ceil(FIRST_WEIGHT * usualLoad)) : demand;
    super(new Tally(targets, weights, places, 1), random);
    this.#flow = flow;
    this.#cooling = new Cooling(field.budget, FIRST_CYCLE * (1 + places.length), HOT, COLD);
    this.#servesAll = servesAll;
    this.#offers = capacities.map((capacity, place) => {
      let sum = 0;
      for (let at = starts[place]; at < starts[place + 1] && sum < capacity; at++) sum += demand[items[at]];
      return Math.min(sum, capacity);
    });
    this.#aches = new Float64Array(field.placeCount);
    this.#tight = new Marks(field.placeCount);
    this.#usualLoad = usualLoad;
    this.#usualRate = usualLoad * Math.max(1, places.length) /
      (1 + places.reduce((sum, place) => sum + charges[place], 0));
    this.#noteTight();
  }

  protected override get shortfall(): number {
    return this.#flow.missed + (this.#servesAll ? this.tally.missedWorth : 0);
  }

  protected override choiceOf(places: number[]): Choice {
    const { targets } = this.tally;
    return { places, reach: targets.reach, deal: () => dealt(targets, places) };
  }

  /** The moves see to the caps, as closing a hub takes time. */
  protected override shed(): void {}

  protected move(): void {
    const { tally, tally: { missed, targets: { field: { budget } } }, caps, random } = this;
    budget.steps += MOVE_STEPS;
    if (tally.hubs > caps.hubs) return this.#closeIdlest();
    const temperature = this.#cooling.temperature();
    if (caps.spend < Infinity) this.#setRate(temperature);
    const pivot = this.#anyPivot();
    const kind = random.unit();
    const isAdding = tally.hubs < caps.hubs && (caps.spend === Infinity || kind > 1 - BUYING);
    const hub = kind < FETCHING ? this.#anyIdle() : isAdding ? NONE : this.#anyNear(pivot);
    if (hub === NONE && tally.hubs === caps.hubs) return;
    const isClosing = kind < CLOSING && this.#rate > 0 && hub !== NONE;
    const place = isClosing ? NONE : this.#placeFor(hub, pivot);
    if (place !== NONE || isClosing) this.#consider(hub, place, this.#usualLoad * temperature * random.exponential());
    if (this.#servesAll && missed.count > 0) tally.raise(this.anyMissed(), Math.ceil(RAISE * this.#usualLoad));
  }

  /** Under a budget, what is left over is worth nothing in the end, so there the rate falls with the temperature. */
  #setRate(temperature: number): void {
    const first = FIRST_RATE * this.#usualRate;
    const factor = this.shortfall <= this.missable ? DEARER : CHEAPER;
    this.#rate = this.tally.targets.field.goal.servesMost ? first * temperature / HOT : Math.min(
      this.#usualLoad / Number.EPSILON,
      Math.max(LEAST_RATE * this.#usualRate, factor * (this.#rate || first)),
    );
  }

  /** A target that is out of range, one that the full hubs reach, or any. */
  #anyPivot(): number {
    const { tally: { targets, missed }, random } = this;
    const { list, count } = this.#tight;
    if (this.#servesAll && missed.count > 0 && (count === 0 || random.chance(0.5))) return this.anyMissed();
    return count > 0 && random.chance(0.5)
      ? this.anyOf(targets.ofPlace, list[random.below(count)])
      : random.below(targets.count);
  }

  /** A new hub that shares a target with a place of the pivot, or `NONE`. */
  #anyNear(pivot: number): number {
    const { hubAt, movable, targets: { ofPlace, ofTarget } } = this.tally;
    const through = this.anyOf(ofTarget, pivot);
    const place = through === NONE ? NONE : this.#flow.hubAbout(this.anyOf(ofPlace, through), this.random.unit());
    return place !== NONE && movable.has(hubAt[place]) ? hubAt[place] : NONE;
  }

  #anyIdle(): number {
    const { tally: { movable, placeOf }, random } = this;
    let idlest = NONE;
    let least = Infinity;
    for (let draws = Math.min(movable.count, 1 + random.below(MOST_DRAWS)); draws > 0; draws--) {
      const hub = movable.items[random.below(movable.count)];
      const place = placeOf[hub];
      const loss = (this.#tight.has(place) ? this.#flow.loads[place] : this.#aches[place]) - this.#gainOf(hub, NONE);
      if (loss >= least) continue;
      idlest = hub;
      least = loss;
    }
    return idlest;
  }

  /** Closes the hub that is missed least, of some that may be. */
  #closeIdlest(): void {
    const { placeOf, movable, targets: { field: { budget } } } = this.tally;
    const flow = this.#flow;
    const guessOf = (hub: number): number =>
      (this.#tight.has(placeOf[hub]) ? 1 : SLACK_LOSS) * flow.loads[placeOf[hub]] - this.#gainOf(hub, NONE);
    // With many hubs to go, there is no time to choose each with care.
    const count = Math.ceil(MOST_TRIED / (this.hubs - this.caps.hubs));
    const tried = movable.toArray().sort((p, q) => guessOf(p) - guessOf(q)).slice(0, count);
    const rises = tried.map((hub) => {
      const rise = this.#try(placeOf[hub], NONE) - this.#gainOf(hub, NONE);
      flow.undo();
      return rise;
    });
    const hub = tried[rises.indexOf(Math.min(...rises))];
    this.#try(placeOf[hub], NONE);
    this.#accept(hub, NONE);
    budget.steps += 30 * movable.count;
  }

  /** What a swap gains in cover and in money. Either the hub or the place may be `NONE`. */
  #gainOf(hub: number, place: number): number {
    const { tally, tally: { gains, overlaps, losses, placeOf, targets: { field: { charges } } } } = this;
    const saving = this.#rate * ((hub === NONE ? 0 : charges[placeOf[hub]]) - (place === NONE ? 0 : charges[place]));
    if (!this.#servesAll) return saving;
    const overlap = hub === NONE || place === NONE ? 0 : overlaps[tally.laneOf(hub) + place];
    return saving + (place === NONE ? 0 : gains[place]) + overlap - (hub === NONE ? 0 : losses[hub]);
  }

  /** The free place of a pivot that promises most for a hub, or for a new one. Cover and room count by chance. */
  #placeFor(hub: number, pivot: number): number {
    const { tally, tally: { gains, overlaps, hubAt, placeOf, targets }, random } = this;
    const { ofTarget: { starts, items }, field: { charges, budget } } = targets;
    const offers = this.#offers;
    const rate = this.#rate;
    const isMoved = +(hub !== NONE);
    const lane = hub === NONE ? 0 : tally.laneOf(hub);
    const affordable = Math.max(0, this.caps.spend - tally.spend) + (hub === NONE ? 0 : charges[placeOf[hub]]);
    const wanted = (hub === NONE ? 0 : this.#flow.loads[placeOf[hub]]) + this.#flow.missed;
    const noise = NOISE * this.#usualLoad * random.exponential();
    const forRoom = random.unit();
    const forCover = this.#servesAll ? 1 : random.unit();
    let best = NONE;
    let most = -Infinity;
    for (let at = starts[pivot]; at < starts[pivot + 1]; at++) {
      const place = items[at];
      if (charges[place] > affordable || hubAt[place] !== NONE) continue;
      const promise = forCover * (gains[place] + isMoved * overlaps[lane + place]) +
        forRoom * Math.min(wanted, offers[place]) - rate * charges[place];
      const value = promise + noise > most ? promise + noise * random.unit() : -Infinity;
      if (value <= most) continue;
      best = place;
      most = value;
    }
    budget.steps += (starts[pivot + 1] - starts[pivot]) >> 2;
    return best;
  }

  /** Makes a swap, if it loses no more than is `allowed`. */
  #consider(hub: number, place: number, allowed: number): void {
    const flow = this.#flow;
    const from = hub === NONE ? NONE : this.tally.placeOf[hub];
    const mostRise = allowed + this.#gainOf(hub, place);
    // No other hub can take what one in the least cut carries.
    const sureLoss = from !== NONE && this.#tight.has(from) ? flow.loads[from] : 0;
    if (Math.max(-flow.missed, sureLoss - (place === NONE ? 0 : this.#offers[place])) > mostRise) return;
    const rise = this.#try(from, place);
    if (rise <= mostRise) return this.#accept(hub, place);
    flow.undo();
    if (from !== NONE) this.#aches[from] = (this.#aches[from] + rise) / 2;
  }

  /** Changes the flow, and returns how much more it misses. */
  #try(from: number, to: number): number {
    const flow = this.#flow;
    const { missed } = flow;
    flow.begin();
    if (to !== NONE) flow.openAt(to);
    if (from !== NONE) flow.close(from);
    while (flow.augment());
    return flow.missed - missed;
  }

  #accept(hub: number, place: number): void {
    const { tally } = this;
    if (place !== NONE) this.#aches[place] = hub === NONE ? 0 : this.#aches[tally.placeOf[hub]];
    if (hub === NONE) tally.open(place);
    else if (place === NONE) tally.close(hub);
    else tally.move(hub, place);
    this.#noteTight();
  }

  #noteTight(): void {
    const { list, count } = this.#flow.tight;
    this.#tight.clear();
    for (let index = 0; index < count; index++) this.#tight.mark(list[index]);
  }
}
