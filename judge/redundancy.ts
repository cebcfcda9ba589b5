/** The hubs that have each site in range, where it must have several. */

import type { PlacedLayout } from "../model/candidates.ts";
import { directionOf, groundDistance } from "../model/globe.ts";
import type { Instance } from "../model/instance.ts";
import { count } from "../model/wording.ts";
import { bill } from "./cost.ts";
import { exact, rootOf, textAt } from "./decimal.ts";
import { limitOf } from "./limits.ts";
import { describeSite, lengthsInRange } from "./links.ts";
import { chordBetween, Ranges } from "./ranges.ts";

/** Returns the function that tells whether a hub has a site within its range, at the given chord. */
function rangeTest(
  instance: Instance,
  { hubs, places }: PlacedLayout,
  ranges: Ranges,
): (hub: number, site: number, chord: number) => boolean {
  const { x, y, origin, written } = instance;
  return (hub, site, chord) => {
    if (Math.abs(chord - ranges.chords[hub]) > ranges.blur) return chord < ranges.chords[hub];
    const range = limitOf(instance, places[hub], "maxRadius")!;
    const at = hubs[hub];
    if (origin) {
      return range.greaterThanOrEqualTo(groundDistance(directionOf(x[site], y[site]), directionOf(at.x, at.y)));
    }
    const dx = exact(at.x).minus(textAt(x, written?.x, site));
    const dy = exact(at.y).minus(textAt(y, written?.y, site));
    return dx.times(dx).plus(dy.times(dy)).lessThanOrEqualTo(range.times(range));
  };
}

function rangesOf(instance: Instance, { hubs, places }: PlacedLayout): Ranges {
  return new Ranges(instance, hubs, places.map((place) => place?.maxRadius ?? instance.maxRadius ?? Infinity));
}

/** Returns the function that counts the hubs which have a site in range. It may stop at the redundancy. */
function counterFor(instance: Instance, layout: PlacedLayout): (site: number) => number {
  const { x, y, links, redundancy } = instance;
  if (links) {
    const lengthsOf = lengthsInRange(instance, links, layout);
    return (site) => lengthsOf(site).length;
  }
  const ranges = rangesOf(instance, layout);
  const reaches = rangeTest(instance, layout, ranges);
  return (site) => {
    let found = 0;
    ranges.some(
      ranges.spotOf(x[site], y[site]),
      0,
      (hub, chord) => (found += +reaches(hub, site, chord)) === redundancy,
    );
    return found;
  };
}

/** Which served site has too few hubs in range, or nothing if none has. */
export function missingBackup(instance: Instance, layout: PlacedLayout): string | undefined {
  const { redundancy = 1 } = instance;
  if (redundancy === 1) return undefined;
  const countFor = counterFor(instance, layout);
  for (let site = 0; site < layout.assignment.length; site++) {
    const found = layout.assignment[site] === 0 ? redundancy : countFor(site);
    if (found >= redundancy) continue;
    const cause = `it is within the range of ${count(found, "hub")}, but it must be of ${redundancy}`;
    return `${describeSite(instance, site)}: ${cause}`;
  }
}

/**
 * The least distance within which each served site has as many hubs in range as the redundancy asks. It must have them.
 */
export function backupRangeOf(instance: Instance, layout: PlacedLayout): number {
  const { links, redundancy = 1 } = instance;
  if (!links) return straightBackupRangeOf(instance, layout);
  const lengthsOf = lengthsInRange(instance, links, layout);
  let widest = 0;
  for (let site = 0; site < layout.assignment.length; site++) {
    if (layout.assignment[site] > 0) widest = Math.max(widest, lengthsOf(site).sort((p, q) => p - q)[redundancy - 1]);
  }
  return widest;
}

function straightBackupRangeOf(instance: Instance, layout: PlacedLayout): number {
  const { x, y, redundancy = 1 } = instance;
  const { hubs, assignment } = layout;
  const ranges = rangesOf(instance, layout);
  const reaches = rangeTest(instance, layout, ranges);
  const points = new Ranges(instance, hubs, hubs.map(() => 0));
  let widest = { chord: 0, site: -1, hub: -1 };
  for (let site = 0; site < assignment.length; site++) {
    if (assignment[site] === 0) continue;
    const spot = ranges.spotOf(x[site], y[site]);
    let found = 0;
    const isWithin = (hub: number, chord: number): boolean => chord <= widest.chord && reaches(hub, site, chord);
    if (points.some(spot, widest.chord, (hub, chord) => isWithin(hub, chord) && ++found === redundancy)) continue;
    const heard = ranges.spots.map((other, hub) => ({ chord: chordBetween(spot, other), site, hub }))
      .filter(({ hub, chord }) => reaches(hub, site, chord)).sort((p, q) => p.chord - q.chord);
    widest = heard[redundancy - 1];
  }
  const { site, hub } = widest;
  if (site < 0) return 0;
  // A chord loses digits near the far side of the Earth, and a double those of long coordinates.
  const one = {
    x: [x[site]],
    y: [y[site]],
    written: { x: [instance.written?.x?.[site]], y: [instance.written?.y?.[site]] },
  };
  const [{ radius2 }] = bill({ ...instance, ...one, demand: [0] }, [{ x: exact(hubs[hub].x), y: exact(hubs[hub].y) }], [
    1,
  ]);
  return rootOf(radius2);
}
