import { pointOf } from "../../../model/globe.ts";
import { type Instance, totalWeightOf, weightsOf } from "../../../model/instance.ts";
import type { TightLayout } from "../../../model/layout.ts";
import type { Point } from "../../../model/point.ts";
import { KdTree } from "../../geometry/kd_tree.ts";
import { arc2, chord2, chordOf, SPOT_STRIDE, X, Y, Z } from "../../geometry/space.ts";
import { blurOf } from "../../problem/limits.ts";
import { curvatureOf, spotsOf, spotsOfEach } from "../../problem/spots.ts";
import { indices, picked } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import { Weber } from "./weber.ts";

/** A limit is kept by this share, and a range on the Earth by so many kilometres, so that no rounding breaks it. */
const SURE = 1 - 1e-9;
const EARTH_BLUR = 1e-7;
/** The hubs that one move concerns. */
const REGION = 7;
/** Rounds end once one saves less than this share: for a move, for all hubs at first, and at the end. */
const ROUGH = 3e-4;
const FINE = 1e-5;
const FINEST = 1e-13;
const MOST_ROUNDS = 300;
/** The moves end after this many for each hub without a gain, or at this share of the budget. */
const PATIENCE = 400;
const MOVING = 0.9;
/** Hubs with more sites than this each gain more by rounds than by moves. */
const MOST_MOVED = 500;
/** A landing for a hub that has not moved, and for one that stands on no site. */
const UNMOVED = -2;
const AFLOAT = -1;

/**
 * Hubs that stand anywhere, on their way to the least distance. Sites go to the nearest hub and hubs towards the median
 * of their sites, in turn (Cooper). A move puts one hub elsewhere among its neighbours, and is kept if those then
 * settle better.
 */
export class Medians {
  readonly #instance: Instance;
  readonly #start: TightLayout;
  readonly #budget: Budget;
  readonly #random: Random;
  readonly #curvature: number;
  readonly #spots: Float64Array;
  readonly #weights: Float64Array;
  readonly #weber: Weber;
  readonly #hubs: Float64Array;
  /** The site that each hub stands on exactly. */
  readonly #landings: Int32Array;
  readonly #ranges: Float64Array;
  readonly #rooms: Float64Array;
  readonly #members: Int32Array[];
  readonly #hubOf: Int32Array;
  /** Scratch, 0 between uses. */
  readonly #ends: Int32Array;
  /** Each site's weight × length, and their sum. */
  readonly #fares: Float64Array;
  #total = 0;

  /** `start` must keep the limits. */
  constructor(instance: Instance, start: TightLayout, budget: Budget, random: Random) {
    const { x, y, origin, existing = [], maxRadius = Infinity, maxLoad = Infinity, demand } = instance;
    const curvature = this.#curvature = curvatureOf(instance);
    const blur = origin ? EARTH_BLUR : blurOf(instance);
    const sureChord = (range: number): number => SURE * chordOf(curvature, range) - blur;
    this.#instance = instance;
    this.#start = start;
    this.#budget = budget;
    this.#random = random;
    this.#spots = spotsOf(instance, x, y);
    this.#weights = weightsOf(instance);
    this.#weber = new Weber(this.#spots, this.#weights, curvature, Math.max(Number.MIN_VALUE, sureChord(maxRadius)));
    this.#hubs = spotsOfEach(instance, start.hubs);
    this.#landings = new Int32Array(start.hubs.length).fill(UNMOVED);
    this.#ranges = Float64Array.from(start.hubs, (_, hub) => sureChord(existing[hub]?.maxRadius ?? maxRadius));
    this.#rooms = Float64Array.from(start.hubs, (_, hub) => SURE * (existing[hub]?.maxLoad ?? maxLoad));
    this.#members = start.hubs.map(() => new Int32Array(0));
    this.#hubOf = start.assignment.map((hub) => hub - 1);
    this.#ends = new Int32Array(start.hubs.length);
    this.#fares = new Float64Array(x.length);
    this.#hubOf.forEach((hub, site) => this.#rooms[hub] -= demand[site]);
    this.#group(indices(start.hubs.length), indices(x.length));
    this.#measure(indices(x.length));
  }

