/** Makes a field, with pauses. */

import type { Instance } from "../../../model/instance.ts";
import { KdTree } from "../../geometry/kd_tree.ts";
import { spotsOf, spotsOfEach } from "../../problem/spots.ts";
import type { Budget } from "../../run/budget.ts";
import { Pacer, type Step } from "../../run/step.ts";
import { Field, rangeOf } from "./field.ts";
import { Geometry } from "./geometry.ts";
import { affordableGrains } from "./grains.ts";
import { linkTableOf } from "./link_table.ts";
import { shortlistOf } from "./shortlist.ts";
import type { Rounding } from "./units.ts";

/** The places that swaps look at, for each second and at the least. */
const SHORTLISTED_PER_SECOND = 2000;
const LEAST_SHORTLIST = 6000;

export function* fieldOf(instance: Instance, budget: Budget, rounding: Rounding = "down"): Step<Field> {
  const { x, y, links, existing = [], candidates = [] } = instance;
  const listed = [...existing, ...candidates];
  const places = links ? undefined : new KdTree(spotsOfEach(instance, listed));
  yield;
  const reach = places
    ? new Geometry(places, new KdTree(spotsOf(instance, x, y)))
    : yield* linkTableOf(links!, listed, listed.map((place) => rangeOf(instance, place)));
  yield;
  const field = new Field(instance, reach, budget, rounding);
  yield;
  yield* survey(field);
  return field;
}

/** Makes the shortlist, and finds the sites that nothing can serve. */
function* survey(field: Field): Step {
  const { instance: { serve, written = {} }, placeCount, size, worth, demand, reach, budget, budget: { seconds } } =
    field;
  const wanted = Math.max(LEAST_SHORTLIST, SHORTLISTED_PER_SECOND * seconds);
  const isLong = placeCount > wanted && affordableGrains(field, Infinity, seconds, true) < size;
  ({ isListed: field.isShortlisted, width: field.shortlistWidth } = shortlistOf(field, isLong ? wanted : Infinity));
  const pacer = new Pacer(budget);
  let [site, lost] = [0, 0];
  const reaches = (place: number): boolean => field.reaches(place, site);
  for (; site < size; site++, budget.steps++) {
    if (pacer.isDue) yield;
    if (worth[site] === 0 || field.hasServers(reach, site, Infinity, demand[site], reaches)) continue;
    field.lostSites.push(site);
    lost += worth[site];
    worth[site] = 0;
  }
  const allowed = serve === undefined ? 0 : field.units.restOf(written.serve ?? serve);
  field.missable = field.goal.servesMost ? 0 : allowed - lost;
}
