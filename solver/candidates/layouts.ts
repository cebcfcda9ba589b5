/** Between the search's places and the users' layouts. */

import { candidateFinder, hubOn, placed } from "../../model/candidates.ts";
import { findExisting, missingHub } from "../../model/existing.ts";
import { mayLeaveOut } from "../../model/goals/goals.ts";
import { bareHub, type Hub, type Layout, type Plan, type TightLayout } from "../../model/layout.ts";
import { spotsOfEach } from "../problem/spots.ts";
import type { Field } from "./field/field.ts";
import { NONE } from "./field/reach.ts";
import type { Choice } from "./field/search.ts";
import { type Settled, settledOf } from "./field/settle.ts";
import { depthsOf } from "./field/settling.ts";
import { nearestPlaces } from "./starts.ts";

/** The existing hubs come first, and then the new ones in the order of their table. A layout has at least one. */
export function layoutOf(field: Field, settled: Settled): TightLayout {
  const { listed, homes, placeOrder, placeOfListed, siteOrder: order, instance: { candidates = [] } } = field;
  const used = settled.places.length > 0 ? settled.places.map((place) => placeOrder[place]).sort((p, q) => p - q) : [0];
  const numbers = new Int32Array(field.placeCount);
  const hubs = used.map((index, hub): Hub => {
    numbers[placeOfListed[index]] = hub + 1;
    return index < homes.length ? bareHub(listed[index]) : hubOn(candidates, index - homes.length);
  });
  const assignment = new Int32Array(field.size);
  settled.placeOf().forEach((place, site) => assignment[order[site]] = place === NONE ? 0 : numbers[place]);
  return { hubs, assignment };
}

function placesByHub(field: Field, layout: Layout): number[] | string {
  const standing = missingHub(field.instance, layout.hubs) ?? placed(field.instance, layout);
  if (typeof standing === "string") return standing;
  // A caller may list one object twice.
  const indices = new Map<unknown, number[]>();
  field.listed.forEach((place, index) => indices.get(place)?.push(index) ?? indices.set(place, [index]));
  return standing.places.map((place) => field.placeOfListed[indices.get(place!)!.shift()!]);
}

function assignmentOn(
  { siteOrder: order }: Field,
  places: readonly number[],
  assignment: ArrayLike<number>,
): Int32Array {
  return order.map((site) => places[assignment[site] - 1] ?? NONE);
}

/** A plan with each hub on its candidate, or else on the nearest that is free. Links know of no nearest. */
export function choiceOf(field: Field, plan: Plan): Choice {
  const { instance, homes } = field;
  const { hubs, assignment } = plan;
  let places = placesByHub(field, { hubs, assignment: assignment ?? [] });
  if (typeof places === "string") {
    const homeOf = new Map(findExisting(instance, hubs).map((hub, home) => [hub, homes[home]]));
    const others = hubs.filter((_, hub) => !homeOf.has(hub));
    const nearest = (field.geometry ? nearestPlaces(field, spotsOfEach(instance, others)) : ownPlaces(field, others))
      .reverse();
    places = hubs.map((_, hub) => homeOf.get(hub) ?? nearest.pop()!);
  }
  const placeOf = assignment && assignmentOn(field, places, assignment);
  return {
    places: [...new Set([...homes, ...places])].filter((place) => place !== NONE),
    placeOf: placeOf && (() => placeOf),
  };
}

function ownPlaces({ instance, placeOfListed, homes }: Field, hubs: readonly Hub[]): number[] {
  const findAt = candidateFinder(instance);
  return hubs.map((hub) => placeOfListed[homes.length + findAt(hub)[0]] ?? NONE);
}

/** A layout's figures as it stands, or else which rule it breaks for sure. */
export function measured(field: Field, layout: Layout): Settled | string {
  const { redundancy, units, capacities, demand, instance } = field;
  const places = placesByHub(field, layout);
  if (typeof places === "string") return places;
  const placeOf = assignmentOn(field, places, layout.assignment);
  const depths = redundancy > 1 ? depthsOf(field, places) : undefined;
  const loads = new Float64Array(field.placeCount).fill(-1);
  for (const [site, place] of placeOf.entries()) {
    if (place === NONE) continue;
    loads[place] = Math.max(0, loads[place]) + demand[site];
    if (!field.reaches(place, site) || loads[place] > capacities[place] + units.doubt) return "A hub is past a limit";
    if (depths && depths[site] < redundancy) return "A site has too few hubs in range";
  }
  const hasBackups = depths && loads.some((load) => load >= 0);
  const settled = settledOf(
    field,
    places.filter((place) => hasBackups || loads[place] >= 0 || field.isHome(place)),
    placeOf,
  );
  const spent = settled.places.reduce((sum, place) => sum + field.prices[place], 0);
  if (spent > (instance.budget ?? Infinity) * (1 + 1e-9)) return "It is past the budget";
  const isShort = mayLeaveOut(instance) && field.shortfallOf(settled.missed) > units.doubt;
  return isShort ? "It serves too little of the demand" : settled;
}
