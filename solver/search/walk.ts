import type { Context, Step } from "../context.ts";
import { type Cover, SPARE_DISKS } from "../relax/cover.ts";
import { drop } from "./hops/drop.ts";
import { halve } from "./hops/halve.ts";
import type { Disk, Hop } from "./hops/hop.ts";
import { shake } from "./hops/shake.ts";
import { shift } from "./hops/shift.ts";
import { shrink } from "./hops/shrink.ts";
import { sprout } from "./hops/sprout.ts";
import { swell } from "./hops/swell.ts";
import { knob } from "../knob.ts";

const HOPS: readonly Hop[] = [drop, sprout, halve, swell, shake, shift, shrink];
const HOP_WEIGHTS = [
  knob("Wdrop", 2),
  knob("Wsprout", 2),
  knob("Whalve", 1),
  knob("Wswell", 2),
  knob("Wshake", 1),
  knob("Wshift", 1),
  knob("Wshrink", 1),
];
export const HOPSTATS = HOPS.map((h) => ({ name: h.name, n: 0, wins: 0, gain: 0, steps: 0 }));
/** Disks set free around each site. */
const FREE_DISKS = knob("FREE", 7);
const RENT_DRIFT = knob("DRIFT", 0.003);
const PATIENCE = knob("PAT", 4);
const CHUNK = knob("CHUNK", 3);
const GLOBAL = knob("GLOBAL", 0.1);
const SETTLE = knob("SETTLE", 0.002);
const RELINK = knob("RELINK", 3);
const SOFT = knob("SOFT", 0);

/**
 * Basin hopping on one cover. The hub budget is kept by a rent on each disk, which rises while there
 * are too many and falls while there are too few: a disk can then go in one hop and come back elsewhere
 * in another, each judged on its own neighbourhood.
 */
export class Walk {
  /** The cheapest cover seen that keeps to the hub budget. */
  best!: Cover;
  bestEnergy = Infinity;
  #current!: Cover;
  #trial!: Cover;
  #energy = Infinity;
  #rent: number;
  readonly #context: Context;
  readonly #nearness: Float64Array;

  constructor(context: Context, cover: Cover) {
    this.#context = context;
    this.#nearness = new Float64Array(cover.nobody);
    this.restart(cover);
    this.#rent = (cover.loadTerm() + 0.1 * cover.area()) / cover.count;
  }

  /** Continues from `cover`, which may have another mesh or stiffness. */
  restart(cover: Cover): void {
    this.#energy = this.bestEnergy = this.#context.descent.relax(cover, 2, 12);
    this.#current = cover;
    this.#trial = cover.clone();
    this.best = cover.clone();
  }

  /** Hops until the share `end` of the budget is used. `heat` is in units of a mean r². */
  *run(end: number, heat: number): Step {
    const { budget, descent, random } = this.#context;
    for (let relaxAt = budget.steps; budget.used() < end;) {
      if (budget.steps >= relaxAt) {
        const before = budget.steps;
        this.#energy = descent.relax(this.#current, 1, 10);
        relaxAt = before + (budget.steps - before) / GLOBAL;
      } else this.#hop(heat * random.exponential());
      const { count, problem } = this.#current, excess = count - problem.maxHubs;
      this.#rent *= (1 + RENT_DRIFT) ** Math.max(-SPARE_DISKS, excess);
      if (excess > 0) this.#rent = Math.max(this.#rent, problem.fixedCost);
      if (excess <= 0 && this.#energy < this.bestEnergy) {
        this.best.copy(this.#current);
        this.bestEnergy = this.#energy;
      }
      yield;
    }
  }

  #hop(rise: number): void {
    const { budget, descent, random } = this.#context, current = this.#current, trial = this.#trial.copy(current);
    const kind = random.weighted(HOP_WEIGHTS), stats = HOPSTATS[kind], s0 = budget.steps;
    budget.steps += current.mesh.size;
    const sites = HOPS[kind](trial, random);
    if (sites.length === 0 || trial.count === trial.nobody) return;
    descent.patch.free.fill(0);
    for (const site of sites) this.#freeAround(trial, site);
    descent.begin(trial);
    const unit = current.area() / current.count;
    const surcharge = Math.max(0, this.#rent - trial.problem.fixedCost) * (trial.count - current.count);
    const target = this.#energy - surcharge + rise * unit;
    if (SOFT && trial.stiffness > SOFT) {
      trial.stiffness = SOFT;
      descent.descend(trial, descent.relink(trial), knob("SOFTN", 5));
      trial.stiffness = current.stiffness;
    }
    let energy = descent.relink(trial);
    for (let round = 0; round < 12; round++) {
      const before = energy;
      if (round % RELINK === 1) energy = descent.relink(trial);
      energy = descent.descend(trial, energy, CHUNK);
      const progress = before - energy;
      if (energy - PATIENCE * progress > target || progress < SETTLE * unit) break;
    }
    stats.n++;
    stats.steps += budget.steps - s0;
    if (!(energy < target)) return;
    if (energy + surcharge < this.#energy - 0.003 * unit) {
      stats.wins++, stats.gain += (this.#energy - energy - surcharge) / unit;
    }
    this.#current = trial;
    this.#trial = current;
    this.#energy = energy;
  }

  /** Frees the disks whose rims pass nearest to the site's, and every disk that the hop moved. */
  #freeAround(cover: Cover, { x, y, radius }: Disk): void {
    const { free } = this.#context.descent.patch, nearness = this.#nearness, old = this.#current;
    for (let disk = 0; disk < cover.count; disk++) {
      const distance = cover.distance(disk, x, y);
      nearness[disk] = distance / (cover.radius(disk) * NEARW + radius + 1e-30);
      if (distance < radius) free[disk] = 1;
      if (disk < old.count && cover.radius(disk) === old.radius(disk) && cover.x(disk) !== old.x(disk)) free[disk] = 1;
    }
    for (let freed = Math.min(FREE_DISKS, cover.count); freed > 0; freed--) {
      let nearest = 0;
      for (let disk = 1; disk < cover.count; disk++) if (nearness[disk] < nearness[nearest]) nearest = disk;
      nearness[nearest] = Infinity;
      free[nearest] = 1;
    }
  }
}
const NEARW = knob("NEARW", 1);
