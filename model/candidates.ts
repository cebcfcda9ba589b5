/** Which candidate each hub of a layout stands on. */

import { atTruePlaces, existingAmong } from "./existing.ts";
import { directionOf, EARTH_RADIUS, isSamePlace, SAME_PLACE } from "./globe.ts";
import type { Candidate, Instance } from "./instance.ts";
import { bareHub, type Hub, type Layout, radiiAndLoads } from "./layout.ts";
import type { Point } from "./point.ts";
import { figure, quote } from "./wording.ts";

/** Candidates are sorted along a line of this slope, which no grid follows. */
const SLOPE = 0.618;
/** A radius or a load may pass a limit by this factor through rounding alone. */
const ROUNDING = 1 + 1e-9;
const NONE = -1;

/** A layout whose hubs are exactly where they stand, each with its existing hub or its candidate if it has one. */
export interface PlacedLayout extends Layout {
  readonly places: readonly (Candidate | undefined)[];
}

export function rowOf(candidates: readonly Candidate[], index: number): number {
  return candidates[index].row ?? index + 1;
}

/** A hub on the candidate with that index. */
export function hubOn(candidates: readonly Candidate[], index: number): Hub {
  return bareHub({ ...candidates[index], candidateRow: rowOf(candidates, index) });
}

/** `"Town hall" (row 4)`, or `row 4`. */
export function describeCandidate(row: number, name?: string): string {
  return name ? `${quote(name)} (row ${row})` : `row ${row}`;
}

/**
 * Returns the function that lists the candidates that a hub stands on, by their indices: by its key, or its position.
 */
export function candidateFinder(
  instance: Pick<Instance, "candidates" | "origin" | "isUnplaced">,
): (hub: Hub) => number[] {
  const { candidates = [], isUnplaced } = instance;
  const findAt = isUnplaced ? () => [] : finderByPosition(instance);
  if (candidates[0]?.key === undefined) return findAt;
  const byKey = new Map(candidates.map(({ key }, index) => [key, [index]]));
  return (hub) => hub.key === undefined ? findAt(hub) : byKey.get(hub.key) ?? [];
}

function finderByPosition(
  { candidates = [], origin }: Pick<Instance, "candidates" | "origin">,
): (point: Point) => number[] {
  function keyOf(point: Point): number {
    const { x, y } = origin ? directionOf(point.x, point.y) : point;
    return (x + SLOPE * y) * (origin ? EARTH_RADIUS : 1);
  }
  const keys = candidates.map(keyOf);
  const order = [...keys.keys()].sort((p, q) => keys[p] - keys[q]);
  const blur = origin ? 2 * SAME_PLACE : 0;
  return (point) => {
    const key = keyOf(point);
    let at = 0;
    for (let high = order.length; at < high;) {
      const middle = (at + high) >> 1;
      if (keys[order[middle]] < key - blur) at = middle + 1;
      else high = middle;
    }
    const found: number[] = [];
    for (; keys[order[at]] <= key + blur; at++) {
      const candidate = candidates[order[at]];
      if (origin ? isSamePlace(candidate, point) : candidate.x === point.x && candidate.y === point.y) {
        found.push(order[at]);
      }
    }
    return found;
  };
}

/**
 * The layout, which must have the existing hubs, with what each hub stands on. Or else why a hub cannot stand there.
 */
