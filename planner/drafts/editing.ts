/** What a change does to the hubs of a plan. */

import { candidateFinder, hubOn, rowOf } from "../../model/candidates.ts";
import { InputError } from "../../model/errors.ts";
import { existingAmong, findExisting } from "../../model/existing.ts";
import { goalOf, hubCountFor } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { bareHub, distancesOf, type Hub } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { nearestBy, walkerOver } from "../../model/reach.ts";
import { breach, COORDINATE } from "../../model/rules.ts";
import { count } from "../../model/wording.ts";
import { dealOnGround } from "../siting/hubs.ts";
import { isAllowed } from "../siting/places.ts";
import type { Change, Draft, Outcome } from "./draft.ts";
import { outcomeOf } from "./outcome.ts";

/** A nudge goes to a candidate that lies within 45° of its way. */
const LEAST_COSINE = Math.SQRT1_2;

/** A hub that the user has put somewhere is pinned there. A bound is about the question, so it holds on. */
export function changed(instance: Instance, plan: Outcome, change: Change): Outcome {
  const { assignment, colours } = plan;
  const hubs: Draft["hubs"][number][] = [...plan.hubs];
  const dealt = (before: Int32Array, kept: readonly string[]): Outcome =>
    outcomeOf(instance, { hubs, assignment: dealOnGround(instance, hubs, before), colours: kept }, plan.proved?.claim);
  function move(hub: number, to: Point, accepts?: (place: Point) => boolean): void {
    const place = placeFor(instance, hubs.toSpliced(hub, 1), to, accepts) ?? hubs[hub];
    hubs[hub] = { ...place, label: hubs[hub].label, pinned: true };
  }

  if (change.kind === "mark") {
    for (const hub of change.hubs) hubs[hub] = { ...hubs[hub], ...change.marks };
    const marked = outcomeOf(instance, { hubs, assignment, colours }, plan.proved?.claim);
    // A pin changes the figures only where it makes an idle hub count.
    return marked.newHubs === plan.newHubs ? { ...marked, optimal: plan.optimal, proved: plan.proved } : marked;
  }
  if (change.kind === "remove") {
    if (hubs.length === 1) throw new InputError("Cannot remove the only hub");
    const number = change.hub + 1;
    hubs.splice(change.hub, 1);
    return dealt(assignment.map((hub) => hub === number ? 0 : hub - +(hub > number)), colours.toSpliced(change.hub, 1));
  }
  if (change.kind === "add") hubs.push({ ...newHub(instance, plan), pinned: true });
  else if (change.kind === "toSites") { for (const hub of change.hubs) move(hub, nearestSite(instance, plan, hub)); }
  else move(change.hub, change.to, change.kind === "nudge" ? isAhead(hubs[change.hub], change.to) : undefined);
  return dealt(assignment, colours);
}

/** The point itself, or with candidates the nearest of those that `others` leave free. */
function placeFor(
  instance: Instance,
  others: readonly Hub[],
  point: Point,
  accepts: (place: Point) => boolean = () => true,
): Hub | undefined {
  const { candidates, isUnplaced } = instance;
  const fault = breach(COORDINATE, point.x) ?? breach(COORDINATE, point.y);
  if (fault) throw new InputError(`Cannot put a hub there: of x and y, each is a coordinate, so ${fault}`);
  if (!candidates) return { x: point.x, y: point.y };
  if (isUnplaced) return undefined;
  const taken = new Set(others.map(({ candidateRow }) => candidateRow));
  let nearest: Hub | undefined;
  let least2 = Infinity;
  candidates.forEach(({ x, y }, index) => {
    const distance2 = (x - point.x) ** 2 + (y - point.y) ** 2;
    if (
      distance2 >= least2 || taken.has(rowOf(candidates, index)) || !accepts({ x, y }) || !isAllowed(instance, { x, y })
    ) return;
    nearest = hubOn(candidates, index);
    least2 = distance2;
  });
  return nearest;
}

function isAhead(from: Point, to: Point): (place: Point) => boolean {
  const [east, north] = [to.x - from.x, to.y - from.y];
  return ({ x, y }) =>
    east * (x - from.x) + north * (y - from.y) >
      LEAST_COSINE * Math.hypot(east, north) * Math.hypot(x - from.x, y - from.y);
}

/** It begins where it is most wanted: at the heaviest unserved site, or else at the farthest one. */
function newHub(instance: Instance, plan: Outcome): Hub {
  const { most } = hubCountFor(goalOf(instance), instance.candidates !== undefined);
  if (plan.hubs.length >= most) throw new InputError(`Cannot add a hub: this question takes ${count(most, "hub")}`);
  const distances = distancesOf(instance, plan);
  const site = plan.unserved[0]?.site ?? distances.indexOf(distances.reduce((p, q) => Math.max(p, q)));
  const hub = instance.links
    ? placeLinkedTo(instance, plan.hubs, site)
    : placeFor(instance, plan.hubs, { x: instance.x[site], y: instance.y[site] });
  if (!hub) throw new InputError("Cannot add a hub: every candidate has one");
  return hub;
}

/** The nearest candidate by its link that `others` leave free, or else any. */
function placeLinkedTo({ links, candidates = [] }: Instance, others: readonly Hub[], site: number): Hub | undefined {
  const taken = new Set(others.map(({ key }) => key));
  const free = candidates.map((_, index) => hubOn(candidates, index)).filter(({ key }) => !taken.has(key));
  return free[Math.max(0, nearestBy(walkerOver(links!, free), site).nearest)];
}

/** Among its own sites, if it has any. */
function nearestSite({ x, y }: Instance, { hubs, assignment }: Outcome, hub: number): Point {
  const from = hubs[hub];
  let nearest = 0;
  let least2 = Infinity;
  for (let site = 0; site < assignment.length; site++) {
    if (from.sensors > 0 && assignment[site] !== hub + 1) continue;
    const distance2 = (x[site] - from.x) ** 2 + (y[site] - from.y) ** 2;
    if (distance2 >= least2) continue;
    nearest = site;
    least2 = distance2;
  }
  return { x: x[nearest], y: y[nearest] };
}

/** Hubs from elsewhere as this instance can have them: its existing ones first, and the others on free candidates. */
export function seated(instance: Instance, hubs: Draft["hubs"]): Draft["hubs"] {
  const { existing = [], candidates } = instance;
  const found = findExisting(instance, hubs);
  const among = existingAmong(instance, hubs);
  const all: Draft["hubs"][number][] = existing.map((hub, index) => ({
    ...bareHub(hub),
    label: hubs[found[index]]?.label,
  }));
  const findAt = candidateFinder(instance);
  const taken = new Set<number | undefined>();
  for (const hub of hubs.filter((_, index) => !among[index])) {
    const there = findAt(hub).filter((index) => !taken.has(rowOf(candidates!, index)));
    const own = there.find((index) => rowOf(candidates!, index) === hub.candidateRow) ?? there[0];
    const place = own === undefined ? placeFor(instance, candidates ? all : [], hub) : hubOn(candidates!, own);
    if (place) all.push({ ...place, label: hub.label, pinned: hub.pinned });
    taken.add(place?.candidateRow);
  }
  return all;
}
