import { scaleAt } from "../../../geometry/chart.ts";
import type { Step } from "../../../run/step.ts";
import { Rent, SPARE_HUBS } from "../../partition/rent.ts";
import type { Context } from "../relax/context.ts";
import type { Relaxation } from "../relax/relaxation.ts";
import { drop } from "./hops/drop.ts";
import { graft } from "./hops/graft.ts";
import { halve } from "./hops/halve.ts";
import type { Hop } from "./hops/hop.ts";
import { nudge } from "./hops/nudge.ts";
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
/** The share of the hops that try a graft first. Most of those find nothing to graft, which takes little time. */
const GRAFTS = 0.35;
/**
 * A disk stays frozen if it is this many times as wide as those that a hop changed, and as the mean. It would hardly
 * give way, and the cells along its rim would be most of the hop's work.
 */
const HUGE = 3;
/** A hop is hotter among larger disks, in proportion to their radius over the mean, within this range. */
const COOLEST = 0.5;
const HOTTEST = 3;
/** The first rent, beyond a disk's load term, as a share of a mean r²; and how fast it moves. */
const FIRST_RENT = 0.1;
const RENT_DRIFT = 0.002;
/** A hop descends in rounds of a few steps, and renews its links every few rounds. */
const MOST_ROUNDS = 12;
const ROUND_STEPS = 3;
const ROUNDS_PER_LINK = 4;
/** It gives up when this many more rounds like the last would not reach its target. */
const PATIENCE = 5;
/** It has settled when a round gains less than this share of a mean r². */
const SETTLED = 0.002;
/** The share of the work that moves all disks at once, to release what local hops leave pent up, and its steps. */
const GLOBAL_SHARE = 0.1;
const GLOBAL_STEPS = 10;
/** The steps in each of two rounds that settle a relaxation on a new mesh. */
const RESTART_STEPS = 12;

/** How a walk hops: the share of nudges, and how many radii beyond a cell's best gap a free disk is a rival for it. */
export interface Gait {
  readonly nudges: number;
  readonly rivalry?: number;
}
export const BOLD: Gait = { nudges: 0 };

/** Basin hopping on one relaxation: disturb a few disks, let their neighbours settle, and keep the result or not. */
export class Walk {
  /** The cheapest relaxation seen that keeps to the hub budget. */
  best!: Relaxation;
  #bestEnergy = Infinity;
  #current!: Relaxation;
  #energy = Infinity;
  readonly #rent: Rent;
  readonly #context: Context;
  /** The mean r², as of the last descent of all disks. */
  #unit = 0;
  /** The mean radius, likewise. Heat must suit the many small disks, not the few that make up the mean r². */
  #meanRadius = 0;

  constructor(context: Context, relaxation: Relaxation) {
    this.#context = context;
    this.restart(relaxation);
    this.#rent = new Rent(
      relaxation.problem,
      (relaxation.loadTerm() + FIRST_RENT * relaxation.area()) / relaxation.count,
      RENT_DRIFT,
    );
  }

  /** Continues from `relaxation`, which may have another mesh or stiffness. */
  restart(relaxation: Relaxation): void {
    this.#energy = this.#context.descent.relax(relaxation, 2, RESTART_STEPS) + relaxation.fine();
    this.#bestEnergy = this.#energy;
    this.#current = relaxation;
    this.best = relaxation.clone();
  }

  /** Hops until the share `end` of the budget is used. `heat` is in units of the mean radius squared. */
  *run(end: number, heat: number, gait: Gait = BOLD): Step {
    const { budget, descent, random, problem, album } = this.#context;
    for (let relaxAt = budget.steps; budget.used() < end;) {
      if (budget.steps >= relaxAt) {
        const before = budget.steps;
        this.#energy = descent.relax(this.#current, 1, GLOBAL_STEPS, gait.rivalry) + this.#current.fine();
        this.#unit = this.#current.area() / this.#current.count;
        this.#meanRadius = this.#current.meanRadius();
        album.add(this.#current.listDisks(), random);
        relaxAt = before + (budget.steps - before) / GLOBAL_SHARE;
      } else this.#hop(heat * random.exponential(), gait);
      this.#rent.update(this.#current.count);
      if (this.#current.count <= problem.maxHubs && this.#energy < this.#bestEnergy) {
        this.best.copy(this.#current);
        this.#bestEnergy = this.#energy;
      }
      yield;
    }
  }

  /** Tries one hop, and keeps it if the energy and the rent together go up by less than `rise` units. */
  #hop(rise: number, { nudges, rivalry }: Gait): void {
    const { descent, host, random } = this.#context;
    const trial = this.#current;
    const { count } = trial;
    const unit = this.#unit;
    descent.mark(trial);
    const hop = random.chance(nudges) ? nudge : HOPS[random.weighted(WEIGHTS)].hop;
    const site = (random.chance(GRAFTS) && graft(trial, this.#context)) || hop(trial, this.#context);
    const { x, y, radius, largest = radius } = site;
    const usual = this.#meanRadius / scaleAt(trial.problem.curvature, x, y);
    host.kernel.freeAround(trial.count, x, y, radius, HUGE * Math.max(largest, usual));
    descent.begin(trial);
    const added = trial.count - trial.dropped - count;
    const { leastHubs, maxHubs } = trial.problem;
    if (count + added >= maxHubs + SPARE_HUBS || (added < 0 && count + added < leastHubs)) {
      return descent.revert(trial);
    }
    const warmth = Math.min(HOTTEST, Math.max(COOLEST, largest / usual || 0));
    const target = this.#energy + rise * warmth * this.#meanRadius ** 2 - this.#rent.surcharge * added;
    let energy = descent.relink(rivalry);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = energy;
      if (round % ROUNDS_PER_LINK === 1) descent.relink(rivalry);
      energy = descent.descend(ROUND_STEPS);
      const progress = before - energy;
      if (energy - PATIENCE * progress > target || progress < SETTLED * unit) break;
    }
    if (!(energy + trial.fine() < target)) return descent.revert(trial);
    this.#energy = descent.keep(trial) + trial.fine();
  }
}
