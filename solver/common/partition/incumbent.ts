import type { Budget } from "../budget.ts";
import type { Problem } from "../problem.ts";
import { lowerBound } from "./bound.ts";
import { cross } from "./cross.ts";
import { Partition } from "./partition.ts";

/** A cost this near to the lower bound, relatively, differs from it by rounding alone. */
const ROUNDING = 1e-12;

/** The cheapest layout so far, starting from one hub for all. */
export class Incumbent {
  readonly problem: Problem;
  /** Nothing changes it. */
  best: Partition;
  /** Times that the search stepped back from a number that was not finite. */
  recoveries = 0;
  /** No layout that is cheaper than `best` costs less than this. */
  #bound: number;
  readonly #budget: Budget;

  constructor(problem: Problem, budget: Budget) {
    this.problem = problem;
    this.best = new Partition(problem, new Int32Array(problem.size), budget);
    this.#bound = this.best.hubs[0].circle.smallest ? lowerBound(problem) : 0;
    this.#budget = budget;
  }

  get cost(): number {
    return this.best.cost;
  }

  get optimal(): boolean {
    return this.isOptimal(this.cost);
  }

  isOptimal(cost: number): boolean {
    return cost <= this.#bound * (1 + ROUNDING);
  }

  /** Fits circles to an assignment, keeps it if it is the cheapest yet, and returns it either way. */
  offer(hubOf: Int32Array): Partition {
    const partition = new Partition(this.problem, hubOf, this.#budget);
    if (partition.cost < this.cost) this.best = partition;
    return partition;
  }

  /** Takes from an assignment every region in which it is the cheaper. */
  combine(hubOf: Int32Array): void {
    this.offer(cross(this.best, new Partition(this.problem, hubOf, this.#budget)));
  }

  /** Takes an assignment that is known to be optimal. */
  settleOn(hubOf: Int32Array): void {
    this.#bound = this.offer(hubOf).cost;
  }
}
