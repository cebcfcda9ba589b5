import { mayLeaveOut } from "../../../model/goals/goals.ts";
import type { Point } from "../../../model/point.ts";
import type { Points } from "../../geometry/circle.ts";
import { KdTree } from "../../geometry/kd_tree.ts";
import { chord2, chordOf, liftAll, liftEach, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Problem } from "../../problem/problem.ts";
import { picked } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import { UNSERVED } from "../partition/layout.ts";

/** What it takes to find a site's nearest hub. */
const NEAREST_STEPS = 10;
/** The longest chord of a search, as a share of the globe's diameter. */
const NEARLY = 1 - 1e-6;

/** A problem's sites in the order of a k-d tree, in which the whole engine numbers them. */
export class Sites implements Points {
  readonly problem: Problem;
  /** The problem with its sites in this order. */
  readonly sorted: Problem;
  readonly budget: Budget;
  readonly count: number;
  readonly kdTree: KdTree;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly demand: Float64Array;
  /** The places of the existing hubs. */
  readonly homes: Float64Array;
  /** What it took to make this, as a difference of the budget's `now`. */
  readonly sortingTime: number;
  /** The demand of the sites before each. */
  readonly #running: Float64Array;
  /** More than the chord between any two sites or existing hubs. */
  readonly #widest: number;

  constructor(problem: Problem, budget: Budget) {
    const { curvature, size } = problem;
    const begin = budget.now();
    this.problem = problem;
    this.budget = budget;
    this.count = size;
    this.kdTree = new KdTree(liftAll(curvature, problem));
    this.x = picked(problem.x, this.kdTree.order);
    this.y = picked(problem.y, this.kdTree.order);
    this.demand = picked(problem.demand, this.kdTree.order);
    this.sorted = { ...problem, x: this.x, y: this.y, demand: this.demand };
    this.homes = this.centresOf([]);
    const { spots } = this.kdTree;
    let farthest2 = 0;
    for (const others of [spots, this.homes]) {
      for (let at = 0; at < others.length; at += SPOT_STRIDE) {
        farthest2 = Math.max(farthest2, chord2(spots, 0, others, at));
      }
    }
    this.#widest = 2.5 * Math.sqrt(farthest2);
    this.#running = new Float64Array(size + 1);
    for (let site = 0; site < size; site++) this.#running[site + 1] = this.#running[site] + this.demand[site];
    this.sortingTime = budget.now() - begin;
  }

  /** Where sites may be left out, one without demand is of no use, and one that is too heavy is out of the question. */
  isWanted(demand: number): boolean {
    const { instance, limits } = this.problem;
    return !mayLeaveOut(instance) || (demand > 0 && demand <= limits.load);
  }

  /** About the demand of a run of sites. */
  demandOf(from: number, to: number): number {
    return this.#running[to] - this.#running[from];
  }

  /** The existing hubs' places, and then those of some new ones. */
  centresOf(newHubs: readonly Point[]): Float64Array {
    return liftEach(this.problem.curvature, [...this.problem.existing, ...newHubs]);
  }

  /** A radius as a chord, but no longer than is of any use, or than an orbit on the globe allows. */
  chordOf(radius2: number): number {
    const { curvature } = this.problem;
    return Math.min(
      chordOf(curvature, Math.sqrt(radius2)),
      curvature > 0 ? NEARLY / Math.sqrt(curvature) : Infinity,
      this.#widest,
    );
  }

  /** Each site's nearest hub, among those at `centres`, if it is within the chord `reach` and can carry the site. */
  nearestOf(centres: Float64Array, reach = Infinity): Int32Array {
    const hubs = new KdTree(centres.slice());
    const hubOf = new Int32Array(this.count);
    let nearest = 0;
    for (let site = 0; site < this.count; site++) {
      nearest = hubs.nearest(this.kdTree.spots, SPOT_STRIDE * site, nearest);
      const isNear = chord2(this.kdTree.spots, SPOT_STRIDE * site, hubs.spots, SPOT_STRIDE * nearest) <= reach ** 2;
      hubOf[site] = isNear && this.demand[site] <= this.problem.limits.load ? hubs.order[nearest] : UNSERVED;
    }
    this.budget.steps += NEAREST_STEPS * this.count;
    return hubOf;
  }

  /** An assignment in the order of the instance, put in ours. */
  inTreeOrder(hubOf: Int32Array): Int32Array {
    return this.kdTree.order.map((site) => hubOf[site]);
  }

  inInstanceOrder(hubOf: Int32Array): Int32Array {
    const { order } = this.kdTree;
    const ordered = new Int32Array(hubOf.length);
    for (let site = 0; site < order.length; site++) ordered[order[site]] = hubOf[site];
    return ordered;
  }
}
