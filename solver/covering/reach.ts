import { chord2, lift, PLACE_STRIDE } from "../geometry/space.ts";
import type { Problem } from "../problem/problem.ts";
import type { Tree } from "../problem/tree.ts";
import type { Budget } from "../run/budget.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";
import { Coverage } from "./coverage.ts";
import { Swing } from "./swing.ts";
import { Targets } from "./targets.ts";

/**
 * A target's radius, as a share of the limit, is this times a power of the hubs for each second, within bounds. A
 * move's work grows as 1 / grain², and each hub needs some hundred moves.
 */
const GRAIN = 0.008;
const GRAIN_POWER = 0.4;
const FINEST = 0.01;
const COARSEST = 0.2;
/** Moves between two looks at the clock. */
const BATCH = 16;

/** It needs a radius that is well above rounding, and less than a quarter of the way round the globe (κ·R² = π²/16). */
const LEAST_REACH2 = 1e-10;
const WIDEST_CAP = 0.6;

export function suitsReachSearch({ limits: { radius2 }, curvature }: Problem): boolean {
  return radius2 > LEAST_REACH2 && curvature * radius2 < WIDEST_CAP;
}

/**
 * Looks for the fewest hubs that serve every sensor within the limits. It takes a hub away whenever none is missed, and
 * then moves hubs to the missed ones, whose weights grow for as long as they are missed.
 */
export class ReachSearch {
  readonly #tree: Tree;
  readonly #budget: Budget;
  readonly #random: Random;
  readonly #coverage: Coverage;
  readonly #swing: Swing;
  /** The count of hubs in the last layout that missed nothing, and each target's hub in it. */
  hubs = 0;
  #hubOf!: Int32Array;
  #lastMoved = -1;

  /** It starts from hubs that are placed one by one. `hubs` is a rough count of them. */
  constructor(tree: Tree, hubs: number, budget: Budget, random: Random) {
    const { existing, curvature } = tree.problem;
    const grain = Math.max(FINEST, Math.min(COARSEST, GRAIN * (hubs / Math.max(0, budget.seconds)) ** GRAIN_POWER));
    const homes = existing.map(({ x, y }) => {
      const centre = new Float64Array(PLACE_STRIDE);
      lift(curvature, x, y, centre, 0);
      return centre;
    });
    const coverage = new Coverage(new Targets(tree, grain, budget), homes);
    this.#tree = tree;
    this.#budget = budget;
    this.#random = random;
    this.#coverage = coverage;
    this.#swing = new Swing(coverage, budget);
    for (let target = 0; target < coverage.depths.length; target++) {
      if (coverage.depths[target] > 0) continue;
      this.#swing.findPlace(target);
      coverage.add(this.#swing.centre, target);
    }
    this.#record();
  }

  assignment(): Int32Array {
    const hubOf = new Int32Array(this.#tree.problem.size);
    this.#coverage.targets.cells.forEach(({ from, to }, target) => hubOf.fill(this.#hubOf[target], from, to));
    return this.#tree.inInstanceOrder(hubOf);
  }

  /** Goes on until there are `wanted` hubs, or the share `end` of the budget is used. */
  *run(wanted: number, end: number): Step {
    while (this.hubs > wanted && this.#canSave() && this.#budget.used() < end) {
      for (let move = 0; move < BATCH && this.#coverage.missedCount > 0; move++) this.#move();
      if (this.#coverage.missedCount === 0) this.#record();
      yield;
    }
  }

  /** Keeps the present hubs as the best, and goes on with one fewer. */
  #record(): void {
    const coverage = this.#coverage;
    this.hubs = coverage.centres.length;
    this.#hubOf = coverage.nearestHubs();
    this.#budget.steps += this.#hubOf.length;
    if (this.#canSave()) coverage.remove(coverage.idlest());
  }

  /** A move needs a new hub. */
  #canSave(): boolean {
    return this.hubs > this.#coverage.existingCount + 1;
  }

  #move(): void {
    const coverage = this.#coverage;
    const { centres, missed, missedCount } = coverage;
    const swing = this.#swing;
    const pivot = missed[this.#random.below(missedCount)];
    const home = this.#drawHome(pivot);
    if (home >= 0) coverage.move(home, centres[home], pivot);
    else {
      swing.findMove(pivot, this.#lastMoved);
      coverage.move(swing.hub, swing.centre, pivot);
      this.#lastMoved = swing.hub;
    }
    coverage.insist();
  }

  /** One of the existing hubs that reach a target, which may then choose anew, or else −1, with equal chances. */
  #drawHome(target: number): number {
    const { centres, existingCount, targets: { places, reaches2 } } = this.#coverage;
    let drawn = -1;
    let choices = 1;
    for (let hub = 0; hub < existingCount; hub++) {
      const reaches = chord2(places, PLACE_STRIDE * target, centres[hub], 0) <= reaches2[target];
      if (reaches && this.#random.below(++choices) === 0) drawn = hub;
    }
    return drawn;
  }
}
