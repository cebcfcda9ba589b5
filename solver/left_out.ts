/** Why a layout leaves a site without a hub. */

import type { ExistingHub, Instance } from "../model/instance.ts";
import { type Assessment, isCounted, type Reason } from "../model/result.ts";
import { KdTree } from "./geometry/kd_tree.ts";
import { chord2, chordOf, SPOT_STRIDE } from "./geometry/space.ts";
import { curvatureOf, spotsOf, spotsOfEach } from "./problem/spots.ts";

const WIDER = 16;

/** The function that tells it of any such site. It may not know, where only the layout's own candidates are at hand. */
export function reasonsFor(instance: Instance, { hubs }: Assessment): (site: number) => Reason | undefined {
  const { x, y, demand, existing = [], candidates, areCandidatesPartial, maxHubs, maxLoad = Infinity } = instance;
  const { redundancy = 1, serve, budget } = instance;
  const capacityOf = (place: ExistingHub): number => place.maxLoad ?? maxLoad;
  const used = hubs.filter(isCounted);
  const [places, chosen] = [[...existing, ...candidates ?? []], used].map((some) => new Reachers(instance, some));
  const rest = serve !== undefined ? "share" : budget !== undefined && used.length < maxHubs ? "budget" : "count";
  return (site) => {
    const spot = spotsOf(instance, [x[site]], [y[site]]);
    const isFull = (hub: number): boolean => used[hub].load + demand[site] > capacityOf(used[hub]);
    const isBlocked = serve === undefined && chosen.has(1, spot, isFull);
    if (areCandidatesPartial) return isBlocked ? "capacity" : undefined;
    if (candidates && !places.has(redundancy, spot)) return "range";
    const isCarried = (!candidates && demand[site] <= maxLoad) ||
      (demand[site] <= places.largest &&
        places.has(1, spot, (place) => demand[site] <= capacityOf(places.listed[place])));
    return isBlocked || !isCarried ? "capacity" : rest;
  };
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
    const kdTree = this.#kdTree;
    const gap2 = (at: number): number => chord2(spot, 0, kdTree.spots, SPOT_STRIDE * at);
    const passes = (at: number): boolean => gap2(at) <= this.#ranges2[kdTree.order[at]] && test(kdTree.order[at]);
    if (this.listed.length === 0) return false;
    const nearest = kdTree.nearest(spot, 0, 0);
    if (wanted === 1 && passes(nearest)) return true;
    // The nearest ones mostly settle it, so the search widens step by step.
    for (
      let reach2 = gap2(nearest);
      reach2 <= this.#longest2;
      reach2 = Math.min(this.#longest2, WIDER * reach2 || this.#longest2)
    ) {
      const near = kdTree.findNear(spot, 0, reach2);
      if (kdTree.found.subarray(0, near).filter(passes).length >= wanted) return true;
      if (reach2 === this.#longest2 || near === this.listed.length) break;
    }
    return false;
  }
}
