import { cellsOf } from "../common/columns/cells.ts";
import { type Items, itemsOf } from "../common/columns/items.ts";
import type { Duals } from "../common/columns/programme.ts";
import { indices } from "../common/arrays.ts";
import type { Partition } from "../common/partition/partition.ts";
import type { Question } from "./cases.ts";

/** A gap this small, relatively, counts as none. */
const CLOSED = 1e-6;
/** What every proof gives away, relatively: several times the judge's margin for rounding. */
export const MARGIN = 2e-8;
/** The steps that a certificate's check may take: half of the judge's limit, which counts much the same. */
export const MOST_WORK = 2e9;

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
  division?: { readonly question: Question; readonly yes: Branch; readonly no: Branch };
}

/** The best that is proved so far. */
export class Standing {
  items: Items;
  root: Branch;
  bound: number;
  /** The cost of the cheapest layout known, which no bound can pass. */
  cost: number;

  /**
   * Starts with no radius and even loads, which needs no search. One cell holds all the demand D, and has the prize
   * 2ℓ·D. A hub with load L then collects 2ℓ·L ≤ ℓ² + L², so the price ℓ² suffices.
   */
  constructor({ problem, budget, cost, used }: Partition) {
    const { fixedCost, maxHubs, curvature, size } = problem;
    const demand = Math.sqrt(problem.loadCost);
    const load = Math.min(demand, Math.max(demand / maxHubs, Math.sqrt(fixedCost)));
    const prize = 2 * load * demand * (1 - MARGIN);
    const price = load * load + MARGIN * cost / used;
    this.items = itemsOf(curvature, [], cellsOf(problem, indices(size), 1, budget));
    this.bound = prize - (price - fixedCost) * (price > fixedCost ? maxHubs : 1);
    this.root = { proof: { prizes: Float64Array.of(prize), price, bound: this.bound, work: 0 } };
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
