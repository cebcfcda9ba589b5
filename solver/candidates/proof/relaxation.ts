import type { Items } from "./items.ts";
import { type Collecting, Profits } from "./profits.ts";
import { Savings } from "./savings.ts";

/** What `least` is for a place that may stay closed, and `most` for one that must. */
export const CLOSED = -1;
/** Twice what the judge takes a bound to lose to underflow. */
const LOST = 2e-280;

/**
 * The Lagrangian relaxation of one case. No site need be served or backed up, and the budget need not hold: each has a
 * price instead. The **duals** are the prizes for serving, those for backing up, and the interest on the budget.
 */
export class Relaxation {
  readonly items: Items;
  /** The case: each place's least and most radius. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** Where the backups' prizes begin among the duals, and where the interest is. */
  readonly firstBackup: number;
  readonly interestAt: number;
  /**
   * At the duals that were last evaluated: the subgradient, each place's reduced cost, and the places that got a hub.
   */
  readonly slopes: Float64Array;
  readonly terms: Float64Array;
  readonly chosen: number[] = [];
  readonly profits?: Collecting;
  /** What a hub on each place counts for in the figure. */
  readonly costs: Float64Array;
  /**
   * The greatest term of a chosen free place if no more may be chosen, and the least of one that is left out. Else 0.
   */
  #lastIn = 0;
  #firstOut = 0;
  readonly #budget: number;
  readonly #wanted: Float64Array;

  constructor(items: Items) {
    const { field, field: { placeCount, prices, mostSpend, instance }, scope: { figure }, serving, backing, count } =
      items;
    this.items = items;
    this.least = new Float64Array(placeCount);
    this.most = new Float64Array(placeCount);
    this.firstBackup = serving ? count : 0;
    this.interestAt = this.firstBackup + (backing ? count : 0);
    this.slopes = new Float64Array(this.interestAt + 1);
    this.terms = new Float64Array(placeCount);
    this.profits = serving && (items.fares ? new Savings(items, serving, items.fares) : new Profits(items, serving));
    this.costs = prices.map((price, place) =>
      figure === "cost" ? price : +(figure === "newHubs" && !field.isHome(place))
    );
    this.#budget = mostSpend < Infinity ? instance.budget! : 0;
    this.#wanted = new Float64Array(placeCount);
    this.reset();
  }

  /** Makes the case that of all layouts. */
  reset(): void {
    this.least.fill(CLOSED);
    this.most.fill(Infinity);
    for (const home of this.items.field.homes) this.least[home] = 0;
  }

  isFree(place: number): boolean {
    return this.least[place] === CLOSED && this.most[place] !== CLOSED;
  }

  /** The bound that some duals prove for the case. It is Infinity if the case has no layout. */
  boundOf(duals: Float64Array): number {
    const {
      items: { backing, rounding, field: { prices, mostSpend, budget } },
      slopes,
      terms,
      chosen,
      firstBackup,
      interestAt,
    } = this;
    let bound = this.#income(duals) * (1 - rounding) - duals[interestAt] * this.#budget * (1 + rounding) - LOST;
    this.profits?.offer(duals);
    if (!this.#choose(duals)) return Infinity;
    slopes[interestAt] = -this.#budget;
    for (const place of chosen) {
      bound += terms[place];
      this.profits?.collect(place, slopes);
      if (mostSpend < Infinity) slopes[interestAt] += prices[place];
      if (!backing) continue;
      for (let at = backing.starts[place]; at < backing.starts[place + 1]; at++) {
        slopes[firstBackup + backing.items[at]]--;
      }
    }
    budget.steps += 30 + 2 * slopes.length + terms.length;
    return bound;
  }

  /** What all items pay: their prizes, or their demand if it is cheaper to be missed. It sets the slopes of that. */
  #income(duals: Float64Array): number {
    const { items: { count, demand, serving, backing, scope, field: { redundancy } }, slopes, firstBackup } = this;
    const mayMiss = scope.figure === "missedDemand";
    let income = 0;
    for (let item = 0; item < count; item++) {
      const prizes = (serving ? duals[item] : 0) + (backing ? redundancy * duals[firstBackup + item] : 0);
      const isServed = !mayMiss || prizes <= demand[item] * (1 + Number.EPSILON);
      income += mayMiss ? Math.min(prizes, demand[item]) : prizes;
      if (serving) slopes[item] = +isServed;
      if (backing) slopes[firstBackup + item] = +isServed * redundancy;
    }
    return income;
  }

  /** Chooses the places that must have a hub, and the best of those that lower the bound. Returns whether it can. */
  #choose(duals: Float64Array): boolean {
    const { items: { scope, field }, least, most, terms, chosen } = this;
    const wanted = this.#wanted;
    let room = scope.mostNew + field.homes.length;
    let count = 0;
    chosen.length = 0;
    for (let place = 0; place < terms.length; place++) {
      if (most[place] < least[place]) return false;
      if (most[place] === CLOSED) continue;
      terms[place] = this.#termOf(place, duals);
      if (least[place] !== CLOSED) chosen.push(place);
      else if (terms[place] < 0) wanted[count++] = terms[place];
    }
    room -= chosen.length;
    if (room < 0) return false;
    const sorted = count >= room ? wanted.subarray(0, count).sort() : undefined;
    field.budget.steps += sorted ? 4 * count : 0;
    this.#lastIn = sorted ? sorted[room - 1] ?? -Infinity : 0;
    this.#firstOut = sorted?.[room] ?? 0;
    for (const mayTie of sorted ? [false, true] : [false]) {
      for (let place = 0; place < terms.length && room > 0; place++) {
        if (!this.isFree(place) || !(mayTie ? terms[place] === this.#lastIn : terms[place] < this.#lastIn)) continue;
        chosen.push(place);
        room--;
      }
    }
    return true;
  }

  #termOf(place: number, duals: Float64Array): number {
    const { items: { backing, rounding, field: { prices, budget } }, firstBackup } = this;
    let term = (this.costs[place] + duals[this.interestAt] * prices[place]) * (1 - rounding);
    if (this.profits) term -= this.profits.of(place, Math.max(0, this.least[place]), this.most[place]);
    if (!backing) return term;
    let backups = 0;
    for (let at = backing.starts[place]; at < backing.starts[place + 1]; at++) {
      backups += duals[firstBackup + backing.items[at]];
    }
    budget.steps += (backing.starts[place + 1] - backing.starts[place]) >> 3;
    return term - backups * (1 + rounding);
  }

  /** By how much the last bound rises if a free place, which `isChosen` or not, is made to do the opposite. */
  riseIfTurned(place: number, isChosen: boolean): number {
    return isChosen ? this.#firstOut - this.terms[place] : this.terms[place] - this.#lastIn;
  }
}