  get meanDistance(): number {
    return this.#total / totalWeightOf(this.#instance);
  }

  /** Without the new hubs that have lost all of their sites. */
  get layout(): TightLayout {
    const { x, y, origin, existing = [] } = this.#instance;
    const numbers = new Int32Array(this.#members.length);
    const hubs: Point[] = [];
    this.#landings.forEach((site, hub) => {
      if (hub >= existing.length && this.#members[hub].length === 0) return;
      const [east, north, up] = this.#hubs.subarray(SPOT_STRIDE * hub);
      const afloat = origin ? pointOf({ x: east, y: north, z: up }) : { x: east, y: north };
      numbers[hub] = hubs.push(
        site === UNMOVED ? this.#start.hubs[hub] : site === AFLOAT ? afloat : { x: x[site], y: y[site] },
      );
    });
    return { hubs, assignment: this.#hubOf.map((hub) => numbers[hub]) };
  }

  *search(): Step {
    const budget = this.#budget;
    const [all, sites] = [indices(this.#members.length), indices(this.#hubOf.length)];
    yield* this.#settle(all, sites, FINE);
    const patience = sites.length > MOST_MOVED * all.length || all.length === 1 ? 0 : PATIENCE * all.length;
    for (let failures = 0; failures < patience && this.#total > 0 && budget.used() < MOVING; yield) {
      failures = (yield* this.#move()) ? 0 : failures + 1;
    }
    yield* this.#settle(all, sites, FINEST);
  }

  /** Returns whether it has saved anything. If not, all is as it was. */
  *#move(): Step<boolean> {
    const random = this.#random;
    const region = this.#regionAbout(random.below(this.#members.length));
    const sites = Int32Array.from(Array.from(region).flatMap((hub) => Array.from(this.#members[hub])));
    const mover = region[random.below(region.length)];
    if (mover < (this.#instance.existing?.length ?? 0) || sites.length === 0) return false;
    const undo = this.#snapshot(region, sites);
    const before = this.#total;
    const site = sites[random.below(sites.length)];
    this.#hubs.set(this.#spots.subarray(SPOT_STRIDE * site, SPOT_STRIDE * (site + 1)), SPOT_STRIDE * mover);
    this.#landings[mover] = site;
    const isKept = this.#deal(region, sites, mover) && (yield* this.#settle(region, sites, ROUGH)) < SURE * before;
    if (!isKept) undo();
    return isKept;
  }

  /** A hub, and those that are nearest to it. */
  #regionAbout(hub: number): Int32Array {
    const hubs = this.#hubs;
    const gaps2 = new Float64Array(this.#members.length).map((_, other) =>
      chord2(hubs, SPOT_STRIDE * hub, hubs, SPOT_STRIDE * other)
    );
    this.#budget.steps += gaps2.length;
    return new Int32Array(Math.min(REGION, gaps2.length)).map(() => {
      let nearest = 0;
      for (let other = 1; other < gaps2.length; other++) if (gaps2[other] < gaps2[nearest]) nearest = other;
      gaps2[nearest] = Infinity;
      return nearest;
    });
  }

  /** Returns the function that puts some hubs and their sites back as they are now. */
  #snapshot(region: Int32Array, sites: Int32Array): () => void {
    const hubs = Array.from(region, (hub) => ({
      spot: this.#hubs.slice(SPOT_STRIDE * hub, SPOT_STRIDE * (hub + 1)),
      landing: this.#landings[hub],
      room: this.#rooms[hub],
      members: this.#members[hub],
    }));
    const [fares, total] = [picked(this.#fares, sites), this.#total];
    return () => {
      region.forEach((hub, at) => {
        this.#hubs.set(hubs[at].spot, SPOT_STRIDE * hub);
        ({ landing: this.#landings[hub], room: this.#rooms[hub], members: this.#members[hub] } = hubs[at]);
        for (const site of this.#members[hub]) this.#hubOf[site] = hub;
      });
      sites.forEach((site, at) => this.#fares[site] = fares[at]);
      this.#total = total;
    };
  }

  /**
   * Takes turns among some hubs and their sites, until a round saves less than a share of their fares. Returns all
   * fares.
   */
  *#settle(region: Int32Array, sites: Int32Array, least: number): Step<number> {
    const firstNew = this.#instance.existing?.length ?? 0;
    let last = Infinity;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      for (const hub of region) {
        const members = this.#members[hub];
        if (hub < firstNew || !this.#weber.step(this.#hubs, SPOT_STRIDE * hub, members)) continue;
        this.#landings[hub] = this.#weber.landing;
      }
      this.#deal(region, sites, -1);
      const own = this.#measure(sites);
      this.#budget.steps += 100 + 8 * sites.length;
      if (own >= (1 - least) * last || this.#budget.used() >= 1) break;
      last = own;
      yield;
    }
    return this.#total;
  }

  /**
   * Gives each site the nearest of some hubs, if that can take it. Returns whether all are in range, which those of a
   * hub that has been `moved` may not be.
   */
  #deal(region: Int32Array, sites: Int32Array, moved: number): boolean {
    const [spots, hubs, hubOf, rooms, ranges] = [this.#spots, this.#hubs, this.#hubOf, this.#rooms, this.#ranges];
    const { demand } = this.#instance;
    const tree = new KdTree(
      picked(hubs, Array.from(region).flatMap((hub) => [X, Y, Z].map((axis) => SPOT_STRIDE * hub + axis))),
    );
    const slotOf = new Map(Array.from(tree.order, (at, slot) => [region[at], slot]));
    let isInRange = true;
    for (let index = 0; index < sites.length; index++) {
      const site = sites[index];
      const from = hubOf[site];
      const hub = region[tree.order[tree.nearest(spots, SPOT_STRIDE * site, slotOf.get(from)!)]];
      const fits = hub !== from && demand[site] <= rooms[hub] &&
        Math.sqrt(chord2(spots, SPOT_STRIDE * site, hubs, SPOT_STRIDE * hub)) <= ranges[hub];
      if (fits) {
        rooms[from] += demand[site];
        rooms[hub] -= demand[site];
        hubOf[site] = hub;
      } else if (from === moved) {
        isInRange &&= Math.sqrt(chord2(spots, SPOT_STRIDE * site, hubs, SPOT_STRIDE * from)) <= ranges[from];
      }
    }
    this.#group(region, sites);
    return isInRange;
  }

  /** Lists the members of some hubs, which are just those `sites`. */
  #group(region: Int32Array, sites: Int32Array): void {
    const hubOf = this.#hubOf;
    const ends = this.#ends;
    const grouped = new Int32Array(sites.length);
    for (let index = 0; index < sites.length; index++) ends[hubOf[sites[index]]]++;
    let start = 0;
    for (const hub of region) {
      this.#members[hub] = grouped.subarray(start, start + ends[hub]);
      ends[hub] = start;
      start += this.#members[hub].length;
    }
    for (let index = 0; index < sites.length; index++) grouped[ends[hubOf[sites[index]]]++] = sites[index];
    for (const hub of region) ends[hub] = 0;
  }

  /** Brings the fares of some sites up to date, and returns their sum. */
  #measure(sites: Int32Array): number {
    let sum = 0;
    let before = 0;
    for (let index = 0; index < sites.length; index++) {
      const site = sites[index];
      const chord = Math.sqrt(chord2(this.#spots, SPOT_STRIDE * site, this.#hubs, SPOT_STRIDE * this.#hubOf[site]));
      before += this.#fares[site];
      sum += this.#fares[site] = this.#weights[site] *
        (this.#curvature === 0 ? chord : Math.sqrt(arc2(this.#curvature, chord)));
    }
    this.#total = sites.length === this.#fares.length ? sum : this.#total + sum - before;
    return sum;
  }
}
