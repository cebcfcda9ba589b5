import type { Problem } from "../../problem/problem.ts";
import type { Budget } from "../../run/budget.ts";
import { FIELDS } from "./fields.ts";
import { Patch } from "./patch.ts";
import { mostDisks, type Relaxation } from "./relaxation.ts";

const { DISK_STRIDE, X, Y, RADIUS, SLOPE, PULLING } = FIELDS;

/** The fields of a disk that a descent moves, and those of an existing hub's. */
const VARIABLES = [X, Y, RADIUS];
const ANCHORED = [RADIUS];
/** Steps that L-BFGS remembers. */
const MEMORY = 6;
/** Times that a step is shortened before the descent gives up, and by how much. */
const MAX_BACKTRACKS = 3;
const BACKTRACK = 0.3;
/** Steps grow as a chart's scale falls, but only down to this, or a disk would race off to the far pole. */
const LEAST_SCALE = 1e-3;
/** Below this, as where disks shrink onto one spot, the products that scale a step underflow. */
const LEAST_CURVATURE = 1e-150;
/** Sweeps that bring the loads near to their balance, from nothing. */
const SHARING_ROUNDS = 4;

/** L-BFGS on the centres and radii of a patch's free disks. */
export class Descent {
  readonly patch: Patch;
  /** Steps that led to an energy that was not finite, and were taken back. */
  recoveries = 0;
  readonly #budget: Budget;
  /** Where each variable lies in the relaxation's `disks`. */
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
    const slots = mostDisks(problem);
    const vector = (): Float64Array => new Float64Array(VARIABLES.length * slots);
    this.patch = new Patch(problem, budget);
    this.#budget = budget;
    this.#places = new Int32Array(VARIABLES.length * slots);
    this.#start = vector();
    this.#slope = vector();
    this.#direction = vector();
    this.#compliance = vector();
    this.#moves = Array.from({ length: MEMORY }, vector);
    this.#changes = Array.from({ length: MEMORY }, vector);
  }

  /** Moves every disk, for `rounds` rounds of `steps` steps. Returns the energy. */
  relax(relaxation: Relaxation, rounds: number, steps: number, reach?: number): number {
    this.patch.mark(relaxation);
    for (let disk = 0; disk < relaxation.count; disk++) relaxation.setFree(disk, true);
    this.begin(relaxation);
    let energy = Infinity;
    for (let round = 0; round < rounds; round++) {
      energy = this.descend(relaxation, this.relink(relaxation, reach), steps);
    }
    this.patch.keep(relaxation);
    return energy;
  }

  /** Deals the cells out among disks that stay where they are, and lets the loads even out. */
  shareOut(relaxation: Relaxation): void {
    this.relax(relaxation, SHARING_ROUNDS, 0);
  }

  /** Starts afresh on the disks that are free. */
  begin(relaxation: Relaxation): void {
    this.#size = 0;
    this.#remembered = 0;
    this.patch.begin(relaxation);
    for (let k = 0; k < this.patch.freeCount; k++) {
      const disk = this.patch.free[k];
      for (const field of relaxation.isExisting(disk) ? ANCHORED : VARIABLES) {
        this.#places[this.#size++] = DISK_STRIDE * disk + field;
      }
    }
  }

  /** Renews the patch's links, and returns the energy. */
  relink(relaxation: Relaxation, reach?: number): number {
    this.patch.link(relaxation, reach);
    return this.patch.sweep(relaxation);
  }

  /** Takes up to `steps` steps down from `energy`, that of the last sweep. Returns the new energy. */
  descend(relaxation: Relaxation, energy: number, steps: number): number {
    for (let step = 0; step < steps && !this.#budget.expired; step++) {
      this.#survey(relaxation);
      this.#aim();
      if (relaxation.bounds.reach < Infinity) this.#rein(relaxation);

      // Shorten the step until it leads down.
      let reached = this.#stepBy(relaxation, 1);
      let length = 1;
      for (let tries = 1; tries < MAX_BACKTRACKS && !(reached < energy); tries++) {
        length *= BACKTRACK;
        reached = this.#stepBy(relaxation, length);
      }
      if (reached < energy) {
        this.#remember(relaxation.disks);
        energy = reached;
        continue;
      }

      // None does. Go back, and try again without the memory, unless that is what just failed.
      energy = this.#stepBy(relaxation, 0);
      if (this.#remembered === 0) break;
      this.#remembered = 0;
    }
    return energy;
  }

  /** Notes each variable's value, slope and compliance before a step. */
  #survey(relaxation: Relaxation): void {
    const { disks, stiffness } = relaxation;
    for (let k = 0; k < this.#size; k++) {
      const place = this.#places[k];
      const field = place % DISK_STRIDE;
      this.#start[k] = disks[place];
      this.#slope[k] = disks[place + SLOPE];
      // With n cells pulling, ∂²E/∂r² = 2 + 2μn and ∂²E/∂x² ≈ μn. One more cell may start to pull.
      const pulling = disks[place - field + PULLING] + 1;
      const weight = Math.max(LEAST_SCALE, relaxation.scale((place - field) / DISK_STRIDE)) ** 2;
      this.#compliance[k] = 1 / (weight * (2 + stiffness * (field === RADIUS ? 2 : 1) * pulling));
    }
  }

  /** Puts the disks at start − length·direction, and returns the energy there. */
  #stepBy(relaxation: Relaxation, length: number): number {
    const { disks } = relaxation;
    const places = this.#places;
    const start = this.#start;
    const direction = this.#direction;
    for (let k = 0; k < this.#size; k++) {
      // 0 times a direction that is not finite would not lead back.
      disks[places[k]] = length === 0 ? start[k] : start[k] - length * direction[k];
    }
    const energy = this.patch.sweep(relaxation);
    if (!Number.isFinite(energy)) this.recoveries++;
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

    // Newest first: α = s·q / s·y, and q −= α·y.
    for (let age = newest; age >= oldest; age--) {
      const slot = age % MEMORY;
      this.#weights[slot] = dot(this.#moves[slot], direction, size) / this.#curvatures[slot];
      addScaled(direction, -this.#weights[slot], this.#changes[slot], size);
    }

    // The first estimate is the compliance C, scaled by s·y / y·Cy.
    let scale = 1;
    if (newest >= 0) {
      const change = this.#changes[newest % MEMORY];
      let norm = 0;
      for (let k = 0; k < size; k++) norm += change[k] * change[k] * compliance[k];
      scale = this.#curvatures[newest % MEMORY] / norm;
    }
    for (let k = 0; k < size; k++) direction[k] *= scale * compliance[k];

    // Oldest first: q += (α − y·q / s·y)·s.
    for (let age = oldest; age <= newest; age++) {
      const slot = age % MEMORY;
      const weight = this.#weights[slot] - dot(this.#changes[slot], direction, size) / this.#curvatures[slot];
      addScaled(direction, weight, this.#moves[slot], size);
    }
    this.#budget.steps += (MEMORY * size) >> 1;
  }

  /**
   * A radius that presses against the reach has no slope, and must stay. That also hides curvature from the memory, so
   * no step may be longer than the reach.
   */
  #rein(relaxation: Relaxation): void {
    const direction = this.#direction;
    let longest = 0;
    for (let k = 0; k < this.#size; k++) {
      if (this.#slope[k] === 0) direction[k] = 0;
      longest = Math.max(longest, Math.abs(direction[k]) * relaxation.scale(Math.floor(this.#places[k] / DISK_STRIDE)));
    }
    const share = relaxation.bounds.reach / longest;
    if (share < 1) { for (let k = 0; k < this.#size; k++) direction[k] *= share; }
  }

  /** Records the step just taken, unless the energy curved the wrong way along it. */
  #remember(disks: Float64Array): void {
    const size = this.#size;
    const places = this.#places;
    const start = this.#start;
    const slope = this.#slope;
    // s·y, with s the step and y the change of the gradient.
    let curvature = 0;
    for (let k = 0; k < size; k++) curvature += (disks[places[k]] - start[k]) * (disks[places[k] + SLOPE] - slope[k]);
    if (!(curvature > LEAST_CURVATURE)) return;
    const slot = this.#remembered % MEMORY;
    this.#remembered++;
    const move = this.#moves[slot];
    const change = this.#changes[slot];
    for (let k = 0; k < size; k++) {
      move[k] = disks[places[k]] - start[k];
      change[k] = disks[places[k] + SLOPE] - slope[k];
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
