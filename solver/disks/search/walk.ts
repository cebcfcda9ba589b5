import type { Disk } from "../../geometry/disk.ts";
import { Rent, SPARE_HUBS } from "../../partition/rent.ts";
import type { Step } from "../../run/step.ts";
import type { Context } from "../relax/context.ts";
import { mostDisks, type Relaxation } from "../relax/relaxation.ts";
import { drop } from "./hops/drop.ts";
import { halve } from "./hops/halve.ts";
import type { Hop } from "./hops/hop.ts";
import { shrink } from "./hops/shrink.ts";
import { sprout } from "./hops/sprout.ts";
import { swell } from "./hops/swell.ts";

/** The hops, and how often each is drawn. */
export const HOPS: readonly { hop: Hop; weight: number }[] = [
  { hop: drop, weight: 2 },
  { hop: sprout, weight: 2 },
  { hop: halve, weight: 1 },
  { hop: swell, weight: 2 },
  { hop: shrink, weight: 1 },
];
const WEIGHTS = HOPS.map(({ weight }) => weight);
/** Disks set free around a site. More judge a hop better, and make it slower. */
const FREE_DISKS = 6;
/** A disk's distance from a site counts in units of the site's radius plus this share of its own. */
const OWN_RADIUS = 0.7;
/** The first rent, beyond a disk's load term, as a share of a mean r²; and how fast it moves. */
const FIRST_RENT = 0.1;
const RENT_DRIFT = 0.002;
/** A hop descends in rounds of a few steps, and renews its links every few rounds. */
const MOST_ROUNDS = 12;
const ROUND_STEPS = 3;
const ROUNDS_PER_LINK = 4;
/** It gives up when this many more rounds like the last would not reach its target. */
const PATIENCE = 4;
/** It has settled when a round gains less than this share of a mean r². */
const SETTLED = 0.002;
/** The share of the work that moves all disks at once, to release what local hops leave pent up, and its steps. */
const GLOBAL_SHARE = 0.07;
const GLOBAL_STEPS = 10;
/** The steps in each of two rounds that settle a relaxation on a new mesh. */
const RESTART_STEPS = 12;

/** Basin hopping on one relaxation: disturb a few disks, let their neighbours settle, and keep the result or not. */
export class Walk {
  /** The cheapest relaxation seen that keeps to the hub budget. */
  best!: Relaxation;
  #bestEnergy = Infinity;
  #current!: Relaxation;
  #energy = Infinity;
  readonly #rent: Rent;
  readonly #context: Context;
  readonly #nearness: Float64Array;

  constructor(context: Context, relaxation: Relaxation) {
    this.#context = context;
    this.#nearness = new Float64Array(mostDisks(relaxation.problem));
    this.restart(relaxation);
    this.#rent = new Rent(
      relaxation.problem,
      (relaxation.loadTerm() + FIRST_RENT * relaxation.area()) / relaxation.count,
      RENT_DRIFT,
    );
  }

  /** Continues from `relaxation`, which may have another mesh or stiffness. */
  restart(relaxation: Relaxation): void {
    this.#energy = this.#context.descent.relax(relaxation, 2, RESTART_STEPS);
    this.#bestEnergy = this.#energy;
    this.#current = relaxation;
    this.best = relaxation.clone();
  }

  /** Hops until the share `end` of the budget is used. `heat` is in units of a mean r². */
  *run(end: number, heat: number): Step {
    const { budget, descent, random, tree } = this.#context;
    for (let relaxAt = budget.steps; budget.used() < end;) {
      if (budget.steps >= relaxAt) {
        const before = budget.steps;
        this.#energy = descent.relax(this.#current, 1, GLOBAL_STEPS);
        relaxAt = before + (budget.steps - before) / GLOBAL_SHARE;
      } else this.#hop(heat * random.exponential());
      this.#rent.update(this.#current.count);
      if (this.#current.count <= tree.problem.maxHubs && this.#energy < this.#bestEnergy) {
        this.best.copy(this.#current);
        this.#bestEnergy = this.#energy;
      }
      yield;
    }
  }

  /** Tries one hop, and keeps it if the energy and the rent together go up by less than `rise` mean r². */
  #hop(rise: number): void {
    const { descent, random } = this.#context;
    const trial = this.#current;
    const { count } = trial;
    const unit = trial.area() / count;
    descent.patch.mark(trial);
    const site = HOPS[random.weighted(WEIGHTS)].hop(trial, random);
    this.#freeAround(trial, site);
    descent.begin(trial);
    const added = trial.count - trial.dropped - count;
    const { leastHubs, maxHubs } = trial.problem;
    if (count + added >= maxHubs + SPARE_HUBS || (added < 0 && count + added < leastHubs)) {
      return descent.patch.revert(trial);
    }
    const target = this.#energy + rise * unit - this.#rent.surcharge * added;
    let energy = descent.relink(trial);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = energy;
      if (round % ROUNDS_PER_LINK === 1) energy = descent.relink(trial);
      energy = descent.descend(trial, energy, ROUND_STEPS);
      const progress = before - energy;
      if (energy - PATIENCE * progress > target || progress < SETTLED * unit) break;
    }
    if (!(energy < target)) return descent.patch.revert(trial);
    descent.patch.keep(trial);
    this.#energy = energy;
  }

  /** Frees the disks that stand in the site and those nearest to it, and freezes the rest. */
  #freeAround(relaxation: Relaxation, { x, y, radius }: Disk): void {
    const nearness = this.#nearness;
    for (let disk = 0; disk < relaxation.count; disk++) {
      const distance = relaxation.distance(disk, x, y);
      nearness[disk] = distance && distance / (OWN_RADIUS * relaxation.radius(disk) + radius);
      if (relaxation.isDropped(disk)) nearness[disk] = Infinity;
      relaxation.setFree(disk, distance < radius);
    }
    for (let freed = Math.min(FREE_DISKS, relaxation.count); freed > 0; freed--) {
      let nearest = 0;
      for (let disk = 1; disk < relaxation.count; disk++) if (nearness[disk] < nearness[nearest]) nearest = disk;
      nearness[nearest] = Infinity;
      relaxation.setFree(nearest, true);
    }
  }
}
