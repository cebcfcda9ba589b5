/** The solver knows of no ground. It is given the places that are open, and on terrain their links. */

import { rowOf } from "../../model/candidates.ts";
import { areaHolding } from "../../model/closed.ts";
import { NoLayoutError } from "../../model/errors.ts";
import type { Candidate, Instance } from "../../model/instance.ts";
import type { Hub } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { groundAt } from "../../model/terrain.ts";
import type { Solution } from "../../solver/goals/options.ts";

/**
 * A hub that the search places keeps this far from a closed area, as a share of a kilometre or of its own coordinates.
 */
const CLEARANCE = 1e-6;
const CORNERS = [[0, 0], [1, 1], [1, -1], [-1, 1], [-1, -1]];

export function hasGround({ terrain, closed, sea }: Instance): boolean {
  return (terrain ?? closed ?? sea) !== undefined;
}

export function withoutGround({ terrain: _, closed: __, sea: ___, ...instance }: Instance): Instance {
  return instance;
}

/** The height of the terrain at a point, or without one Infinity. */
function groundOf({ terrain }: Instance, point: Point): number {
  return terrain ? groundAt(terrain.relief, terrain.relief.cellAt(point)) : Infinity;
}

/** Whether the judge lets a new hub stand on a point. A site or a candidate is always on land. */
export function isAllowed(instance: Instance, point: Point): boolean {
  return !areaHolding(instance.closed, point) && !Number.isNaN(groundOf(instance, point));
}

/**
 * Whether the search may put a hub on a point of its own. The terrain tells the shore better than the coastline does.
 */
export function isOpen(instance: Instance, point: Point): boolean {
  const { closed, sea, origin } = instance;
  const room = CLEARANCE * (origin ? 1 : 1e-3 * (Math.abs(point.x) + Math.abs(point.y)));
  if (closed && CORNERS.some(([x, y]) => areaHolding(closed, { x: point.x + room * x, y: point.y + room * y }))) {
    return false;
  }
  return !sea?.covers(point) || (groundOf(instance, point) > 0 && !sea.isOffshore(point));
}

/** Each keeps its row. */
export function allowedCandidates(instance: Instance): Candidate[] {
  const { candidates = [] } = instance;
  return candidates.map((place, index) => ({ ...place, row: rowOf(candidates, index) })).filter((place) =>
    isAllowed(instance, place)
  );
}

/** The instance for the solver, with these as its candidates. */
export function onPlaces(instance: Instance, candidates: readonly Candidate[]): Instance {
  const { terrain, existing = [] } = instance;
  if (!terrain) return { ...withoutGround(instance), candidates };
  const links = terrain.linksTo([...existing, ...candidates]);
  const keyed = [...existing, ...candidates].map((place, index) => ({ ...place, key: links.keys[index] }));
  return {
    ...withoutGround(instance),
    links,
    existing: keyed.slice(0, existing.length),
    candidates: keyed.slice(existing.length),
  };
}

/** A solution of `onPlaces` as one of the instance. It is optimal only where the places were the user's. */
export function offPlaces({ candidates, terrain }: Instance, solution: Solution): Solution {
  if (candidates && !terrain) return solution;
  const hubs = solution.hubs.map(({ x, y, candidateRow }): Hub => ({
    x,
    y,
    ...candidates && candidateRow && { candidateRow },
  }));
  return { ...solution, hubs, optimal: solution.optimal && candidates !== undefined };
}

/** For a promise's `catch`, where the solver had only some of the places: it has proved nothing of the others. */
export function asUnproved(error: unknown): NoLayoutError {
  if (!(error instanceof NoLayoutError)) throw error;
  const message = error.message.replace(/^It is proved impossible/, "No way was found")
    .replace(/"(?:[^"\\]|\\.)*"|candidate/g, (words) => words === "candidate" ? "place that was tried" : words);
  return Object.assign(error, { message, proved: false });
}
