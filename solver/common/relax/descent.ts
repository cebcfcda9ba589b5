import type { Budget } from "../budget.ts";
import type { Problem } from "../problem.ts";
import { SPARE_HUBS } from "../rent.ts";
import type { Cover } from "./cover.ts";
import { Patch } from "./patch.ts";
import { sweep } from "./sweep.ts";

/** Steps that L-BFGS remembers. */
const MEMORY = 6;
/** Times that a step is shortened before the descent gives up, and by how much. */
const MAX_BACKTRACKS = 3;
const BACKTRACK = 0.3;

/** L-BFGS on the centres and radii of a patch's free disks. */
export class Descent {
  readonly patch: Patch;
  /** Steps that led to an energy that was not finite, and were taken back. */
  recoveries = 0;
  readonly #budget: Budget;
  readonly #gradient: Float64Array;
  /** Where each variable lies in the cover's `disks`, and in the patch's `gradient`. */
  readonly #places: Int32Array;
  #size = 0;
  readonly #start: Float64Array;
  readonly #slope: Float64Array;
  readonly #direction: Float64Array;
  /** The inverse of each variable's curvature at fixed shares. */
  readonly #compliance: Float64Array;
  /** The remembered steps s and changes of gradient y, in a ring, with s·y and the two-loop's weights. */
  readonly #moves: Float64Array[];
  readonly #changes: Float64Array[];
  readonly #curvatures = new Float64Array(MEMORY);
  readonly #weights = new Float64Array(MEMORY);
  #remembered = 0;

  constructor(problem: Problem, budget: Budget) {
    const slots = problem.maxHubs + SPARE_HUBS + 1;
    const vector = (): Float64Array => new Float64Array(3 * slots);
    this.patch = new Patch(slots, budget);
    this.#budget = budget;
    this.#gradient = new Float64Array(4 * slots);
    this.#places = new Int32Array(3 * slots);
    this.#start = vector();
    this.#slope = vector();
    this.#direction = vector();
    this.#compliance = vector();
    this.#moves = Array.from({ length: MEMORY }, vector);
    this.#changes = Array.from({ length: MEMORY }, vector);
  }

  /** Moves every disk, for `rounds` rounds of `steps` steps. Returns the energy. */
  relax(cover: Cover, rounds: number, steps: number, reach?: number): number {
    this.patch.free.fill(1);
    this.begin(cover);
    let energy = Infinity;
    for (let round = 0; round < rounds; round++) energy = this.descend(cover, this.relink(cover, reach), steps);
    return energy;
  }

  /** Starts afresh on the disks that the patch marks as free. */
  begin(cover: Cover): void {
    this.#size = this.#remembered = 0;
    for (let disk = 0; disk < cover.count; disk++) {
      if (!this.patch.free[disk]) continue;
      for (let axis = 0; axis < 3; axis++) this.#places[this.#size++] = 4 * disk + axis;
    }
  }

  /** Renews the patch's links, and returns the energy. */
  relink(cover: Cover, reach?: number): number {
    this.patch.link(cover, reach);
    return this.#sweep(cover);
  }

  #sweep(cover: Cover): number {
    const { patch } = this;
    this.#budget.steps += 2 * patch.size + patch.ends[Math.max(0, patch.size - 1)] + cover.count;
    return sweep(cover, patch, this.#gradient);
  }

  /** Takes up to `steps` steps down from `energy`, that of the last sweep. Returns the new energy. */
  descend(cover: Cover, energy: number, steps: number): number {
    const { disks } = cover;
    const gradient = this.#gradient;
    const size = this.#size;
    const places = this.#places;
    const start = this.#start;
    const direction = this.#direction;
    for (let step = 0; step < steps && !this.#budget.expired; step++) {
      for (let k = 0; k < size; k++) {
        start[k] = disks[places[k]];
        this.#slope[k] = gradient[places[k]];
        // With n cells pulling, ∂²E/∂r² = 2 + 2μn and ∂²E/∂x² ≈ μn. One more cell may start to pull.
        const pulling = gradient[places[k] | 3] + 1;
        this.#compliance[k] = 1 / (2 + cover.stiffness * (k % 3 === 2 ? 2 : 1) * pulling);
      }
      this.#aim();
      for (let tries = 0, length = 1;; tries++, length *= BACKTRACK) {
        const givingUp = tries === MAX_BACKTRACKS;
        for (let k = 0; k < size; k++) disks[places[k]] = givingUp ? start[k] : start[k] - length * direction[k];
        const reached = this.#sweep(cover);
        if (!Number.isFinite(reached)) this.recoveries++;
        if (givingUp) {
          if (this.#remembered === 0) return reached;
          this.#remembered = 0;
        } else if (reached < energy) this.#remember(disks);
        else continue;
        energy = reached;
        break;
      }
    }
    return energy;
  }

  /** The two-loop recursion: `direction` becomes the inverse Hessian's estimate times the gradient. */
  #aim(): void {
    const size = this.#size;
    const direction = this.#direction;
    const compliance = this.#compliance;
    const newest = this.#remembered - 1;
    const oldest = Math.max(0, this.#remembered - MEMORY);
    for (let k = 0; k < size; k++) direction[k] = this.#slope[k];
    for (let age = newest; age >= oldest; age--) {
      const slot = age % MEMORY;
      this.#weights[slot] = dot(this.#moves[slot], direction, size) / this.#curvatures[slot];
      addScaled(direction, -this.#weights[slot], this.#changes[slot], size);
    }
    let scale = 1;
    if (newest >= 0) {
      const change = this.#changes[newest % MEMORY];
      let norm = 0;
      for (let k = 0; k < size; k++) norm += change[k] * change[k] * compliance[k];
      scale = this.#curvatures[newest % MEMORY] / norm;
    }
    for (let k = 0; k < size; k++) direction[k] *= scale * compliance[k];
    for (let age = oldest; age <= newest; age++) {
      const slot = age % MEMORY;
      const weight = this.#weights[slot] - dot(this.#changes[slot], direction, size) / this.#curvatures[slot];
      addScaled(direction, weight, this.#moves[slot], size);
    }
    this.#budget.steps += MEMORY * size;
  }

  /** Records the step just taken, unless the energy curved the wrong way along it. */
  #remember(disks: Float64Array): void {
    const size = this.#size;
    const places = this.#places;
    const start = this.#start;
    const slope = this.#slope;
    const gradient = this.#gradient;
    let curvature = 0;
    for (let k = 0; k < size; k++) curvature += (disks[places[k]] - start[k]) * (gradient[places[k]] - slope[k]);
    if (!(curvature > 0)) return;
    const slot = this.#remembered++ % MEMORY;
    const move = this.#moves[slot];
    const change = this.#changes[slot];
    for (let k = 0; k < size; k++) {
      move[k] = disks[places[k]] - start[k];
      change[k] = gradient[places[k]] - slope[k];
    }
    this.#curvatures[slot] = curvature;
  }
}

function dot(u: Float64Array, v: Float64Array, size: number): number {
  let sum = 0;
  for (let k = 0; k < size; k++) sum += u[k] * v[k];
  return sum;
}

function addScaled(target: Float64Array, factor: number, source: Float64Array, size: number): void {
  for (let k = 0; k < size; k++) target[k] += factor * source[k];
}
