/** Why a layout leaves a site without a hub. */

import type { ExistingHub, Instance } from "../model/instance.ts";
import { type Links, walkerOver } from "../model/reach.ts";
import { type Assessment, isCounted, type Reason } from "../model/result.ts";
import { KdTree } from "./geometry/kd_tree.ts";
import { chord2, chordOf, SPOT_STRIDE } from "./geometry/space.ts";
import { curvatureOf, spotsOf, spotsOfEach } from "./problem/spots.ts";

/** The function that tells it of any such site. It may not know, where only the layout's own candidates are at hand. */
export function reasonsFor(instance: Instance, { hubs }: Assessment): (site: number) => Reason | undefined {
  const { x, links, demand, existing = [], candidates, areCandidatesPartial, maxHubs, maxLoad = Infinity } = instance;
  const { redundancy = 1, serve, budget } = instance;
  const capacityOf = (place: ExistingHub): number => place.maxLoad ?? maxLoad;
  const used = hubs.filter(isCounted);
  const listed = [...existing, ...candidates ?? []];
  const largest = listed.reduce((most, place) => Math.max(most, capacityOf(place)), -1);
  const [anyListed, anyUsed] = [listed, used].map((some) =>
    links ? byLinks(instance, links, some) : byGeometry(instance, some)
  );
  const mayBeFull = used.some((hub) => capacityOf(hub) < Infinity);
  const rest = serve !== undefined ? "share" : budget !== undefined && used.length < maxHubs ? "budget" : "count";
  function reasonFor(site: number): Reason | undefined {
    const isFull = (hub: number): boolean => used[hub].load + demand[site] > capacityOf(used[hub]);
    const isBlocked = serve === undefined && mayBeFull && anyUsed(site, isFull);
    if (areCandidatesPartial) return isBlocked ? "capacity" : undefined;
    let wanted = redundancy;
    if (candidates && !anyListed(site, () => --wanted === 0)) return "range";
    const isCarried = (!candidates && demand[site] <= maxLoad) ||
      (demand[site] <= largest && anyListed(site, (place) => demand[site] <= capacityOf(listed[place])));
    return isBlocked || !isCarried ? "capacity" : rest;
  }
  // Each output asks again.
  const known = new Array<Reason | undefined>(x.length);
  return (site) => known[site] ??= reasonFor(site);
}

/** Whether one of some places has a site in range, and passes a `test`. */
type RangeSearch = (site: number, test: (place: number) => boolean) => boolean;

function byLinks({ maxRadius = Infinity }: Instance, links: Links, places: readonly ExistingHub[]): RangeSearch {
  const walk = walkerOver(links, places);
  return (site, test) => walk(site, (place, length) => length <= (places[place].maxRadius ?? maxRadius) && test(place));
}

function byGeometry(instance: Instance, places: readonly ExistingHub[]): RangeSearch {
  const { x, y, maxRadius = Infinity } = instance;
  const kdTree = new KdTree(spotsOfEach(instance, places));
  const { spots, order } = kdTree;
  const ranges2 = Float64Array.from(
    places,
    (place) => chordOf(curvatureOf(instance), place.maxRadius ?? maxRadius) ** 2,
  );
  const longest2 = ranges2.reduce((most, range2) => Math.max(most, range2), 0);
  return (site, test) => {
    const spot = spotsOf(instance, [x[site]], [y[site]]);
    return kdTree.some(
      spot,
      longest2,
      (at) => chord2(spot, 0, spots, SPOT_STRIDE * at) <= ranges2[order[at]] && test(order[at]),
    );
  };
}
