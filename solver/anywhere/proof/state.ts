import { indices } from "../../run/arrays.ts";
import { cellsOf } from "../columns/cells.ts";
import { forgone } from "../columns/forgone.ts";
import { constraintsOf, type Items, itemsOf, loadScaleOf, surplusAt } from "../columns/items.ts";
import type { Duals } from "../columns/programme.ts";
import type { Partition } from "../partition/partition.ts";
import type { Dichotomy } from "./cases.ts";

/** A gap this small, relatively, counts as none. */
const CLOSED = 1e-6;
/** What every proof gives away, relatively: several times the judge's margin for rounding. */
export const MARGIN = 2e-8;
/** The steps that a certificate's check may take: half of the judge's limit, which counts much the same. */
export const MOST_WORK = 2e9;

/**
 * What a price needs on top of the margin on a mean hub's cost, where existing hubs make that less than the fixed cost.
 */
export function marginOnFixed(fixedCost: number, meanCost: number): number {
  return MARGIN * Math.max(0, fixedCost - meanCost);
}

/** Duals with which no set collects more than it costs. */
export interface Proof extends Duals {
  /** No layout of their case costs less. */
  readonly bound: number;
  /** The steps that it took, which is about what the judge will need. */
  readonly work: number;
}

/** A case of the argument: its proof, and perhaps two parts that each have a proof at least as good. */
export interface Branch {
  proof: Proof;
  division?: { readonly question: Dichotomy; readonly yes: Branch; readonly no: Branch };
}

/** The best that is proved so far. */
export class ProofState {
  items: Items;
  root: Branch;
  bound: number;
  /** What no bound needs to pass: at first, the cost of the layout. */
  cost: number;

  /**
   * Starts with no radius and even loads, which needs no search. One cell holds all the demand D, and has the prize
   * 2ℓ·D. A hub with load L then collects 2ℓ·L, which is at most L² and the `surplusAt` ℓ, so that price suffices.
   */
  constructor({ problem, budget, cost, used }: Partition) {
    const { fixedCost, maxHubs, existing, size } = problem;
    const constraints = constraintsOf(problem);
    const { capacity } = constraints;
    const demand = loadScaleOf(problem);
    // The ℓ at which the price is just the fixed cost.
    const even = fixedCost > capacity ** 2 ? (fixedCost / capacity + capacity) / 2 : Math.sqrt(fixedCost);
    const tangent = Math.min(capacity < demand ? Infinity : demand, Math.max(demand / maxHubs, even));
    const prize = 2 * tangent * demand * (1 - MARGIN);
    const toll = surplusAt(constraints, tangent) + MARGIN * cost / used;
    const price = toll + marginOnFixed(fixedCost, cost / used);
    const newHubs = price > fixedCost ? maxHubs - existing.length : +(existing.length === 0);
    const tolls = new Float64Array(existing.length).fill(toll);
    this.items = itemsOf(constraints, [], cellsOf(problem, indices(size), 1, budget));
    const prizes = Float64Array.of(prize);
    this.bound = prize - forgone(this.items, prizes) - (price - fixedCost) * newHubs - toll * existing.length;
    this.root = { proof: { prizes, price, tolls, bound: this.bound, work: 0 } };
    this.cost = cost;
  }

  get isClosed(): boolean {
    return !(this.bound < this.cost * (1 - CLOSED));
  }

  /** Takes an argument if it proves more. */
  offer(items: Items, root: Branch, bound: number): void {
    if (!(bound > this.bound)) return;
    this.items = items;
    this.root = root;
    this.bound = bound;
  }
}
