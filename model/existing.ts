import { directionOf, groundDistance } from "./globe.ts";
import type { ExistingHub, Instance } from "./instance.ts";
import type { Point } from "./point.ts";
import { figure, quote } from "./wording.ts";

/** On the Earth, places this many kilometres apart are one: a position does not survive a change of map exactly. */
const SAME_PLACE = 1e-6;

/** For each existing hub, the index of the one of `hubs` that stands in its place, or −1. None is taken twice. */
export function findExisting({ existing = [], origin }: Instance, hubs: readonly Point[]): number[] {
  const isAt = (p: Point, q: Point): boolean =>
    origin ? groundDistance(directionOf(p.x, p.y), directionOf(q.x, q.y)) <= SAME_PLACE : p.x === q.x && p.y === q.y;
  const taken = new Set<number>();
  return existing.map((place) => {
    const found = hubs.findIndex((hub, index) => !taken.has(index) && isAt(hub, place));
    taken.add(found);
    return found;
  });
}

/** For each of `hubs`, the existing hub that it is, if any. */
export function existingAmong(instance: Instance, hubs: readonly Point[]): (ExistingHub | undefined)[] {
  const found = findExisting(instance, hubs);
  return hubs.map((_, hub) => instance.existing?.[found.indexOf(hub)]);
}

/** Which existing hub `hubs` lack, or nothing if they have all. */
export function missingHub(instance: Instance, hubs: readonly Point[]): string | undefined {
  const index = findExisting(instance, hubs).indexOf(-1);
  const hub = instance.existing?.[index];
  if (!hub) return undefined;
  const place = instance.origin ? "its place" : `x = ${figure(hub.x, 15)}, y = ${figure(hub.y, 15)}`;
  return `The existing hub ${hub.name ? quote(hub.name) : index + 1} must be listed, but no hub stands at ${place}`;
}
