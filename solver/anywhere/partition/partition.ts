import { AnchoredCircle } from "../../geometry/anchor.ts";
import { newCircle } from "../../geometry/cap.ts";
import type { Circle } from "../../geometry/circle.ts";
import type { Problem } from "../../problem/problem.ts";
import { tally, withRoom } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import { SPARE_HUBS } from "./rent.ts";

/** What a pivot and the bookkeeping around it cost, in steps. */
const REFIT_STEPS = 30;

/** An entry of the journal: a SENSOR that the open move took, and the HUB that it took it from. */
const ENTRY_STRIDE = 2;
const SITE = 0;
const HUB = 1;

/** A hub's sites, their load and their smallest enclosing circle. */
export class Hub {
  readonly index: number;
  /** An existing hub never moves, always counts as used, and pays no fixed cost. */
  readonly isExisting: boolean;
  readonly fixedCost: number;
  members: Int32Array;
  size = 0;
  load = 0;
  readonly circle: Circle;
  /** Whether the circle may be wrong, until the next `refit`. */
  stale = false;
  /** The hub as it was before the open move, if the move has touched it. */
  touched = false;
  oldLoad = 0;
  oldCost = 0;
  readonly oldCircle: Circle;

  constructor(index: number, room: number, { curvature, existing, fixedCost }: Problem) {
    this.index = index;
    this.isExisting = index < existing.length;
    this.fixedCost = this.isExisting ? 0 : fixedCost;
    this.members = new Int32Array(room);
    this.circle = this.isExisting ? new AnchoredCircle(curvature, existing[index]) : newCircle(curvature);
    this.oldCircle = newCircle(curvature);
  }

  get isUsed(): boolean {
    return this.size > 0 || this.isExisting;
  }
}

/** An exact layout that can be changed on trial: a move calls `take` and `put`, and `settle` keeps or undoes it. */
export class Partition {
  readonly problem: Problem;
  readonly budget: Budget;
  /** One for each hub of the budget and each spare, used or not. */
  readonly hubs: readonly Hub[];
  /** Each site's hub, or −1 if it has none or while a move holds it. */
  readonly hubOf: Int32Array;
  /** The sites from this number on are pinned: `settle` takes back any move that took one. */
  readonly movable: number;
  #tookPinned = false;
  /** As of the last move that was kept, with the fines. */
  cost = 0;
  /** What a hub pays for each unit by which it is past the limits. */
  fine = 0;
  used: number;
  /** The hubs that the open move has touched. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** Each site's place among its hub's members. */
  readonly #place: Int32Array;
  /** What it takes to undo the open move. */
  #journal: Int32Array = new Int32Array(64);
  #journalSize = 0;

