import { PrizeCap } from "./forgone.ts";
import { fullCost, NO_HOME } from "./pool.ts";
import type { Programme } from "./programme.ts";

/** Lets a dual at 0 move: as if it were this share of the mean prize, or of a hub's cost. */
const NUDGE = 0.1;
/** In a case with no layout the duals grow without end. They stop at this many times the first layout's cost. */
const CEILING = 100;

/**
 * Moves the columns' use and the duals towards the optimum over the pool, by primal-dual hybrid gradient steps
 * (Chambolle and Pock), and leaves their averages. `boldness` is how far the duals move in a step, relative to their
 * size: the less, the farther the use moves. Returns the cost of the columns as they are used.
 */
export function solveMaster(programme: Programme, steps: number, boldness: number): number {
  const master = new Master(programme, boldness);
  for (let step = 0; step < steps; step++) master.moveDuals(master.moveUse());
  return master.finish(steps);
}

/** The programme in flat arrays. With items in runs, a column's prizes are differences of running sums. */
class Master {
  readonly #programme: Programme;
  /** Column c's runs are in `#ends`, from `#first[c]` up to `#first[c + 1]`. */
  readonly #first: Int32Array;
  readonly #ends: Int32Array;
  readonly #part: Int32Array;
  readonly #home: Int32Array;
  readonly #left: Float64Array;
  readonly #cost: Float64Array;
  readonly #use: Float64Array;
  readonly #useSum: Float64Array;
  readonly #useStep: Float64Array;
  readonly #prizeSum: Float64Array;
  readonly #prizeStep: Float64Array;
  #priceSum = 0;
  #priceStep = 0;
  readonly #tollSum: Float64Array;
  readonly #tollStep: Float64Array;
  /** How much each existing hub is used, one step ahead. */
  readonly #visits: Float64Array;
  /** The sum of a value over the items before each. */
  readonly #running: Float64Array;
  /** How much more each item is covered than the one before it. */
  readonly #rise: Float64Array;
  readonly #prizeCap?: PrizeCap;

  constructor(programme: Programme, boldness: number) {
    const { pool: { columns }, items: { count }, tolls } = programme;
    this.#programme = programme;
    this.#first = new Int32Array(columns.length + 1);
    this.#ends = new Int32Array(columns.reduce((sum, { ends }) => sum + ends.length, 0));
    this.#part = new Int32Array(columns.length);
    this.#home = new Int32Array(columns.length);
    this.#left = new Float64Array(columns.length);
    this.#cost = new Float64Array(columns.length);
    this.#use = new Float64Array(columns.length);
    columns.forEach(({ ends, part, left, home, cost, use }, column) => {
      for (let at = 0; at < ends.length; at++) this.#ends[this.#first[column] + at] = ends[at];
      this.#first[column + 1] = this.#first[column] + ends.length;
      this.#part[column] = Math.max(0, part);
      this.#home[column] = home;
      this.#left[column] = left;
      this.#cost[column] = cost;
      this.#use[column] = use;
    });
    this.#useSum = new Float64Array(columns.length);
    this.#useStep = new Float64Array(columns.length);
    this.#prizeSum = new Float64Array(count);
    this.#prizeStep = new Float64Array(count);
    this.#tollSum = new Float64Array(tolls.length);
    this.#tollStep = new Float64Array(tolls.length);
    this.#visits = new Float64Array(tolls.length);
    this.#running = new Float64Array(count + 1);
    this.#rise = new Float64Array(count + 1);
    this.#chooseSteps(boldness);
    const { items, prizes, total } = programme;
    if (items.missable !== undefined) this.#prizeCap = new PrizeCap(items, this.#prizeStep, prizes, total);
  }

