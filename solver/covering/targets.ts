import { BallTree } from "../columns/balls.ts";
import { Runs } from "../columns/runs.ts";
import { chord2, chordOf, lift, PLACE_STRIDE } from "../geometry/space.ts";
import type { Cell, Tree } from "../problem/tree.ts";
import type { Budget } from "../run/budget.ts";

/** A full hub carries at least this many targets, unless they are single sensors. More fill it better. */
const LEAST_PARTS = 25;

/** The tree's cells, each of which one hub must reach in full. Smaller ones waste less reach, and take longer. */
export class Targets {
  readonly cells: readonly Cell[];
  readonly curvature: number;
  readonly places: Float64Array;
  /** The squared chord within which a hub reaches all of a target. */
  readonly reaches2: Float64Array;
  /** The share of the load limit that each takes. */
  readonly fills: Float64Array;
  readonly budget: Budget;
  /** The chords of the radius limit, and of twice that. */
  readonly reach: number;
  readonly width: number;
  /** What the last search found. */
  readonly found: Int32Array;
  readonly #balls: BallTree;
  readonly #runs = new Runs();

  /** No cell's radius is more than `grain` times the limit. */
  constructor(tree: Tree, grain: number, budget: Budget) {
    const { curvature, limits } = tree.problem;
    const radius = Math.sqrt(limits.radius2);
    this.cells = tree.cut((cell) => cell.span > grain * radius || cell.load > limits.load / LEAST_PARTS);
    this.fills = Float64Array.from(this.cells, ({ load }) => Math.min(1, load / limits.load || 0));
    this.budget = budget;
    this.curvature = curvature;
    this.places = new Float64Array(PLACE_STRIDE * this.cells.length);
    this.cells.forEach(({ x, y }, target) => lift(curvature, x, y, this.places, PLACE_STRIDE * target));
    this.reaches2 = Float64Array.from(this.cells, ({ span }) => chordOf(curvature, radius - span) ** 2);
    this.reach = chordOf(curvature, radius);
    this.width = chordOf(curvature, 2 * radius);
    this.found = new Int32Array(this.cells.length);
    this.#balls = new BallTree(this.places, 0, this.cells.length, budget);
  }

  /** Lists the targets whose centres are within `chord` of `centre`, and returns their count. */
  findNear(centre: Float64Array, chord: number): number {
    const runs = this.#runs;
    runs.length = 0;
    this.#balls.collect(centre, chord, runs);
    let count = 0;
    for (let at = 0; at < runs.length; at += 2) {
      for (let target = runs.ends[at]; target < runs.ends[at + 1]; target++) this.found[count++] = target;
    }
    return count;
  }

  /** Lists the targets that a hub at `centre` reaches, and returns their count. */
  findReached(centre: Float64Array): number {
    const { found, places, reaches2 } = this;
    const near = this.findNear(centre, this.reach);
    let count = 0;
    for (let index = 0; index < near; index++) {
      const target = found[index];
      found[count] = target;
      count += +(chord2(places, PLACE_STRIDE * target, centre, 0) <= reaches2[target]);
    }
    return count;
  }
}
