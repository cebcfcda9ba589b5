import { lift, liftAll, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Problem } from "../../problem/problem.ts";
import { indices, picked } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import type { Partition } from "../partition/partition.ts";
import { BallTree } from "./balls.ts";
import { cellsOf } from "./cells.ts";
import { curveOrder } from "./curve.ts";
import { constraintsOf, type Item, type Items, itemsOf, loadScaleOf, siteItem } from "./items.ts";
import { type Column, endsOf, Pool } from "./pool.ts";
import type { Programme } from "./programme.ts";
import { Runs } from "./runs.ts";

/** A site stays whole if its load alone costs more than this share of a hub. */
const HEAVY = 0.002;
/** Or if it takes this share of the limit on a load. */
const BULKY = 0.1;
/** The cells where load is all of the cost: so many for each hub, and so many more. */
const CELLS_PER_HUB = 20;
const LEAST_CELLS = 600;
/** The first witnesses: so many for each hub, and so many more. */
const WITNESSES_PER_HUB = 5;
const LEAST_WITNESSES = 100;
/** A witness goes once it has earned less than this share of the mean prize at so many exchanges in a row. */
const IDLE = 0.02;
const PATIENCE = 2;
/** An exchange adds at least this share of the witnesses and so many more, and at most that share. */
const TURNOVER = 0.03;
const LEAST_FRESH = 20;
const GROWTH = 0.5;
/** A site that is covered this much is no candidate, and a column that is used less than that covers nothing. */
const COVERED = 0.98;
const LEAST_USE = 1e-4;
/** While too few candidates keep the spacing, it shrinks by this factor, up to so many times: at first, and later. */
const FIRST_SPACING = { factor: 0.7, turns: 20 };
const LATER_SPACING = { factor: 0.85, turns: 3 };
/** A sort key has a site's cover, in so many levels, above the bits of its position. */
const COVER_LEVELS = 255;
const POSITION_BITS = 23;

/** Stands a few thousand items in for many sites, and finds better witnesses as the programme goes on. */
export class Reduction {
  readonly #problem: Problem;
  readonly #budget: Budget;
  /** The sites in curve order. A witness goes by its position here. */
  readonly #order: Int32Array;
  readonly #places: Float64Array;
  readonly #tree: BallTree;
  readonly #isWhole: (site: number) => boolean;
  readonly #whole: Item[];
  readonly #cells: Item[];
  #witnesses: number[];
  /** The distance that a new witness keeps from the others. Without it they would crowd into the few worst spots. */
  #spacing: number;
  /** For each position, the exchanges in a row at which its witness was idle. */
  readonly #idle: Uint8Array;

  constructor({ problem, budget, hubs, used, cost }: Partition) {
    const { demand, loadCost, curvature, size, limits } = problem;
    const order = this.#order = curveOrder(problem);
    const [x, y] = [problem.x, problem.y].map((values) => picked(values, order));
    this.#problem = problem;
    this.#budget = budget;
    this.#idle = new Uint8Array(size);
    this.#places = liftAll(curvature, { x, y });
    this.#tree = new BallTree(this.#places, 0, size, budget);

    const isWhole = this.#isWhole = (site) =>
      loadCost * demand[site] ** 2 > HEAVY * cost / used || demand[site] > BULKY * limits.load;
    this.#whole = Array.from(order.filter(isWhole), (site) => siteItem(problem, site));
    const light = order.filter((site) => loadScaleOf(problem) > 0 && !isWhole(site));
    const fullHubs = hubs.filter(({ load }) => load > (1 - BULKY) * limits.load).length;
    const loadShare = Math.max(fullHubs / used, hubs.reduce((sum, { load }) => sum + loadCost * load * load, 0) / cost);
    this.#cells = cellsOf(problem, light, Math.sqrt(loadShare) * (CELLS_PER_HUB * used + LEAST_CELLS), budget);

    const supports = new Set(hubs.flatMap(({ circle: { a, b, c } }) => [a, b, c]));
    this.#witnesses = Array.from(indices(size).filter((at) => supports.has(order[at]) && !isWhole(order[at])));
    this.#spacing = Math.sqrt(hubs.reduce((sum, { circle }) => sum + circle.radius2, 0) / used);
    const wanted = Math.min(size / 2, WITNESSES_PER_HUB * used + LEAST_WITNESSES);
    for (let turn = 0; turn < FIRST_SPACING.turns && this.#witnesses.length < wanted; turn++) {
      this.#admit(this.#spaced(indices(size), Infinity));
      this.#spacing *= FIRST_SPACING.factor;
    }
  }