  /**
   * For any weights w of the columns and s of the items, the steps w / Σ s over a column's items and s / Σ w over an
   * item's columns converge. Weights near the present values let each move in proportion to its size.
   */
  #chooseSteps(boldness: number): void {
    const { prizes, price, tolls, unit, pool: { columns } } = this.#programme;
    const mean = this.#programme.total / prizes.length;
    const scales = prizes.map((prize) => boldness * (prize + NUDGE * mean));
    const priceScale = boldness * (price + NUDGE * unit);
    const tollScales = tolls.map((toll) => boldness * (toll + NUDGE * unit));
    const floor = this.#use.reduce((sum, use) => sum + use, 1) / columns.length;
    let weights = 1;
    this.#sumUp(scales);
    for (let column = 0; column < columns.length; column++) {
      const weight = this.#use[column] + floor;
      const home = this.#home[column];
      this.#useStep[column] = weight / ((home === NO_HOME ? priceScale : tollScales[home]) + this.#sumOver(column));
      this.#cover(column, weight);
      if (home === NO_HOME) weights += weight;
      else this.#visits[home] += weight;
    }
    this.#tollStep.set(tollScales.map((scale, home) => scale / (1 + this.#visits[home])));
    this.#priceStep = priceScale / weights;
    let weight = 0;
    for (let item = 0; item < prizes.length; item++) {
      weight += this.#rise[item];
      this.#prizeStep[item] = scales[item] / Math.max(1, weight);
    }
  }

  #sumUp(values: Float64Array): void {
    const running = this.#running;
    for (let item = 0; item < values.length; item++) running[item + 1] = running[item] + values[item];
  }

  #sumOver(column: number): number {
    const running = this.#running;
    const ends = this.#ends;
    const part = this.#part[column];
    const to = this.#first[column + 1];
    let sum = this.#left[column] * (running[part] - running[part + 1]);
    for (let at = this.#first[column]; at < to; at += 2) sum += running[ends[at + 1]] - running[ends[at]];
    return sum;
  }

  #cover(column: number, amount: number): void {
    const rise = this.#rise;
    const ends = this.#ends;
    const to = this.#first[column + 1];
    rise[this.#part[column]] -= amount * this.#left[column];
    rise[this.#part[column] + 1] += amount * this.#left[column];
    for (let at = this.#first[column]; at < to; at += 2) {
      rise[ends[at]] += amount;
      rise[ends[at + 1]] -= amount;
    }
  }

  /** Uses more of each column that collects more than it costs. Returns the new hubs in use, one step ahead. */
  moveUse(): number {
    const { prizes, price, tolls, budget } = this.#programme;
    const use = this.#use;
    let hubs = 0;
    this.#sumUp(prizes);
    this.#rise.fill(0);
    this.#visits.fill(0);
    for (let column = 0; column < use.length; column++) {
      const home = this.#home[column];
      const profit = this.#sumOver(column) - this.#cost[column] - (home === NO_HOME ? price : tolls[home]);
      const next = Math.max(0, use[column] + this.#useStep[column] * profit);
      const ahead = 2 * next - use[column];
      if (ahead !== 0) this.#cover(column, ahead);
      use[column] = next;
      this.#useSum[column] += next;
      if (home === NO_HOME) hubs += ahead;
      else this.#visits[home] += ahead;
    }
    budget.steps += (this.#ends.length >> 2) + 3 * use.length + prizes.length;
    return hubs;
  }

  /** Raises the prize of each item that is covered less than once, and the price of hubs that are used too much. */
  moveDuals(hubs: number): void {
    const { prizes, price, tolls, fixedCost, case: { leastHubs, mostHubs } } = this.#programme;
    let covered = 0;
    for (let item = 0; item < prizes.length; item++) {
      covered += this.#rise[item];
      prizes[item] = Math.max(0, prizes[item] + this.#prizeStep[item] * (1 - covered));
    }
    if (this.#prizeCap) this.#programme.budget.steps += this.#prizeCap.cut(prizes) >> 2;
    for (let item = 0; item < prizes.length; item++) this.#prizeSum[item] += prizes[item];
    for (let home = 0; home < tolls.length; home++) {
      tolls[home] = Math.max(0, tolls[home] + this.#tollStep[home] * (this.#visits[home] - 1));
      this.#tollSum[home] += tolls[home];
    }
    const ifTooMany = price + this.#priceStep * (hubs - mostHubs);
    const ifTooFew = price + this.#priceStep * (hubs - leastHubs);
    this.#programme.price = Math.max(0, ifTooMany, Math.min(fixedCost, ifTooFew));
    this.#priceSum += this.#programme.price;
  }

  finish(steps: number): number {
    const { prizes, tolls, pool, fixedCost, total } = this.#programme;
    const ceiling = CEILING * total;
    for (let item = 0; item < prizes.length; item++) prizes[item] = Math.min(ceiling, this.#prizeSum[item] / steps);
    this.#programme.price = Math.min(ceiling, this.#priceSum / steps);
    tolls.set(this.#tollSum.map((sum) => Math.min(ceiling, sum / steps)));
    this.#sumUp(prizes);
    pool.columns.forEach((column, index) => {
      column.use = this.#useSum[index] / steps;
      column.profit = this.#sumOver(index) - column.cost -
        (column.home === NO_HOME ? this.#programme.price : tolls[column.home]);
    });
    return pool.columns.reduce((sum, column) => sum + column.use * fullCost(column, fixedCost), 0);
  }
}
