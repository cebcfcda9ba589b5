import { groundRadius } from "../../geometry/chart.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Budget } from "../../run/budget.ts";
import { FIELDS } from "./fields.ts";
import { KernelHost } from "./host.ts";
import { mostDisks, type Relaxation } from "./relaxation.ts";

const { DISK_STRIDE, X, Y, RADIUS, LOAD, SLOPE } = FIELDS;

/** A free disk is a rival for a cell this many radii beyond the cell's best gap. More allows longer steps. */
const REACH = 0.25;
/** A disk with this share of the greatest radius counts as having it. */
const AT_REACH = 0.9999;
/** A higher price of load would overflow the kernel's singles, and change nothing: the loads alone rule. */
const HIGHEST_PRICE = 1e30;

/** A trial on a relaxation: its free disks move, and the cells that they could serve change hands. */
export class Patch {
  /** The disks that are free. */
  readonly free: Int32Array;
  freeCount = 0;
  readonly #host = new KernelHost();
  readonly #budget: Budget;
  /** The relaxation as `mark` found it. */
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
  mark(relaxation: Relaxation): void {
    this.#host.mount(relaxation);
    this.#host.kernel.begin();
    this.#markedDisks.set(relaxation.disks);
    this.#markedCount = relaxation.count;
    this.#markedStrain = relaxation.strain;
  }

  /** Starts with no cells, once the disks have their roles. */
  begin(relaxation: Relaxation): void {
    this.freeCount = 0;
    this.#frozenEnergy = relaxation.fixedTerm();
    for (let disk = 0; disk < relaxation.count; disk++) {
      // On the Earth, the centre on the map moves as the radius changes.
      if (relaxation.isFree(disk) && relaxation.isExisting(disk)) relaxation.place(disk, 0, 0, relaxation.radius(disk));
      if (relaxation.isFree(disk)) this.free[this.freeCount++] = disk;
      else if (!relaxation.isDropped(disk)) this.#frozenEnergy += relaxation.span(disk) ** 2;
    }
    const { capacity, steepness } = relaxation.bounds;
    this.#host.kernel.limitLoads(capacity, Math.min(HIGHEST_PRICE, 2 * steepness / relaxation.stiffness));
    this.#host.kernel.scan(relaxation.count);
    this.#budget.steps += 100 + 2 * relaxation.count + (relaxation.mesh.blockCount >> 1);
  }

  /** Takes in the cells that a free disk could serve as it stands, and renews their rivals. */
  link(relaxation: Relaxation, reach: number = REACH): void {
    const { kernel } = this.#host;
    this.#budget.steps += kernel.link(relaxation.count, reach, priceOf(relaxation));
    this.#bearings = kernel.listBearings(relaxation.count);
    this.#budget.steps += 3 * this.#bearings;
    const isWhole = this.freeCount === relaxation.count - relaxation.dropped;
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
  sweep(relaxation: Relaxation): number {
    const { kernel } = this.#host;
    const { disks, count, stiffness, problem: { loadCost, curvature } } = relaxation;
    if (relaxation.bounds.reach < Infinity) this.#keepReach(relaxation);
    relaxation.strain = this.#strainOutside + kernel.sweep(count, priceOf(relaxation));
    this.#budget.steps += 100 + this.#bearings + (this.#bearings >> 1) + (count >> 1);
    let energy = this.#frozenEnergy + stiffness * relaxation.strain + relaxation.overload();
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
      if (ground >= AT_REACH * relaxation.bounds.reach && disks[at + SLOPE + RADIUS] < 0) {
        disks[at + SLOPE + RADIUS] = 0;
      }
    }
    return energy;
  }

  /**
   * Shrinks the free disks that are too wide. With no slope outwards at the reach, a descent is then a projected one.
   */
  #keepReach(relaxation: Relaxation): void {
    for (let k = 0; k < this.freeCount; k++) {
      const share = relaxation.bounds.reach / relaxation.span(this.free[k]);
      if (share < 1) relaxation.disks[DISK_STRIDE * this.free[k] + RADIUS] *= share;
    }
  }

  /** Ends the trial, and keeps it. The last disks take the numbers of those that were dropped. */
  keep(relaxation: Relaxation): void {
    for (let disk = relaxation.count - 1; relaxation.dropped > 0; disk--) {
      if (!relaxation.isDropped(disk)) continue;
      relaxation.dropped--;
      relaxation.count--;
      relaxation.disks.copyWithin(
        DISK_STRIDE * disk,
        DISK_STRIDE * relaxation.count,
        DISK_STRIDE * (relaxation.count + 1),
      );
      this.#host.kernel.renumber(relaxation.count, disk);
    }
  }

  /** Ends the trial, and takes it back. */
  revert(relaxation: Relaxation): void {
    this.#host.kernel.revert();
    relaxation.disks.set(this.#markedDisks);
    relaxation.count = this.#markedCount;
    relaxation.dropped = 0;
    relaxation.strain = this.#markedStrain;
  }
}

/** 2B/μ. */
function priceOf({ problem, stiffness }: Relaxation): number {
  return Math.min(HIGHEST_PRICE, 2 * problem.loadCost / stiffness);
}