export function placed(instance: Instance, listed: Layout): PlacedLayout | string {
  const { candidates } = instance;
  const layout = atTruePlaces(instance, listed);
  const existing = existingAmong(instance, layout.hubs);
  if (!candidates) return { ...layout, hubs: layout.hubs.map(({ x, y }) => ({ x, y })), places: existing };
  const findAt = candidateFinder(instance);
  const options = listed.hubs.map((hub, index) => existing[index] ? [] : findAt(hub));
  const chosen = matched(instance, listed, options);
  const stray = chosen.findIndex((candidate, hub) => candidate === NONE && !existing[hub]);
  if (stray >= 0) {
    const [{ x, y, key }, [taken]] = [listed.hubs[stray], options[stray]];
    const where = key !== undefined
      ? `: none has the key ${quote(key)}`
      : instance.origin || instance.isUnplaced
      ? ""
      : `, at x = ${figure(x, 15)}, y = ${figure(y, 15)}`;
    if (taken === undefined) return `Hub ${stray + 1} stands on no candidate${where}`;
    const both = [chosen.indexOf(taken), stray].sort((p, q) => p - q).map((hub) => hub + 1).join(" and ");
    return `Hubs ${both} stand on one candidate: ${
      describeCandidate(rowOf(candidates, taken), candidates[taken].name)
    }`;
  }
  const places = chosen.map((candidate, hub) => existing[hub] ?? candidates[candidate]);
  const hubs = places.map((place, hub) => existing[hub] ? bareHub(place) : hubOn(candidates, chosen[hub]));
  return { hubs, assignment: layout.assignment, places };
}

/**
 * Gives each hub one of its `options`, or `NONE`. Where candidates share a place, a hub has the one that it names, and
 * else the cheapest whose limits it keeps. With backups, the one that reaches farthest counts as the cheapest.
 */
function matched(instance: Instance, layout: Layout, options: readonly number[][]): number[] {
  const { candidates = [], fixedCost, maxRadius = Infinity, redundancy = 1 } = instance;
  const chosen = options.map(() => NONE);
  const taken = new Set<number>();
  function take(hub: number, accepts: (candidate: number) => boolean): void {
    if (chosen[hub] === NONE) {
      chosen[hub] = options[hub].find((candidate) => !taken.has(candidate) && accepts(candidate)) ?? NONE;
    }
    taken.add(chosen[hub]);
  }
  layout.hubs.forEach(({ candidateRow }, hub) =>
    take(hub, (candidate) => options[hub].length === 1 || rowOf(candidates, candidate) === candidateRow)
  );

  const fitting = new Map<number, number[]>();
  const open = [...options.keys()].filter((hub) => chosen[hub] === NONE && options[hub].length > 1);
  const fits = open.length > 0 ? fitTest(instance, layout) : () => false;
  for (const hub of open) {
    for (const candidate of options[hub].filter((candidate) => !taken.has(candidate) && fits(hub, candidate))) {
      fitting.set(candidate, [...fitting.get(candidate) ?? [], hub]);
    }
  }
  /** Finds the candidate a hub, which may pass its own on to another. */
  function augments(candidate: number, seen: Set<number>): boolean {
    const hub = fitting.get(candidate)!.find((hub) =>
      !seen.has(hub) && seen.add(hub) && (chosen[hub] === NONE || augments(chosen[hub], seen))
    );
    if (hub !== undefined) chosen[hub] = candidate;
    return hub !== undefined;
  }
  const rangeOf = (index: number): number => redundancy > 1 ? candidates[index].maxRadius ?? maxRadius : 0;
  const priceOf = (index: number): number => candidates[index].fixedCost ?? fixedCost;
  for (const candidate of [...fitting.keys()].sort((p, q) => rangeOf(q) - rangeOf(p) || priceOf(p) - priceOf(q))) {
    if (augments(candidate, new Set())) taken.add(candidate);
  }
  for (const hub of open) take(hub, () => true);
  return chosen;
}

function fitTest(instance: Instance, layout: Layout): (hub: number, candidate: number) => boolean {
  const { radii, loads } = radiiAndLoads(instance, layout);
  return (hub, candidate) => {
    const { maxRadius = instance.maxRadius ?? Infinity, maxLoad = instance.maxLoad ?? Infinity } =
      instance.candidates![candidate];
    return radii[hub + 1] <= ROUNDING * maxRadius && loads[hub + 1] <= ROUNDING * maxLoad;
  };
}
