import { chord2, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Targets } from "./targets.ts";

/** Which targets a hub reaches, at one range. */
export class Reach {
  readonly targets: Targets;
  /** The range, as a chord. */
  readonly chord: number;
  readonly isLenient: boolean;
  /** The squared chord within which a hub reaches each target. */
  readonly reaches2: Float64Array;
  /** What the last search found. */
  readonly found: Int32Array;

  /** A hub must reach all of a target, or with `isLenient` only its middle, which is right on average. */
  constructor(targets: Targets, chord: number, isLenient: boolean) {
    this.targets = targets;
    this.chord = chord;
    this.isLenient = isLenient;
    this.reaches2 = targets.spans.map((span) => Math.max(0, isLenient ? chord : chord - span) ** 2);
    this.found = new Int32Array(targets.count);
  }

  /** Lists the targets that a hub at `at` in `centres` reaches, and returns their count. */
  findReached(centres: Float64Array, at: number): number {
    const { found, reaches2, targets: { kdTree, kdTree: { spots }, sites } } = this;
    const near = kdTree.findNear(centres, at, this.chord ** 2);
    let count = 0;
    for (let index = 0; index < near; index++) {
      const target = found[count] = kdTree.found[index];
      count += +(chord2(spots, SPOT_STRIDE * target, centres, at) <= reaches2[target]);
    }
    sites.budget.steps += kdTree.work + (near >> 1);
    return count;
  }
}
