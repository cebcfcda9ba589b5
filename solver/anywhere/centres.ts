/** Where new hubs would stand, for a search that can only choose among places. */

import { type Instance, totalWeightOf, weightsOf } from "../../model/instance.ts";
import type { TightLayout } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { newCircle } from "../geometry/cap.ts";
import { type Problem, rescale } from "../problem/problem.ts";
import { isInRange } from "../problem/written.ts";
import { indices } from "../run/arrays.ts";
import { centreFinder } from "./partition/centre.ts";

/** About the most sites that are places themselves. */
const SAMPLE = 1000;
/** Up to this many sites also give the centres among them, from about so many sets of neighbours. */
const MOST_SPARSE = 100;
const SETS = 6000;

/** The function that gives the centre of the smallest circle about some sites, if a hub there has them in range. */
function centreAmong(problem: Problem): (members: Int32Array) => Point | undefined {
  const { instance, curvature, limits: { sure, loose } } = problem;
  const [circle, centreOf] = [newCircle(curvature), centreFinder(problem)];
  return (members) => {
    circle.clear();
    circle.enclose(problem, members, members.length);
    if (circle.radius2 > loose.radius2) return undefined;
    const centre = centreOf(circle);
    return circle.radius2 <= sure.radius2 || members.every((site) => isInRange(instance, centre, site))
      ? centre
      : undefined;
  };
}

/**
 * An even choice of the sites, and where those are few, the centres of two or three neighbours. Two or three of its
 * sites fix each hub's circle, so up to about 20 sites these are all the places that a best layout needs.
 */
export function likelyPlaces(instance: Instance): Point[] {
  const size = instance.x.length;
  const stride = Math.ceil(size / SAMPLE);
  const sample = indices(size).filter((site) => site % stride === 0);
  const places = Array.from(sample, (site) => ({ x: instance.x[site], y: instance.y[site] }));
  if (size > MOST_SPARSE) return places;
  const problem = rescale(instance);
  const [{ x, y }, centreOf] = [problem, centreAmong(problem)];
  const centres = new Map<string, Point>();
  for (const site of sample) {
    const gap2 = (other: number): number => (x[other] - x[site]) ** 2 + (y[other] - y[site]) ** 2;
    const near = sample.toSorted((p, q) => gap2(p) - gap2(q)).subarray(1, 1 + Math.sqrt(2 * SETS / size));
    near.forEach((second, at) => {
      for (const third of near.subarray(at)) {
        const centre = centreOf(Int32Array.of(site, second, third).sort());
        if (centre) centres.set(`${centre.x} ${centre.y}`, centre);
      }
    });
  }
  return [...places, ...centres.values()];
}

/** The layout with each new hub at the centre of its sites. The existing hubs must come first. */
export function centred(instance: Instance, { hubs, assignment }: TightLayout): TightLayout {
  const centreOf = centreAmong(rescale(instance));
  const members = hubs.map((): number[] => []);
  assignment.forEach((hub, site) => members[hub - 1]?.push(site));
  const isFree = (hub: number): boolean => hub >= (instance.existing?.length ?? 0) && members[hub].length > 0;
  return {
    hubs: hubs.map(({ x, y }, hub) => isFree(hub) && centreOf(Int32Array.from(members[hub])) || { x, y }),
    assignment,
  };
}

/** All sites, or about as many as are `wanted`. Half of those are taken by their count, and half by their weight. */
export function placesAmongSites(instance: Instance, wanted: number): Point[] {
  const { x, y } = instance;
  const [weights, total] = [weightsOf(instance), totalWeightOf(instance)];
  const places = new Map<string, Point>();
  let due = 1;
  for (let site = 0; site < x.length; site++) {
    due += x.length <= wanted ? 1 : wanted * (1 / x.length + weights[site] / total) / 2;
    if (due < 1) continue;
    due = Math.min(1, due - 1);
    places.set(`${x[site]} ${y[site]}`, { x: x[site], y: y[site] });
  }
  return [...places.values()];
}
