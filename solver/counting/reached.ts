/** The most demand that one hub has in range. It errs to the side of more. */

import { EARTH_RADIUS } from "../../model/globe.ts";
import type { Candidate, Instance } from "../../model/instance.ts";
import { walkerOver } from "../../model/reach.ts";
import { KdTree } from "../geometry/kd_tree.ts";
import { chordOf, SPOT_STRIDE, X, Y, Z } from "../geometry/space.ts";
import { TreeStock } from "../geometry/stock.ts";
import { largestCoordinate } from "../problem/limits.ts";
import { curvatureOf, spotsOf, spotsOfEach } from "../problem/spots.ts";
import { extremesOf, picked } from "../run/arrays.ts";
import type { Budget } from "../run/budget.ts";
import type { Step } from "../run/step.ts";
import { capacitiesOf, type Loads, roundingOf } from "./count.ts";

/** Far more than the judge takes a chord to be off by: as a share of the largest coordinate, and at the least. */
const BLUR = 2 ** -38;
const LEAST_BLUR = 1e-140;
/** A box of centres is not halved once it is this small, as a share of the range. */
const SMALLEST = 1e-6;
/** A disk is measured only if it promises this share of the fullest so far. */
const PROMISING = 0.99;
/** The searches between two pauses. */
const SEARCHES = 64;

/** A box of centres: its middle, and then half of each side. */
type Box = readonly number[];

export class Reached {
  /** The most that any disk was found to hold. */
  found = 0;
  readonly #instance: Instance;
  readonly #budget: Budget;
  readonly #listed: readonly Candidate[];
  readonly #blur: number;
  readonly #centre = new Float64Array(SPOT_STRIDE);
  readonly #sites?: { readonly stock: TreeStock; readonly spots: Float64Array };

  constructor(instance: Instance, budget: Budget) {
    const { x, y, demand, existing = [], candidates = [], origin, links } = instance;
    this.#instance = instance;
    this.#budget = budget;
    this.#listed = [...existing, ...candidates];
    const largest = largestCoordinate({ ...instance, existing: this.#listed });
    this.#blur = BLUR * Math.max(largest, origin ? Math.PI * EARTH_RADIUS : 0) + LEAST_BLUR;
    if (links) return;
    const tree = new KdTree(spotsOf(instance, x, y));
    const stock = new TreeStock(tree, picked(new Float64Array(demand), tree.order), this.#centre);
    this.#sites = { stock, spots: tree.spots };
    budget.steps += 25 * x.length;
  }

  /**
   * The loads of the listed places, if no range is longer than `range`. Those keep their capacities that time ends on.
   */
  *onListed(range: number): Step<Loads> {
    const instance = this.#instance;
    const { links, demand, maxRadius = Infinity } = instance;
    const loads = capacitiesOf(instance);
    const ranges = this.#listed.map((place) => Math.min(place.maxRadius ?? maxRadius, range));
    const sums = new Float64Array(ranges.length).fill(links ? 0 : Infinity);
    const walk = links && walkerOver(links, this.#listed);
    for (let site = 0; walk && site < demand.length; site++) {
      walk(site, (place, length) => void (sums[place] += length <= ranges[place] ? demand[site] : 0));
      if (site % SEARCHES === 0) yield;
    }
    this.#budget.steps += links?.places.length ?? 0;
    const spots = spotsOfEach(instance, links ? [] : this.#listed);
    for (let place = 0; !links && place < ranges.length; place++) {
      this.#centre.set(spots.subarray(SPOT_STRIDE * place, SPOT_STRIDE * (place + 1)));
      sums[place] = this.#sumWithin(this.#chordOf(ranges[place]), loads.listed[place]);
      if (place % SEARCHES > 0) continue;
      if (this.#budget.used() >= 1) break;
      yield;
    }
    return { ...loads, listed: loads.listed.map((capacity, place) => Math.min(capacity, sums[place])) };
  }

  /**
   * An amount that no disk of a `range` holds more than, wherever it lies: at least `least`, and within `tolerance` of
   * the fullest. It halves boxes of centres. It is Infinity if a disk holds more than `most`, or the time ends.
   */
  *anywhere(range: number, least: number, most: number, tolerance: number): Step<number> {
    const chord = this.#chordOf(range);
    if (chord === Infinity) return Infinity;
    const isGlobe = this.#instance.origin !== undefined;
    const centre = this.#centre;
    const boxes = [this.#boxAround(isGlobe ? chord : 0)];
    let ceiling = least;
    for (let turn = 1; boxes.length > 0; turn++) {
      const box = boxes.pop()!;
      if (turn % SEARCHES === 0) yield;
      if (this.found > most || (turn % SEARCHES === 0 && this.#budget.used() >= 1)) return Infinity;
      const span = Math.hypot(box[SPOT_STRIDE + X], box[SPOT_STRIDE + Y], box[SPOT_STRIDE + Z]);
      const altitude = isGlobe ? Math.hypot(box[X], box[Y], box[Z]) - EARTH_RADIUS : 0;
      if (Math.abs(altitude) > span + this.#blur) continue;
      centre.set(box.slice(0, SPOT_STRIDE));
      ceiling = Math.max(ceiling, (1 + tolerance) * this.found);
      const held = this.#sumWithin(chord + span, Infinity);
      if (held <= ceiling) continue;
      if (span < SMALLEST * chord + this.#blur) {
        ceiling = held;
        continue;
      }
      boxes.push(...halvesOf(box));
      // On an even field, the disk itself holds that share of the wider one.
      if (held * (chord / (chord + span)) ** 2 < PROMISING * this.found) continue;
      for (let axis = X; axis <= Z; axis++) centre[axis] /= 1 + altitude / EARTH_RADIUS || 1;
      this.found = Math.max(this.found, this.#sumWithin(chord, Infinity));
    }
    return Math.max(ceiling, this.found);
  }

  #chordOf(range: number): number {
    return chordOf(curvatureOf(this.#instance), range) + this.#blur;
  }

  #sumWithin(chord: number, enough: number): number {
    const { stock } = this.#sites!;
    const sum = stock.sumNear(0, chord * chord, enough);
    this.#budget.steps += 10 + stock.work;
    return sum * (1 + roundingOf(this.#instance));
  }

  /** In a plane, a centre outside the sites' box holds no more than the nearest one inside. */
  #boxAround(margin: number): Box {
    const { spots } = this.#sites!;
    const ends = [X, Y, Z].map((axis) => extremesOf(spots.filter((_, at) => at % SPOT_STRIDE === axis)));
    return [...ends.map(([low, high]) => (low + high) / 2), ...ends.map(([low, high]) => (high - low) / 2 + margin)];
  }
}

function halvesOf(box: Box): Box[] {
  const sides = box.slice(SPOT_STRIDE);
  const axis = sides.indexOf(Math.max(...sides));
  const half = sides[axis] / 2;
  return [-half, half].map((shift) => box.with(axis, box[axis] + shift).with(SPOT_STRIDE + axis, half));
}