  #admit(fresh: readonly number[]): void {
    for (const at of fresh) this.#idle[at] = 0;
    this.#witnesses = [...new Set([...this.#witnesses, ...fresh])].sort((p, q) => p - q);
  }

  /** Up to `count` of the candidates, in their order, that keep the spacing from every witness and from each other. */
  #spaced(candidates: Int32Array, count: number): number[] {
    const crowded = new Uint8Array(this.#order.length);
    const runs = new Runs();
    const crowd = (at: number): void => {
      runs.length = 0;
      this.#tree.collect(this.#places.subarray(SPOT_STRIDE * at), this.#spacing, runs);
      for (let run = 0; run < runs.length; run += 2) crowded.fill(1, runs.ends[run], runs.ends[run + 1]);
    };
    this.#witnesses.forEach(crowd);
    const chosen: number[] = [];
    for (let index = 0; index < candidates.length && chosen.length < count; index++) {
      const at = candidates[index];
      if (crowded[at] || this.#isWhole(this.#order[at])) continue;
      chosen.push(at);
      crowd(at);
    }
    return chosen;
  }

  items(): Items {
    const witnesses = this.#witnesses.map((at) => ({
      ...siteItem(this.#problem, this.#order[at]),
      demand: 0,
      share: 0,
    }));
    return itemsOf(constraintsOf(this.#problem), this.#whole, this.#cells, witnesses);
  }

  /** The programme without its idle witnesses, and with sites that it covers least, on the way to `wanted`. */
  exchange(programme: Programme, wanted: number): Programme {
    const { firstWitness } = programme.items;
    const earned = programme.prizes.subarray(firstWitness);
    const least = IDLE * earned.reduce((sum, prize) => sum + prize, 0) / earned.length;
    const prizeAt = new Map(this.#witnesses.map((at, witness) => [at, earned[witness]]));
    for (const [at, prize] of prizeAt) this.#idle[at] = prize > least ? 0 : this.#idle[at] + 1;
    this.#witnesses = this.#witnesses.filter((at) => this.#idle[at] < PATIENCE);
    const kept = this.#witnesses.length;
    const fresh = Math.max(TURNOVER * kept + LEAST_FRESH, Math.min(wanted - kept, GROWTH * kept));
    this.#admit(this.#leastCovered(programme.pool.columns, fresh));
    const items = this.items();
    const prizes = new Float64Array(items.count);
    prizes.set(programme.prizes.subarray(0, firstWitness));
    prizes.set(this.#witnesses.map((at) => prizeAt.get(at) ?? 0), firstWitness);
    return { ...programme, items, prizes, pool: this.#withWitnesses(programme.pool.columns, items) };
  }

  /** Up to `count` sites that keep the spacing, of those that the columns in use cover least. */
  #leastCovered(columns: readonly Column[], count: number): number[] {
    const { size, curvature } = this.#problem;
    const cover = new Float64Array(size + 1);
    const centre = new Float64Array(SPOT_STRIDE);
    const runs = new Runs();
    for (const { x, y, radius, use } of columns) {
      if (use < LEAST_USE) continue;
      lift(curvature, x, y, centre, 0);
      runs.length = 0;
      this.#tree.collect(centre, radius, runs);
      for (let at = 0; at < runs.length; at++) cover[runs.ends[at]] += at % 2 === 0 ? use : -use;
    }
    for (let at = 1; at < size; at++) cover[at] += cover[at - 1];
    this.#budget.steps += 4 * size;
    const keys = indices(size).filter((at) => cover[at] < COVERED).map((at) =>
      Math.floor(Math.max(0, cover[at]) * COVER_LEVELS) << POSITION_BITS | at
    );
    const candidates = keys.sort().map((key) => key & 2 ** POSITION_BITS - 1);
    for (let turn = 0;; turn++) {
      const chosen = this.#spaced(candidates, count);
      if (chosen.length >= count / 2 || turn === LATER_SPACING.turns) return chosen;
      this.#spacing *= LATER_SPACING.factor;
    }
  }

  /** The same columns, each with those of the present witnesses that lie in its disk. */
  #withWitnesses(columns: readonly Column[], { places, firstWitness, count, curvature }: Items): Pool {
    const tree = new BallTree(places, firstWitness, count, this.#budget);
    const centre = new Float64Array(SPOT_STRIDE);
    const runs = new Runs();
    const pool = new Pool();
    for (const column of columns) {
      const { ends } = column;
      runs.length = 0;
      for (let at = 0; ends[at] < firstWitness; at += 2) runs.add(ends[at], Math.min(firstWitness, ends[at + 1]));
      lift(curvature, column.x, column.y, centre, 0);
      tree.collect(centre, column.radius, runs);
      if (runs.length > 0) pool.add({ ...column, ends: endsOf(runs) });
    }
    return pool;
  }
}
