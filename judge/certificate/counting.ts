/** The check of a certificate that counts: its hubs cannot carry and reach enough, even if no two shared a site. */

import type { Certificate, CountingArgument } from "../../model/certificate.ts";
import { EARTH_RADIUS } from "../../model/globe.ts";
import { type Candidate, type Instance, totalDemandOf } from "../../model/instance.ts";
import { walkerOver } from "../../model/reach.ts";
import { count, figure } from "../../model/wording.ts";
import { Ranges, type Spot } from "../ranges.ts";
import { type Meter, Refusal } from "./refusal.ts";

/** More than a sum can lose to underflow. */
const LOST = 1e-280;
const BOX_STEPS = 50;

export function checkCounting(instance: Instance, certificate: Certificate, meter: Meter): void {
  const { goal, existing = [], candidates, maxHubs, serve = 100, maxLoad = Infinity, maxRadius = Infinity } = instance;
  const { lowerBound, mostDemand = Infinity, leastRange } = certificate;
  if (goal !== "fewestHubs" && goal !== "mostDemand" && goal !== "leastRange") {
    throw new Refusal("does not hold: counting bounds only the hubs, the demand or the range");
  }
  if (goal === "fewestHubs" ? lowerBound === 0 : certificate[goal] === undefined) return;
  const listed = [...existing, ...candidates ?? []];
  const rounding = 2 * Number.EPSILON * (instance.x.length + listed.length + 16);
  const total = totalDemandOf(instance);
  const hubs = goal === "fewestHubs" ? Math.ceil(lowerBound) - 1 : maxHubs - existing.length;
  const range = goal === "leastRange" ? leastRange! : Infinity;
  const { mostLoad = 0 } = certificate.proof as CountingArgument;
  const sites = new Sites(instance, listed, meter);

  function servedWith(reached: readonly number[]): number {
    const loads = listed.map((place, index) => Math.min(total, place.maxLoad ?? maxLoad, reached[index]));
    const [standing, offered] = [loads.slice(0, existing.length), loads.slice(existing.length)];
    const added = candidates
      ? Math.min(sumOf(offered.toSorted((p, q) => q - p).slice(0, hubs)), boughtBy(instance, offered, rounding))
      : hubs * mostLoad;
    return (sumOf(standing) + added) * (1 + rounding) + LOST;
  }
  const isProved = (served: number): boolean =>
    goal === "mostDemand" ? served <= mostDemand : served < total * (1 - rounding) * serve / 100;
  // Where the capacities say it all, no range need be measured.
  if (!isProved(servedWith(listed.map(() => Infinity)))) {
    const served = servedWith(sites.reachedBy(listed.map((place) => Math.min(place.maxRadius ?? maxRadius, range))));
    if (!isProved(served)) {
      throw new Refusal(`does not hold: ${count(hubs, "new hub")} may serve ${figure(served, 15)}`);
    }
  }
  if (candidates || hubs === 0 || mostLoad >= Math.min(total, maxLoad)) return;
  if (sites.mayFillDisk(Math.min(maxRadius, range), mostLoad)) {
    throw new Refusal(`does not hold: a hub may have more than ${figure(mostLoad, 15)} in range`);
  }
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The most load that the budget buys, where a part of a hub costs its part of the price. */
function boughtBy({ budget, candidates, fixedCost }: Instance, loads: readonly number[], rounding: number): number {
  if (budget === undefined) return Infinity;
  const offers = loads.map((load, index) => ({ load, price: candidates![index].fixedCost ?? fixedCost }))
    .filter(({ load }) => load > 0).sort((p, q) => p.price / p.load - q.price / q.load);
  let [left, served] = [budget * (1 + rounding), 0];
  for (const { load, price } of offers) {
    served += price <= left ? load : load * (left / price);
    left = Math.max(0, left - price);
  }
  return served;
}

/** The demand about any spot. Its tree is made when it is first wanted. */
class Sites {
  readonly #instance: Instance;
  readonly #listed: readonly Candidate[];
  readonly #meter: Meter;
  #tree?: Ranges;

  constructor(instance: Instance, listed: readonly Candidate[], meter: Meter) {
    this.#instance = instance;
    this.#listed = listed;
    this.#meter = meter;
  }

  get #ranges(): Ranges {
    const { x, y, demand } = this.#instance;
    if (this.#tree) return this.#tree;
    const sites = Array.from(x, (own, site) => ({ x: own, y: y[site] }));
    return this.#tree = new Ranges(this.#instance, sites, sites.map(() => 0), demand);
  }

  #sumWithin(spot: Spot, chord: number): number {
    const ranges = this.#ranges;
    ranges.work = 0;
    const sum = ranges.weightWithin(spot, chord + ranges.blur);
    this.#meter.add(ranges.work);
    return sum;
  }

  /** The demand that each listed place has within its range. */
  reachedBy(ranges: readonly number[]): number[] {
    const { links, demand } = this.#instance;
    if (!links) {
      const { blur } = new Ranges(this.#instance, this.#listed, ranges);
      return this.#listed.map(({ x, y }, place) =>
        this.#sumWithin(this.#ranges.spotOf(x, y), this.#ranges.chordOf(ranges[place]) + blur)
      );
    }
    const [walk, sums] = [walkerOver(links, this.#listed), ranges.map(() => 0)];
    for (let site = 0; site < demand.length; site++) {
      walk(site, (place, length) => void (sums[place] += length <= ranges[place] ? demand[site] : 0));
    }
    this.#meter.add(links.places.length);
    return sums;
  }

  /** Whether it fails to rule out a disk with more than `most`, by halving the box that its centre could lie in. */
  mayFillDisk(range: number, most: number): boolean {
    const ranges = this.#ranges;
    const chord = ranges.chordOf(range);
    const isGlobe = this.#instance.origin !== undefined;
    // In a plane, a centre outside the sites' box has no more in range than the nearest one inside.
    const margin = isGlobe ? chord : 0;
    const { least, most: greatest } = ranges.box;
    const boxes = [[least.map((end) => end - margin), greatest.map((end) => end + margin)]];
    for (let box = boxes.pop(); box && chord < Infinity; box = boxes.pop()) {
      const [low, high] = box;
      const sides = high.map((end, axis) => end - low[axis]);
      const middle: Spot = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2];
      const span = Math.hypot(...sides) / 2 + ranges.blur;
      this.#meter.add(BOX_STEPS);
      if (isGlobe && Math.abs(Math.hypot(...middle) - EARTH_RADIUS) > span) continue;
      if (this.#sumWithin(middle, chord + span) <= most) continue;
      if (span <= 2 * ranges.blur) return true;
      const axis = sides.indexOf(Math.max(...sides));
      boxes.push([low, high.with(axis, middle[axis])], [low.with(axis, middle[axis]), high]);
    }
    return chord === Infinity;
  }
}
