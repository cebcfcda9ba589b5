/** Why a layout leaves a site without a hub. */

import type { ExistingHub, Instance } from "../model/instance.ts";
import { type Assessment, isCounted, type Reason } from "../model/result.ts";
import { KdTree } from "./geometry/kd_tree.ts";
import { chord2, chordOf, SPOT_STRIDE } from "./geometry/space.ts";
import { curvatureOf, spotsOf, spotsOfEach } from "./problem/spots.ts";

/** The function that tells it of any such site. It may not know, where only the layout's own candidates are at hand. */
export function reasonsFor(instance: Instance, { hubs }: Assessment): (site: number) => Reason | undefined {
  const { x, y, demand, existing = [], candidates, areCandidatesPartial, maxHubs, maxLoad = Infinity } = instance;
  const { redundancy = 1, serve, budget } = instance;
  const capacityOf = (place: ExistingHub): number => place.maxLoad ?? maxLoad;
  const used = hubs.filter(isCounted);
  const [places, chosen] = [[...existing, ...candidates ?? []], used].map((some) => new Reachers(instance, some));
  const mayBeFull = used.some((hub) => capacityOf(hub) < Infinity);
  const rest = serve !== undefined ? "share" : budget !== undefined && used.length < maxHubs ? "budget" : "count";
  function reasonFor(site: number): Reason | undefined {
    const spot = spotsOf(instance, [x[site]], [y[site]]);
    const isFull = (hub: number): boolean => used[hub].load + demand[site] > capacityOf(used[hub]);
    const isBlocked = serve === undefined && mayBeFull && chosen.has(1, spot, isFull);
    if (areCandidatesPartial) return isBlocked ? "capacity" : undefined;
    if (candidates && !places.has(redundancy, spot)) return "range";
    const isCarried = (!candidates && demand[site] <= maxLoad) ||
      (demand[site] <= places.largest &&
        places.has(1, spot, (place) => demand[site] <= capacityOf(places.listed[place])));
    return isBlocked || !isCarried ? "capacity" : rest;
  }
  // Each output asks again.
  const known = new Array<Reason | undefined>(x.length);
  return (site) => known[site] ??= reasonFor(site);
}

/** Places, and which of them have a spot in range. */
class Reachers {
  readonly listed: readonly ExistingHub[];
  /** Their largest capacity. */
  readonly largest: number;
  readonly #kdTree: KdTree;
  readonly #ranges2: Float64Array;
  readonly #longest2: number;

  constructor(instance: Instance, listed: readonly ExistingHub[]) {
    const { maxRadius = Infinity, maxLoad = Infinity } = instance;
    this.listed = listed;
    this.largest = listed.reduce((most, place) => Math.max(most, place.maxLoad ?? maxLoad), -1);
    this.#kdTree = new KdTree(spotsOfEach(instance, listed));
    this.#ranges2 = Float64Array.from(
      listed,
      (place) => chordOf(curvatureOf(instance), place.maxRadius ?? maxRadius) ** 2,
    );
    this.#longest2 = this.#ranges2.reduce((most, range2) => Math.max(most, range2), 0);
  }

  /** Whether so many of them reach the spot, and pass a `test`. */
  has(wanted: number, spot: Float64Array, test: (place: number) => boolean = () => true): boolean {
    const { spots, order } = this.#kdTree;
    return this.#kdTree.some(
      spot,
      this.#longest2,
      (at) => chord2(spot, 0, spots, SPOT_STRIDE * at) <= this.#ranges2[order[at]] && test(order[at]) && --wanted === 0,
    );
  }
}
