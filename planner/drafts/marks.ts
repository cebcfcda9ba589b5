/** How the pins and the names of one plan carry over to the next. */

import { InputError } from "../../model/errors.ts";
import { existingAmong, findExisting } from "../../model/existing.ts";
import { SAME_PLACE } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import { bareHub, distancesOf, type Hub } from "../../model/layout.ts";
import { lengthFigure, mapScaleOf } from "../../model/units.ts";
import { count, figure, quote } from "../../model/wording.ts";
import { withPinned } from "../../solver/by_hand.ts";
import type { Draft, Marks } from "./draft.ts";
import { seated } from "./editing.ts";

/** The hubs of an earlier plan, on the map of today's sites. */
export type Earlier = readonly (Hub & Marks & { readonly existing?: boolean })[];

/** The pinned hubs do not fit the question. */
export class PinError extends InputError {
  /** Whether they would on the nearest candidates. */
  readonly mayMove: boolean;

  constructor(pins: number, cause: string, mayMove = false) {
    super(`Cannot keep the ${pins > 1 ? count(pins, "pinned hub") : "pinned hub"}: ${cause}`);
    this.mayMove = mayMove;
  }
}

/**
 * The earlier hubs where this instance lets them stand: the existing ones, the pinned ones, and then the others.
 *
 * @throws {PinError} If a pinned one would have to move, unless it `mayMove`.
 */
export function seatedAroundPins(instance: Instance, earlier: Earlier, mayMove: boolean): Draft["hubs"] {
  const among = existingAmong(instance, earlier);
  const pins = earlier.filter(({ pinned }, hub) => pinned && !among[hub]);
  const hubs = seated(instance, earlier.toSorted((p, q) => Number(q.pinned ?? 0) - Number(p.pinned ?? 0)));
  const kept = hubs.filter(({ pinned }) => pinned);
  if (kept.length < pins.length) {
    throw new PinError(
      pins.length,
      instance.isUnplaced ? "the matrix lacks a place" : "there are not so many candidates",
    );
  }
  const ways = pins.map((pin, index) => apart(instance, pin, kept[index])).filter((way) => way > 2 * SAME_PLACE);
  if (ways.length === 0 || mayMove) return hubs;
  const way = lengthFigure(mapScaleOf(instance), ways.reduce((p, q) => Math.max(p, q)));
  const who = pins.length === 1 ? "it stands" : `${ways.length} of them ${ways.length === 1 ? "stands" : "stand"}`;
  const cause = `${who} on no candidate, and the nearest is ${ways.length > 1 ? "up to " : ""}${way} away`;
  throw new PinError(pins.length, cause, true);
}

/** The instance to search, in which the `pins` stand for good. */
export function aroundPins(instance: Instance, pins: Draft["hubs"]): Instance {
  const pinned = withPinned(instance, pins);
  const { existing = [], maxHubs, budget = 0 } = pinned;
  if (existing.length > maxHubs) throw new PinError(pins.length, `at most ${count(maxHubs, "hub")} may be used in all`);
  if (budget < 0) throw new PinError(pins.length, `the price is ${figure(-budget)} over the budget`);
  return pinned;
}

/** The hubs of a search around `pins`, which follow the existing ones. */
export function withPins({ existing = [] }: Instance, hubs: readonly Hub[], pins: Draft["hubs"]): Draft["hubs"] {
  return hubs.map((hub, index) => pins[index - existing.length] ?? bareHub(hub));
}

/** The name of a hub that has not stayed goes to the nearest new hub without one. */
export function withNames(
  instance: Instance,
  hubs: Draft["hubs"],
  earlier: Earlier,
  onNotice: (notice: string) => void,
): Draft["hubs"] {
  const standing = findExisting(instance, earlier);
  const named = hubs.map((hub, index) =>
    index < standing.length ? { ...hub, label: earlier[standing[index]]?.label } : hub
  );
  const loose = earlier.filter(({ label, pinned, existing }, hub) =>
    label && !pinned && !existing && !standing.includes(hub)
  );
  const pairs = loose.flatMap((from) =>
    hubs.map((to, hub) => ({ from, hub, way: apart(instance, from, to) }))
      .filter(({ hub, way }) => way < Infinity && hub >= standing.length && !hubs[hub].pinned)
  );
  const left = new Set(loose);
  for (const { from, hub, way } of pairs.sort((p, q) => p.way - q.way)) {
    if (named[hub].label || !left.delete(from)) continue;
    named[hub] = { ...hubs[hub], label: from.label };
    if (way <= 2 * SAME_PLACE) continue;
    onNotice(
      `The name ${quote(from.label!)} went to hub ${hub + 1}, ${
        lengthFigure(mapScaleOf(instance), way)
      } from where it was`,
    );
  }
  for (const { label } of left) onNotice(`No hub is left for the name ${quote(label!)}. The earlier run still has it`);
  return named;
}

/** On the map. */
function apart({ origin, isUnplaced }: Instance, from: Hub, to: Hub): number {
  if (from.key !== undefined && from.key === to.key) return 0;
  if (isUnplaced) return Infinity;
  return distancesOf({ origin, x: [from.x], y: [from.y] }, { hubs: [to], assignment: [1] })[0];
}
