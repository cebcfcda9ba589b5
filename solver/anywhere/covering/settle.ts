import { AnchoredCircle } from "../../geometry/anchor.ts";
import { newCircle } from "../../geometry/cap.ts";
import type { Circle } from "../../geometry/circle.ts";
import { chord2, chordOf, lift, SPOT_STRIDE } from "../../geometry/space.ts";
import { KdTree } from "../../geometry/kd_tree.ts";
import { indices } from "../../run/arrays.ts";
import { Marks } from "../../run/marks.ts";
import { type Fitted, UNSERVED } from "../partition/layout.ts";
import type { Sites } from "./sites.ts";
import { placesOf } from "./targets.ts";

/** A hub is nearer only by more than rounding, so that a tie moves nothing. */
const NEARER = 1 - 1e-12;
/** What a round takes for each hub, and to look for the hub of a site that has none. */
const HUB_STEPS = 60;
const ADMITTING_STEPS = 10;
/** Only a capacity leaves a hub with more rivals than this. The work is then quadratic, and ends with the budget. */
const MANY_RIVALS = 200;

/** Hubs in their places, and each site's hub in tree order. */
export interface Seating {
  readonly centres: Float64Array;
  readonly hubOfSite: Int32Array;
}

export interface Cover extends Fitted, Seating {}

/**
 * Moves each new hub to the centre of its sites and each site to its nearest hub with room, in turn. No step lengthens
 * the largest radius, or serves less.
 */
export class Settling {
  readonly #sites: Sites;
  readonly #hubOf: Int32Array;
  readonly #circles: Circle[];
  readonly #centres: Float64Array;
  /** The squared chord from each hub to its farthest site. */
  readonly #reaches2: Float64Array;
  readonly #loads: Float64Array;
  /** The hub h has the members from `#firsts[h]` up to `#firsts[h + 1]`. */
  readonly #firsts: Int32Array;
  readonly #members: Int32Array;
  /** The hubs whose sites have changed since they were centred, and those that were centred last. */
  #stale: Marks;
  #moved: Marks;
  /** The hubs that are used, in the order of a tree over their places. */
  #used!: Int32Array;
  #kdTree!: KdTree;
  readonly #gaps2: Float64Array;

