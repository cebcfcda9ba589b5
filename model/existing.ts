import { directionOf, groundDistance, SAME_PLACE } from "./globe.ts";
import type { Digits, ExistingHub, Instance } from "./instance.ts";
import { bareHub, type Hub, type Layout } from "./layout.ts";
import { figure, quote } from "./wording.ts";

/**
 * For each existing hub, the index of the nearest of `hubs` that stands in its place, or −1. None is taken twice.
 */
export function findExisting({ existing = [], origin }: Instance, hubs: readonly Hub[]): number[] {
  const directions = origin && existing.length > 0 ? hubs.map(({ x, y }) => directionOf(x, y)) : undefined;
  const isTaken = new Uint8Array(hubs.length);
  let firstFree = 0;
  return existing.map(({ x, y, key }) => {
    // Layouts list the existing hubs first and in order, which makes this quick.
    while (isTaken[firstFree]) firstFree++;
    const direction = directionOf(x, y);
    let found = -1;
    let least = Infinity;
    for (let hub = firstFree; hub < hubs.length && least > 0; hub++) {
      const areKeyed = key !== undefined && hubs[hub].key !== undefined;
      if (isTaken[hub] || (areKeyed && hubs[hub].key !== key)) continue;
      const isThere = areKeyed || (hubs[hub].x === x && hubs[hub].y === y);
      const gap = isThere ? 0 : directions ? groundDistance(direction, directions[hub]) : Infinity;
      if (gap > SAME_PLACE || !(gap < least)) continue;
      found = hub;
      least = gap;
    }
    if (found >= 0) isTaken[found] = 1;
    return found;
  });
}

/** For each of `hubs`, the existing hub that it is, if any. */
export function existingAmong(instance: Instance, hubs: readonly Hub[]): (ExistingHub | undefined)[] {
  const among = hubs.map((): ExistingHub | undefined => undefined);
  findExisting(instance, hubs).forEach((hub, index) => {
    if (hub >= 0) among[hub] = instance.existing?.[index];
  });
  return among;
}

/** The places of those of `hubs` that do not already stand. */
export function newHubsAmong(instance: Instance, hubs: readonly Hub[]): Hub[] {
  const among = existingAmong(instance, hubs);
  return hubs.filter((_, hub) => !among[hub]).map(({ x, y }) => ({ x, y }));
}

/** The layout as it is billed: an existing hub never moves, wherever in its place the layout lists it. */
export function atTruePlaces(instance: Instance, layout: Layout): Layout {
  if (!instance.existing?.length) return layout;
  const { hubs, assignment, written } = layout;
  const among = existingAmong(instance, hubs);
  const ofNewHubs = (digits: Digits = []): Digits => among.map((existing, hub) => existing ? undefined : digits[hub]);
  return {
    hubs: hubs.map((listed, hub) => bareHub(among[hub] ?? listed)),
    assignment,
    ...written && { written: { x: ofNewHubs(written.x), y: ofNewHubs(written.y) } },
  };
}

/** Which existing hub `hubs` lack, or nothing if they have all. */
export function missingHub(instance: Instance, hubs: readonly Hub[]): string | undefined {
  const index = findExisting(instance, hubs).indexOf(-1);
  const hub = instance.existing?.[index];
  if (!hub) return undefined;
  const place = instance.origin || instance.links ? "its place" : `x = ${figure(hub.x, 15)}, y = ${figure(hub.y, 15)}`;
  return `The existing hub ${hub.name ? quote(hub.name) : index + 1} must be listed, but no hub stands at ${place}`;
}
