/** For a plan that a user works on: its sites dealt out among hubs that were put by hand, and a search around them. */

import { placed, rowOf } from "../model/candidates.ts";
import { findExisting } from "../model/existing.ts";
import type { Candidate, Instance } from "../model/instance.ts";
import type { Hub } from "../model/layout.ts";
import type { Field } from "./candidates/field/field.ts";
import { fieldOf } from "./candidates/field/survey.ts";
import { NONE } from "./candidates/field/reach.ts";
import { isPastByRounding } from "./candidates/field/inspect.ts";
import { type Settled, settledOf } from "./candidates/field/settle.ts";
import { Settling } from "./candidates/field/settling.ts";
import type { Rounding } from "./candidates/field/units.ts";
import { decimalOf, minus, toNumber } from "./problem/decimals.ts";
import { Budget } from "./run/budget.ts";
import { finish } from "./run/step.ts";

/**
 * Gives each site the nearest hub that has it in range and has room, or else 0. Where loads or radii count, the
 * assignment `before` is kept as far as it holds, if that is better. The hubs must stand where the instance lets them.
 */
export function dealAmong(instance: Instance, hubs: readonly Hub[], before?: ArrayLike<number>): Int32Array {
  const existing = findExisting(instance, hubs);
  const isExisting = new Set(existing);
  const others = [...hubs.keys()].filter((hub) => !isExisting.has(hub));
  const standing = placed(instance, { hubs, assignment: before ?? [] });
  if (typeof standing === "string") throw new RangeError(`Cannot deal the sites out: ${standing}`);
  const candidates = others.map((hub): Candidate => standing.places[hub] ?? hubs[hub]);
  const [listed, hubOfListed] = [{ ...instance, candidates }, [...existing, ...others]];
  return dealOn(listed, "down", hubOfListed, before) ?? dealOn(listed, "up", hubOfListed, before)!;
}

/** The same among all places of an instance. It gives nothing where rounding down has overloaded a hub. */
function dealOn(
  instance: Instance,
  rounding: Rounding,
  hubOfListed: readonly number[],
  before?: ArrayLike<number>,
): Int32Array | undefined {
  const field = finish(fieldOf(instance, new Budget({ seconds: 0, clock: () => 0 }), rounding));
  const placeOfHub = new Int32Array(hubOfListed.length);
  hubOfListed.forEach((hub, index) => placeOfHub[hub] = field.placeOfListed[index]);

  let best = dealt(field);
  if (before && (field.hasCapacity || field.goal.weighsCosts)) {
    const kept = dealt(field, field.siteOrder.map((site) => placeOfHub[before[site] - 1] ?? NONE));
    if (isPreferred(field, kept, best)) best = kept;
  }
  if (rounding === "down" && isPastByRounding(field, best)) return undefined;
  const assignment = new Int32Array(field.size);
  best.placeOf().forEach((place, site) => {
    if (place !== NONE) assignment[field.siteOrder[site]] = hubOfListed[field.placeOrder[place]] + 1;
  });
  return assignment;
}

/** Its `hubs` are those that have sites, and any backups. */
function dealt(field: Field, kept?: Int32Array): Settled {
  const settling = new Settling(field, { places: [...field.placeOfListed] });
  if (kept) settling.keep(kept);
  finish(settling.admit(Infinity));
  if (kept) {
    finish(settling.bringNearer());
    finish(settling.admit(Infinity));
  }
  if (isTrimmed(field) && settling.missed <= field.missable) settling.dropFarthest();
  return settledOf(
    field,
    field.redundancy > 1 ? settling.places : [...new Set(settling.placeOf)].filter((place) => place !== NONE),
    settling.placeOf,
  );
}

/** Whether the farthest sites are left out on purpose. */
function isTrimmed({ goal, instance }: Field): boolean {
  return goal.shrinksRange === true && instance.serve !== undefined;
}

/** A hub that was put by hand is meant to be used, so to leave it idle saves nothing. */
function isPreferred(field: Field, kept: Settled, fresh: Settled): boolean {
  if (kept.missed !== fresh.missed && !isTrimmed(field)) return kept.missed < fresh.missed;
  if (field.goal.sumsLengths) return kept.meanDistance! < fresh.meanDistance!;
  if (field.goal.shrinksRange) return kept.largestRadius < fresh.largestRadius;
  return field.goal.weighsCosts === true && kept.hubs >= fresh.hubs && kept.cost < fresh.cost;
}

/** The pinned hubs become existing ones, after the true ones. With candidates, each must have its `candidateRow`. */
export function withPinned(instance: Instance, pins: readonly Hub[]): Instance {
  const { existing = [], candidates, budget, fixedCost, written } = instance;
  if (pins.length === 0) return instance;
  const byRow = new Map(candidates?.map((candidate, index) => [rowOf(candidates, index), candidate]));
  const places = pins.map((pin): Candidate => byRow.get(pin.candidateRow!) ?? { x: pin.x, y: pin.y });
  for (const { candidateRow } of pins) byRow.delete(candidateRow!);
  const left = places.reduce(
    (rest, place) => minus(rest, decimalOf(place.fixedCost ?? written?.fixedCost ?? fixedCost)),
    decimalOf(written?.budget ?? budget ?? 0),
  );
  return {
    ...instance,
    existing: [...existing, ...places.map(({ row: _, name: __, fixedCost: ___, ...hub }) => hub)],
    ...candidates && { candidates: [...byRow].map(([row, candidate]) => ({ ...candidate, row })) },
    ...budget !== undefined && { budget: toNumber(left), written: { ...written, budget: undefined } },
  };
}
