import type { PlacedLayout } from "../model/candidates.ts";
import { directionOf, groundDistance } from "../model/globe.ts";
import type { Instance } from "../model/instance.ts";
import { count, quote } from "../model/wording.ts";
import { exact, textAt } from "./decimal.ts";
import { limitOf } from "./limits.ts";
import { Ranges } from "./ranges.ts";

/** Which served site has too few hubs in range, or nothing if none has. */
export function missingBackup(instance: Instance, { hubs, places, assignment }: PlacedLayout): string | undefined {
  const { x, y, origin, written, names, redundancy = 1, maxRadius = Infinity } = instance;
  if (redundancy === 1) return undefined;
  const ranges = new Ranges(instance, hubs, places.map((place) => place?.maxRadius ?? maxRadius));

  function reachesExactly(hub: number, site: number): boolean {
    const range = limitOf(instance, places[hub], "maxRadius")!;
    const at = hubs[hub];
    if (origin) {
      return range.greaterThanOrEqualTo(groundDistance(directionOf(x[site], y[site]), directionOf(at.x, at.y)));
    }
    const dx = exact(at.x).minus(textAt(x, written?.x, site));
    const dy = exact(at.y).minus(textAt(y, written?.y, site));
    return dx.times(dx).plus(dy.times(dy)).lessThanOrEqualTo(range.times(range));
  }

  for (let site = 0; site < assignment.length; site++) {
    if (assignment[site] === 0) continue;
    let found = 0;
    const hasEnough = ranges.some(ranges.spotOf(x[site], y[site]), 0, (hub, chord) => {
      found += +(chord < ranges.chords[hub] - ranges.blur || reachesExactly(hub, site));
      return found === redundancy;
    });
    if (hasEnough) continue;
    const name = names?.[site] ? ` (${quote(names[site])})` : "";
    return `Site ${site + 1}${name}: it is within the range of ${count(found, "hub")}, but it must be of ${redundancy}`;
  }
}
