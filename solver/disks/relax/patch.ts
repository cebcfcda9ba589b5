import type { Budget } from "../../run/budget.ts";
import { groundRadius } from "../../geometry/chart.ts";
import type { Problem } from "../../problem/problem.ts";
import { type Cover, mostDisks } from "./relaxation.ts";
import { Engine } from "./host.ts";
import { FIELDS } from "./fields.ts";

const { DISK_STRIDE, X, Y, RADIUS, LOAD, SLOPE } = FIELDS;

/** A free disk is a rival for a cell this many radii beyond the cell's best gap. More allows longer steps. */
const REACH = 0.25;
/** A disk with this share of the greatest radius counts as having it. */
const AT_REACH = 0.9999;
/** A higher price of load would overflow the kernel's singles, and change nothing: the loads alone rule. */
const HIGHEST_PRICE = 1e30;

/** A trial on a cover: its free disks move, and the cells that they could serve change hands. */
export class Patch {
  /** The disks that are free. */
  readonly free: Int32Array;
  freeCount = 0;
  readonly #engine = new Engine();
  readonly #budget: Budget;
  /** The cover as `mark` found it. */
  readonly #markedDisks: Float64Array;
  #markedCount = 0;
  #markedStrain = 0;
  /** The strain of the cells outside the patch, and the fixed costs with the frozen disks' r². */
  #strainOutside = 0;
  #frozenEnergy = 0;
  #bearings = 0;

  constructor(problem: Problem, budget: Budget) {
    this.free = new Int32Array(mostDisks(problem));
    this.#markedDisks = new Float64Array(DISK_STRIDE * mostDisks(problem));
    this.#budget = budget;
  }

  /** Notes the state that `revert` goes back to. The caller may then move, add, drop and free disks. */
  mark(cover: Cover): void {
    this.#engine.mount(cover);
    this.#engine.kernel.begin();
    this.#markedDisks.set(cover.disks);
    this.#markedCount = cover.count;
    this.#markedStrain = cover.strain;
  }

  /** Starts with no cells, once the disks have their roles. */
  begin(cover: Cover): void {
    this.freeCount = 0;
    this.#frozenEnergy = cover.fixedTerm();
    for (let disk = 0; disk < cover.count; disk++) {
      // On the Earth, the centre on the map moves as the radius changes.
      if (cover.isFree(disk) && cover.isExisting(disk)) cover.place(disk, 0, 0, cover.radius(disk));
      if (cover.isFree(disk)) this.free[this.freeCount++] = disk;
      else if (!cover.isDropped(disk)) this.#frozenEnergy += cover.span(disk) ** 2;
    }
    const { capacity, steepness } = cover.bounds;
    this.#engine.kernel.limitLoads(capacity, Math.min(HIGHEST_PRICE, 2 * steepness / cover.stiffness));
    this.#engine.kernel.scan(cover.count);
    this.#budget.steps += 100 + 2 * cover.count + (cover.mesh.blockCount >> 1);
  }

  /** Takes in the cells that a free disk could serve as it stands, and renews their rivals. */
  link(cover: Cover, reach: number = REACH): void {
    const { kernel } = this.#engine;
    this.#budget.steps += kernel.link(cover.count, reach, priceOf(cover));
    this.#bearings = kernel.listBearings(cover.count);
    this.#budget.steps += 3 * this.#bearings;
    const isWhole = this.freeCount === cover.count - cover.dropped;
    this.#strainOutside = isWhole ? 0 : this.#markedStrain - kernel.strainTaken.value;
  }

  /**
   * Improves the shares of each cell in turn, which can only lower the energy. Returns the energy, and leaves its
   * gradient for those shares in the free disks. On the Earth, r² and gap² are measured on the ground.
   *
   *     E     = Σ (P + r² + B·L²) + μ·Σ share·gap²        gap = max(0, distance + padding − r)
   *     ∂E/∂x = 2μ·Σ share·gap·(x − x_cell) / distance
   *     ∂E/∂r = 2r − 2μ·Σ share·gap
   */
  sweep(cover: Cover): number {
    const { kernel } = this.#engine;
    const { disks, count, stiffness, problem: { loadCost, curvature } } = cover;
    if (cover.bounds.reach < Infinity) this.#keepReach(cover);
    cover.strain = this.#strainOutside + kernel.sweep(count, priceOf(cover));
    this.#budget.steps += 100 + this.#bearings + (this.#bearings >> 1) + (count >> 1);
    let energy = this.#frozenEnergy + stiffness * cover.strain + cover.overload();
    for (let at = LOAD; at < DISK_STRIDE * count; at += DISK_STRIDE) energy += loadCost * disks[at] * disks[at];
    for (let k = 0; k < this.freeCount; k++) {
      const at = DISK_STRIDE * this.free[k];
      const x = disks[at + X];
      const y = disks[at + Y];
      const radius = disks[at + RADIUS];
      const ground = groundRadius(curvature, x, y, radius);
      energy += ground * ground;

      // With t = 1 + κ·(x² + y² − r²) and n = t² + 4κr²: ∂ρ/∂x = −2κ·r·x / n, and ∂ρ/∂r = (t + 2κr²) / n.
      const level = 1 + curvature * (x * x + y * y - radius * radius);
      const rate = 2 * ground / (level * level + 4 * curvature * radius * radius);
      const drift = 2 * curvature * radius * rate;
      disks[at + SLOPE + X] = 2 * stiffness * disks[at + SLOPE + X] - drift * x;
      disks[at + SLOPE + Y] = 2 * stiffness * disks[at + SLOPE + Y] - drift * y;
      disks[at + SLOPE + RADIUS] = 2 * stiffness * disks[at + SLOPE + RADIUS] + rate * level + drift * radius;
      if (ground >= AT_REACH * cover.bounds.reach && disks[at + SLOPE + RADIUS] < 0) disks[at + SLOPE + RADIUS] = 0;
    }
    return energy;
  }

  /**
   * Shrinks the free disks that are too wide. With no slope outwards at the reach, a descent is then a projected one.
   */
  #keepReach(cover: Cover): void {
    for (let k = 0; k < this.freeCount; k++) {
      const share = cover.bounds.reach / cover.span(this.free[k]);
      if (share < 1) cover.disks[DISK_STRIDE * this.free[k] + RADIUS] *= share;
    }
  }

  /** Ends the trial, and keeps it. The last disks take the numbers of those that were dropped. */
  keep(cover: Cover): void {
    for (let disk = cover.count - 1; cover.dropped > 0; disk--) {
      if (!cover.isDropped(disk)) continue;
      cover.dropped--;
      cover.count--;
      cover.disks.copyWithin(DISK_STRIDE * disk, DISK_STRIDE * cover.count, DISK_STRIDE * (cover.count + 1));
      this.#engine.kernel.renumber(cover.count, disk);
    }
  }

  /** Ends the trial, and takes it back. */
  revert(cover: Cover): void {
    this.#engine.kernel.revert();
    cover.disks.set(this.#markedDisks);
    cover.count = this.#markedCount;
    cover.dropped = 0;
    cover.strain = this.#markedStrain;
  }
}

/** 2B/μ. */
function priceOf({ problem, stiffness }: Cover): number {
  return Math.min(HIGHEST_PRICE, 2 * problem.loadCost / stiffness);
}