  constructor(problem: Problem, hubOf: Int32Array, budget: Budget, movable: number = problem.size) {
    this.problem = problem;
    this.movable = movable;
    this.used = problem.existing.length;
    this.budget = budget;
    this.hubOf = hubOf;
    this.hubs = Array.from(
      tally(hubOf, problem.maxHubs + SPARE_HUBS),
      (size, index) => new Hub(index, size, problem),
    );
    this.touched = new Int32Array(this.hubs.length);
    this.#place = new Int32Array(problem.size);
    const loads = new Float64Array(this.hubs.length);
    list(this.hubs.map(({ members }) => members), hubOf, problem.demand, this.#place, loads);
    for (const hub of this.hubs) {
      if (hub.members.length > 0 && !hub.isExisting) this.used++;
      hub.size = hub.members.length;
      hub.load = loads[hub.index];
      budget.steps += hub.size + hub.circle.enclose(problem, hub.members, hub.size);
      this.cost += this.costOf(hub);
    }
  }

  costOf(hub: Hub): number {
    if (hub.size === 0) return 0;
    const cost = hub.fixedCost + hub.circle.radius2 + this.problem.loadCost * hub.load * hub.load;
    return this.fine === 0 ? cost : cost + this.fine * this.excessOf(hub);
  }

  excessOf(hub: Hub): number {
    return this.problem.limits.excess(hub.circle.radius2, hub.load);
  }

  /** How far the hubs are past the limits, in all. */
  excess(): number {
    let excess = 0;
    if (this.problem.limits.areSet) {
      for (let hub = 0; hub < this.hubs.length; hub++) excess += this.excessOf(this.hubs[hub]);
    }
    return excess;
  }

  /** Changes the fine, between moves. */
  setFine(fine: number): void {
    this.fine = fine;
    this.cost = 0;
    for (const hub of this.hubs) this.cost += this.costOf(hub);
    this.budget.steps += this.hubs.length;
  }

  /** Takes a site from its hub. */
  take(site: number): void {
    const hub = this.#touch(this.hubs[this.hubOf[site]]);
    if (site >= this.movable) this.#tookPinned = true;
    this.#journal = withRoom(this.#journal, this.#journalSize + ENTRY_STRIDE);
    this.#journal[this.#journalSize + SITE] = site;
    this.#journal[this.#journalSize + HUB] = hub.index;
    this.#journalSize += ENTRY_STRIDE;
    this.#detach(site, hub);
    hub.load = hub.size === 0 ? 0 : hub.load - this.problem.demand[site];
    if (!hub.circle.restsOn(site)) return;
    hub.circle.release(this.problem, site);
    hub.stale = true;
  }

  /** Gives a taken site to a hub. */
  put(site: number, hub: Hub): void {
    const { x, y, demand } = this.problem;
    const { circle } = this.#touch(hub);
    this.#attach(site, hub);
    hub.load += demand[site];
    if (circle.a >= 0 && circle.distance2(x[site], y[site]) <= circle.radius2) return;
    circle.pivot(this.problem, site);
    hub.stale = true;
  }

  move(site: number, hub: Hub): void {
    this.take(site);
    this.put(site, hub);
  }

  /** Makes the hub's circle exact. A stale circle is only a lower bound. */
  refit(hub: Hub): void {
    if (!hub.stale) return;
    this.budget.steps += REFIT_STEPS + hub.circle.enclose(this.problem, hub.members, hub.size);
    hub.stale = false;
  }

  refitAll(): void {
    for (let k = 0; k < this.touchedCount; k++) this.refit(this.hubs[this.touched[k]]);
  }

  /** What the open move has added to the cost: exact after `refitAll`, and a lower bound before. */
  change(): number {
    let change = 0;
    for (let k = 0; k < this.touchedCount; k++) {
      const hub = this.hubs[this.touched[k]];
      change += this.costOf(hub) - hub.oldCost;
    }
    return change;
  }

  /** Ends the open move: keeps it if it adds less than `allowed` to the cost, and takes it back if not. */
  settle(allowed: number): boolean {
    let change = this.#tookPinned ? Infinity : this.change();
    this.#tookPinned = false;
    if (change < allowed) {
      this.refitAll();
      change = this.change();
    }
    const kept = change < allowed;
    if (kept) this.cost += change;
    else this.#undo();
    for (let k = 0; k < this.touchedCount; k++) this.hubs[this.touched[k]].touched = false;
    this.budget.steps += 5 * this.#journalSize;
    this.touchedCount = 0;
    this.#journalSize = 0;
    return kept;
  }

  #undo(): void {
    for (let entry = this.#journalSize - ENTRY_STRIDE; entry >= 0; entry -= ENTRY_STRIDE) {
      const site = this.#journal[entry + SITE];
      if (this.hubOf[site] >= 0) this.#detach(site, this.hubs[this.hubOf[site]]);
      this.#attach(site, this.hubs[this.#journal[entry + HUB]]);
    }
    for (let k = 0; k < this.touchedCount; k++) {
      const hub = this.hubs[this.touched[k]];
      hub.circle.copy(hub.oldCircle);
      hub.load = hub.oldLoad;
      hub.stale = false;
    }
  }

  #touch(hub: Hub): Hub {
    if (hub.touched) return hub;
    hub.touched = true;
    hub.oldCircle.copy(hub.circle);
    hub.oldLoad = hub.load;
    hub.oldCost = this.costOf(hub);
    this.touched[this.touchedCount++] = hub.index;
    return hub;
  }

  #attach(site: number, hub: Hub): void {
    if (hub.size === hub.members.length) hub.members = withRoom(hub.members, hub.size + 1);
    if (!hub.isUsed) this.used++;
    this.hubOf[site] = hub.index;
    this.#place[site] = hub.size;
    hub.members[hub.size++] = site;
  }

  #detach(site: number, hub: Hub): void {
    hub.size--;
    const last = hub.members[hub.size];
    hub.members[this.#place[site]] = last;
    this.#place[last] = this.#place[site];
    this.hubOf[site] = -1;
    if (!hub.isUsed) this.used--;
  }
}

/** Lists each hub's members, notes each site's place among them, and adds up the loads. */
function list(
  members: readonly Int32Array[],
  hubOf: Int32Array,
  demand: Float64Array,
  place: Int32Array,
  loads: Float64Array,
): void {
  const sizes = new Int32Array(members.length);
  for (let site = 0; site < hubOf.length; site++) {
    const hub = hubOf[site];
    if (hub < 0) continue;
    place[site] = sizes[hub]++;
    members[hub][place[site]] = site;
    loads[hub] += demand[site];
  }
}
