import { chord2, SPOT_STRIDE } from "../../geometry/space.ts";
import { KdTree } from "../../geometry/kd_tree.ts";
import type { Random } from "../../run/random.ts";
import { Knapsack } from "./knapsack.ts";
import { Coverage, NO_HUB } from "./coverage.ts";
import type { Reach } from "./reach.ts";
import type { Seating } from "./settle.ts";
import { Snapshot } from "./snapshot.ts";
import { RimSweep } from "./rim_sweep.ts";

/** A hub near a target is sought through this many of its neighbours, or with this chance among the existing ones. */
const GUESSES = 10;
const TO_EXISTING = 0.5;

/** Hubs of one range, and the moves that the searches make with them. */
export class Fleet {
  readonly reach: Reach;
  readonly coverage: Coverage;
  readonly sweep: RimSweep;
  readonly snapshot: Snapshot;
  readonly random: Random;
  readonly hasCapacity: boolean;
  readonly #knapsack: Knapsack;
  readonly #homes: KdTree;

  /** It begins with the existing hubs, which serve nothing until `seat` is called. */
  constructor(reach: Reach, weights: Float64Array, mostHubs: number, random: Random) {
    const { targets, targets: { sites: { homes, problem } } } = reach;
    this.reach = reach;
    this.coverage = new Coverage(targets, weights, mostHubs);
    this.sweep = new RimSweep(this.coverage, reach);
    this.snapshot = new Snapshot(this.coverage, reach);
    this.random = random;
    this.hasCapacity = problem.limits.load < Infinity;
    this.#knapsack = new Knapsack(this.coverage, random);
    this.#homes = new KdTree(homes.slice());
  }

  /** Opens a hub at each centre, the existing ones first. Under a capacity, each begins with the sites that it had. */
  seat({ centres, hubOfSite }: Pick<Seating, "centres"> & Partial<Seating>): void {
    const { coverage, reach, reach: { found, targets: { from, sites: { budget } } } } = this;
    const count = centres.length / SPOT_STRIDE;
    const keepsSites = this.hasCapacity && hubOfSite !== undefined;
    for (let hub = 0; hub < count && !(this.hasCapacity && budget.expired); hub++) {
      const reached = reach.findReached(centres, SPOT_STRIDE * hub);
      let own = 0;
      for (let index = 0; index < reached; index++) {
        if (!keepsSites || hubOfSite[from[found[index]]] === hub) found[own++] = found[index];
      }
      coverage.take(coverage.open(), centres, SPOT_STRIDE * hub, found, this.#knapsack.choose(found, own, found[0]));
    }
    for (let hub = 0; keepsSites && hub < count && !budget.expired; hub++) this.reload(hub);
  }

  /** Lets a hub choose afresh what it carries, where it stands. */
  reload(hub: number, pivot?: number): void {
    const { coverage, reach } = this;
    const reached = reach.findReached(coverage.centres, SPOT_STRIDE * hub);
    this.#put(hub, coverage.centres, SPOT_STRIDE * hub, reached, pivot ?? reach.found[0]);
  }

  /** Makes the move that `sweep` has found for `pivot`. */
  move(pivot: number): void {
    const { sweep } = this;
    this.#put(sweep.hub, sweep.centre, 0, sweep.findReached(), pivot);
  }

  #put(hub: number, centres: Float64Array, at: number, reached: number, pivot: number): void {
    const { coverage, reach: { found } } = this;
    coverage.release(hub);
    coverage.take(hub, centres, at, found, this.#knapsack.choose(found, reached, pivot));
  }

  /** Opens a hub at the best place that reaches `pivot`, or when `isHasty` right on it. */
  add(pivot: number, isHasty: boolean): void {
    const { coverage, reach, reach: { targets: { kdTree: { spots } } } } = this;
    const hub = coverage.open();
    const at = SPOT_STRIDE * pivot;
    if (!isHasty) {
      this.sweep.findMove(pivot, hub, false);
      this.move(pivot);
    }
    // A range of next to nothing has no orbit that doubles can follow.
    if (coverage.depths[pivot] === 0) this.#put(hub, spots, at, reach.findReached(spots, at), pivot);
  }

  /** Whether `add` may be called. */
  get canGrow(): boolean {
    return this.coverage.missed.count > 0 && this.coverage.hubs < this.coverage.sizes.length;
  }

  /** A missed target, by chance. */
  anyMissed(): number {
    return this.coverage.missed.items[this.random.below(this.coverage.missed.count)];
  }

  /** Under a capacity: a hub that may have a target in its reach and still miss it, by chance, or `NO_HUB`. */
  hubNear(target: number): number {
    const { random, reach: { reaches2, targets: { kdTree, kdTree: { spots }, sites } } } = this;
    const { depths, owners, centres, isStuck } = this.coverage;
    const at = SPOT_STRIDE * target;
    const homes = this.#homes.findNear(spots, at, reaches2[target]);
    const drawn = homes === 0 ? NO_HUB : this.#homes.order[this.#homes.found[random.below(homes)]];
    // The budget may have run out before all were seated.
    const home = drawn < this.coverage.members.length ? drawn : NO_HUB;
    if (home !== NO_HUB && random.chance(TO_EXISTING)) return home;
    const near = kdTree.findNear(spots, at, reaches2[target]);
    sites.budget.steps += GUESSES + kdTree.work;
    for (let guess = 0; guess < GUESSES; guess++) {
      const other = kdTree.found[random.below(near)];
      if (depths[other] !== 1 || isStuck[owners[other]] === 1) continue;
      if (chord2(spots, at, centres, SPOT_STRIDE * owners[other]) <= reaches2[target]) return owners[other];
    }
    return home;
  }
}
