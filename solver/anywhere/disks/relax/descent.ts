import type { Problem } from "../../../problem/problem.ts";
import type { Budget } from "../../../run/budget.ts";
import { FIELDS } from "./fields.ts";
import type { Kernel, KernelHost } from "./host.ts";
import { mostDisks, type Relaxation } from "./relaxation.ts";

const { DISK_STRIDE } = FIELDS;

/** A free disk is a rival for a cell this many radii beyond the cell's best gap. More allows longer steps. */
const RIVALRY = 0.25;
/** Sweeps that bring the loads near to their balance, from nothing. */
const SHARING_ROUNDS = 4;
/** Steps between two looks at the clock. */
const GLANCE = 4;

/**
 * Trials on a relaxation, one at a time: its free disks descend, and the cells that they could serve, the patch, change
 * hands. The kernel does the work.
 */
export class Descent {
  readonly #host: KernelHost;
  readonly #kernel: Kernel;
  readonly #budget: Budget;
  /** The relaxation as `mark` found it. */
  readonly #markedDisks: Float64Array;
  #markedCount = 0;
  #markedStrain = 0;

  constructor(host: KernelHost, problem: Problem, budget: Budget) {
    this.#host = host;
    this.#kernel = host.kernel;
    this.#markedDisks = new Float64Array(DISK_STRIDE * mostDisks(problem));
    this.#budget = budget;
  }

  /** Steps that led to an energy that was not finite, and were taken back. */
  get recoveries(): number {
    return this.#kernel.countRecoveries();
  }

  /** Moves every disk, for `rounds` rounds of `steps` steps. Returns the energy. */
  relax(relaxation: Relaxation, rounds: number, steps: number, rivalry?: number): number {
    this.mark(relaxation);
    for (let disk = 0; disk < relaxation.count; disk++) relaxation.setFree(disk, true);
    this.begin(relaxation);
    for (let round = 0; round < rounds; round++) {
      this.relink(rivalry);
      for (let left = steps; left > 0 && !this.#budget.expired; left -= GLANCE) {
        if (!this.#kernel.descend(Math.min(left, GLANCE))) break;
        this.#budget.steps += this.#kernel.takeWork();
      }
    }
    return this.keep(relaxation);
  }

  /** Deals the cells out among disks that stay where they are, and lets the loads even out. */
  shareOut(relaxation: Relaxation): void {
    this.relax(relaxation, SHARING_ROUNDS, 0);
  }

  /** Notes the state that `revert` goes back to. The caller may then move, add, drop and free disks. */
  mark(relaxation: Relaxation): void {
    this.#host.mount(relaxation);
    this.#kernel.begin();
    this.#markedDisks.set(relaxation.disks);
    this.#markedCount = relaxation.count;
    this.#markedStrain = relaxation.strain;
  }

  /** Starts afresh with no cells, once the disks have their roles. */
  begin(relaxation: Relaxation): void {
    const { problem: { loadCost, existing }, bounds: { reach, capacity, steepness }, count } = relaxation;
    // On the Earth, an existing hub's centre on the map moves as its radius changes.
    for (let disk = 0; disk < existing.length; disk++) {
      if (relaxation.isFree(disk)) relaxation.place(disk, 0, 0, relaxation.radius(disk));
    }
    this.#kernel.setTerms(relaxation.stiffness, loadCost, reach, capacity, steepness);
    this.#kernel.openPatch(count, relaxation.fixedTerm(), this.#markedStrain);
    this.#kernel.beginDescent(existing.length);
    this.#budget.steps += 100 + 2 * count + (relaxation.mesh.blockCount >> 1);
  }

  /** Takes in the cells that a free disk could serve as it stands, and renews their rivals. Returns the energy. */
  relink(rivalry: number = RIVALRY): number {
    this.#kernel.relink(rivalry);
    return this.#kernel.presentEnergy();
  }

  /** Takes up to `steps` steps down, and returns the energy. */
  descend(steps: number): number {
    this.#kernel.descend(steps);
    return this.#kernel.presentEnergy();
  }

  /** Ends the trial, keeps it, and returns the energy. The last disks take the numbers of those that were dropped. */
  keep(relaxation: Relaxation): number {
    for (let disk = relaxation.count - 1; relaxation.dropped > 0; disk--) {
      if (!relaxation.isDropped(disk)) continue;
      relaxation.dropped--;
      const last = --relaxation.count;
      relaxation.disks.copyWithin(DISK_STRIDE * disk, DISK_STRIDE * last, DISK_STRIDE * (last + 1));
      this.#kernel.renumber(last, disk);
    }
    relaxation.strain = this.#kernel.presentStrain();
    relaxation.spotStrain = this.#kernel.strainOfSpots();
    this.#budget.steps += this.#kernel.takeWork();
    return this.#kernel.presentEnergy();
  }

  /** Ends the trial, and takes it back. */
  revert(relaxation: Relaxation): void {
    this.#kernel.revert();
    relaxation.disks.set(this.#markedDisks);
    relaxation.count = this.#markedCount;
    relaxation.dropped = 0;
    this.#budget.steps += this.#kernel.takeWork();
  }
}
