import type { Problem } from "../../problem/problem.ts";
import type { Budget } from "../../run/budget.ts";
import { lowerBound } from "./bound.ts";
import { cross } from "./cross.ts";
import { keepsLimits } from "./inspect.ts";
import { Partition } from "./partition.ts";

/** A cost this near to the lower bound, relatively, differs from it by rounding alone. */
const ROUNDING = 1e-12;
/** What a unit of excess may cost to repair, in mean hubs' costs. */
const REPAIR = 3;

/** The cheapest layout so far that keeps the limits. Without limits, it starts from one hub for all. */
export class Incumbent {
  readonly problem: Problem;
  /** Nothing changes it. Until `isFeasible`, it is the `lead`. */
  best!: Partition;
  isFeasible = false;
  /** The layout that promises most once it is repaired. Without limits, that is the best. */
  lead!: Partition;
  /** Times that the search stepped back from a number that was not finite. */
  recoveries = 0;
  /** The cost at which a search can stop. */
  readonly #bound: number = 0;
  readonly #budget: Budget;

  constructor(problem: Problem, budget: Budget) {
    this.problem = problem;
    this.#budget = budget;
    if (this.offer(new Int32Array(problem.size)).hubs[0].circle.smallest) this.#bound = lowerBound(problem);
  }

  get cost(): number {
    return this.isFeasible ? this.best.cost : Infinity;
  }

  /** Whether a search can stop. That is no claim: the limits may have been tightened, and the costs scaled. */
  get isSettled(): boolean {
    return this.isFeasible && this.wouldSettle(this.cost);
  }

  wouldSettle(cost: number): boolean {
    return cost <= this.#bound * (1 + ROUNDING);
  }

  /** Fits circles to an assignment, keeps it if it is the cheapest yet, and returns it either way. */
  offer(hubOf: Int32Array): Partition {
    const partition = new Partition(this.problem, hubOf, this.#budget);
    if (partition.cost < this.cost && keepsLimits(partition, this.#budget)) {
      this.best = partition;
      this.isFeasible = true;
    }
    if (!this.lead || promiseOf(partition) < promiseOf(this.lead)) this.lead = partition;
    if (!this.isFeasible) this.best = this.lead;
    return partition;
  }

  /** Makes an assignment the best, whatever it costs. It must be known to keep the limits. */
  adopt(hubOf: Int32Array): void {
    this.best = this.lead = new Partition(this.problem, hubOf, this.#budget);
    this.isFeasible = true;
  }

  /** Takes from an assignment every region in which it is the cheaper. */
  combine(hubOf: Int32Array): void {
    this.offer(cross(this.best, new Partition(this.problem, hubOf, this.#budget)));
  }
}

function promiseOf(partition: Partition): number {
  return partition.cost * (1 + REPAIR * partition.excess() / partition.used);
}