  /** It takes `hubOf` over, which is in tree order. */
  constructor(sites: Sites, hubOf: Int32Array) {
    const { curvature, existing } = sites.problem;
    const count = Math.max(1, existing.length, hubOf.reduce((most, hub) => Math.max(most, hub)) + 1);
    this.#sites = sites;
    this.#hubOf = hubOf;
    this.#circles = Array.from(
      { length: count },
      (_, hub) => hub < existing.length ? new AnchoredCircle(curvature, existing[hub]) : newCircle(curvature),
    );
    this.#centres = new Float64Array(SPOT_STRIDE * count);
    this.#reaches2 = new Float64Array(count);
    this.#loads = new Float64Array(count);
    this.#gaps2 = new Float64Array(count);
    this.#firsts = new Int32Array(count + 2);
    this.#members = new Int32Array(sites.count);
    this.#stale = new Marks(count);
    this.#moved = new Marks(count);
    for (let hub = 0; hub < count; hub++) this.#stale.mark(hub);
    this.centre();
  }

  /** Whether the last `reassign` moved no site. */
  get isAtRest(): boolean {
    return this.#stale.count === 0;
  }

  get largestRadius2(): number {
    return this.#circles.reduce((most, { radius2 }) => Math.max(most, radius2), 0);
  }

  /** Moves each new hub to the centre of the smallest circle about its sites. */
  centre(): void {
    const sites = this.#sites;
    const { budget, problem: { curvature }, kdTree: { spots } } = sites;
    const firsts = this.#firsts;
    const centres = this.#centres;
    this.#group();
    [this.#moved, this.#stale] = [this.#stale, this.#moved];
    this.#stale.clear();
    for (const hub of this.#moved.list.subarray(0, this.#moved.count)) {
      const members = this.#members.subarray(firsts[hub], firsts[hub + 1]);
      const circle = this.#circles[hub];
      circle.clear();
      budget.steps += HUB_STEPS + members.length + circle.enclose(sites, members, members.length);
      lift(curvature, circle.x, circle.y, centres, SPOT_STRIDE * hub);
      let reach2 = 0;
      for (let index = 0; index < members.length; index++) {
        reach2 = Math.max(reach2, chord2(spots, SPOT_STRIDE * members[index], centres, SPOT_STRIDE * hub));
      }
      this.#reaches2[hub] = reach2;
    }
    const used = this.#usedHubs();
    this.#kdTree = new KdTree(placesOf(centres, used));
    this.#used = this.#kdTree.order.map((at) => used[at]);
    budget.steps += HUB_STEPS * used.length + sites.count;
  }

  /** The existing hubs, and the new ones that had sites when they were last grouped. */
  #usedHubs(): Int32Array {
    const { existing } = this.#sites.problem;
    const firsts = this.#firsts;
    return indices(this.#circles.length).filter((hub) => hub < existing.length || firsts[hub + 1] > firsts[hub]);
  }

  #group(): void {
    const { demand } = this.#sites;
    const hubOf = this.#hubOf;
    const firsts = this.#firsts.fill(0);
    const loads = this.#loads.fill(0);
    for (let site = 0; site < hubOf.length; site++) if (hubOf[site] !== UNSERVED) firsts[hubOf[site] + 2]++;
    for (let hub = 2; hub < firsts.length; hub++) firsts[hub] += firsts[hub - 1];
    for (let site = 0; site < hubOf.length; site++) {
      if (hubOf[site] === UNSERVED) continue;
      this.#members[firsts[hubOf[site] + 1]++] = site;
      loads[hubOf[site]] += demand[site];
    }
  }

  /** Moves each site to its nearest hub with room. With `isThrifty`, only where that adds nothing to the cost. */
  reassign(isThrifty: boolean): void {
    const { budget } = this.#sites;
    const kdTree = this.#kdTree;
    const gaps2 = this.#gaps2;
    for (const hub of this.#used) {
      // A hub that is nearer to one of this hub's sites is within twice its radius.
      const near = kdTree.findNear(this.#centres, SPOT_STRIDE * hub, 4 * this.#reaches2[hub]);
      const rivals = kdTree.found.subarray(0, near);
      budget.steps += HUB_STEPS + kdTree.work;
      let isRestless = false;
      for (let index = 0; index < near; index++) {
        const rival = rivals[index] = this.#used[rivals[index]];
        gaps2[rival] = chord2(this.#centres, SPOT_STRIDE * hub, this.#centres, SPOT_STRIDE * rival);
        isRestless ||= this.#moved.has(rival);
      }
      if (!isRestless || near === 1) continue;
      this.#giveAway(hub, rivals.sort((p, q) => gaps2[p] - gaps2[q]), isThrifty);
      if (near > MANY_RIVALS && budget.expired) return;
    }
  }

  /** `rivals` are in the order of their `#gaps2` from the hub. */
  #giveAway(hub: number, rivals: Int32Array, isThrifty: boolean): void {
    const { demand, budget, kdTree: { spots }, problem: { limits, loadCost } } = this.#sites;
    const centres = this.#centres;
    const loads = this.#loads;
    const gaps2 = this.#gaps2;
    const capacity = limits.load;
    let work = 0;
    for (let index = this.#firsts[hub]; index < this.#firsts[hub + 1]; index++) {
      const site = this.#members[index];
      if (isThrifty && loadCost * demand[site] > 0) continue;
      const own2 = chord2(spots, SPOT_STRIDE * site, centres, SPOT_STRIDE * hub);
      let least = NEARER * own2;
      let nearest = hub;
      for (let at = 0; at < rivals.length && gaps2[rivals[at]] < 4 * own2; at++, work++) {
        const rival = rivals[at];
        const distance2 = chord2(spots, SPOT_STRIDE * site, centres, SPOT_STRIDE * rival);
        if (distance2 >= least || loads[rival] + demand[site] > capacity) continue;
        if (isThrifty && distance2 > this.#reaches2[rival]) continue;
        least = distance2;
        nearest = rival;
      }
      if (nearest !== hub) this.#move(site, nearest);
    }
    budget.steps += work + 4 * rivals.length;
  }

  /** Gives each site that has no hub to the nearest with room, within the squared radius `most`. */
  admit(most: number): void {
    const { demand, budget, kdTree: { spots }, problem: { limits, curvature } } = this.#sites;
    const kdTree = this.#kdTree;
    const used = this.#used;
    const loads = this.#loads;
    const reach2 = most < 0 || used.length === 0 ? -1 : chordOf(curvature, Math.sqrt(most)) ** 2;
    const mostRoom = limits.load - used.reduce((least, hub) => Math.min(least, loads[hub]), Infinity);
    let guess = 0;
    for (let site = 0; site < demand.length && reach2 >= 0; site++) {
      if (this.#hubOf[site] !== UNSERVED || demand[site] > mostRoom) continue;
      guess = kdTree.nearest(spots, SPOT_STRIDE * site, guess);
      budget.steps += ADMITTING_STEPS;
      if (chord2(spots, SPOT_STRIDE * site, kdTree.spots, SPOT_STRIDE * guess) > reach2) continue;
      const hub = loads[used[guess]] + demand[site] <= limits.load ? used[guess] : this.#withRoom(site, reach2);
      if (hub !== UNSERVED) this.#move(site, hub);
    }
  }

  /** Any hub within reach that has room for a site. The next round finds the nearest. */
  #withRoom(site: number, reach2: number): number {
    const { demand, budget, kdTree: { spots }, problem: { limits } } = this.#sites;
    if (this.#used.length > MANY_RIVALS && budget.expired) return UNSERVED;
    const near = this.#kdTree.findNear(spots, SPOT_STRIDE * site, reach2);
    budget.steps += this.#kdTree.work;
    for (let index = 0; index < near; index++) {
      const hub = this.#used[this.#kdTree.found[index]];
      if (this.#loads[hub] + demand[site] <= limits.load) return hub;
    }
    return UNSERVED;
  }

  #move(site: number, hub: number): void {
    const from = this.#hubOf[site];
    if (from !== UNSERVED) {
      this.#loads[from] -= this.#sites.demand[site];
      this.#stale.mark(from);
    }
    this.#loads[hub] += this.#sites.demand[site];
    this.#stale.mark(hub);
    this.#hubOf[site] = hub;
  }

  /** The layout as it stands, without the new hubs that have no site. This ends the settling. */
  toCover(): Cover {
    const { problem, kdTree: { order } } = this.#sites;
    this.#group();
    const used = this.#usedHubs();
    const numbers = new Int32Array(this.#circles.length);
    used.forEach((hub, number) => numbers[hub] = number);
    const hubOfSite = this.#hubOf.map((hub) => hub === UNSERVED ? hub : numbers[hub]);
    const hubs = Array.from(used.length > 0 ? used : [0], (hub) => {
      const circle = this.#circles[hub];
      if (circle.a >= 0) [circle.a, circle.b, circle.c] = [order[circle.a], order[circle.b], order[circle.c]];
      return { circle, load: this.#loads[hub], isUsed: true };
    });
    const hubOf = this.#sites.inInstanceOrder(hubOfSite);
    return { problem, hubs, hubOf, hubOfSite, centres: placesOf(this.#centres, used) };
  }
}
