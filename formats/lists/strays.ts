/** Hubs or candidates that lie far from every site. */

import { Projection } from "../../model/globe.ts";
import type { Candidate } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import { boxOf, gapTo } from "../table/box.ts";
import { mayBeGrid } from "../table/doubts.ts";
import { listRows, screen, type Suspect } from "../table/faults.ts";
import type { Reading, Sites } from "../table/options.ts";
import { doubt } from "../table/refusals.ts";
import { LEAST_WAY, SLIPS } from "../table/slips.ts";
import { isWithin } from "../table/values/angles.ts";

/** A place is far if it is this many times the size of the sites' box from that, and beyond its range. */
const FAR = 3;
/** Places that span less than this share of the sites, at a corner of those, may have a larger unit. */
const HUDDLED = 0.005;
/** So many rows that all fit one slip do not do so by chance. */
const LEAST_ALIKE = 3;
const FEET = 0.3048;

interface Slip {
  readonly cause: string;
  readonly mend: (point: Point) => Point | undefined;
}

const scaled = (factor: number, cause: string): Slip => ({
  cause,
  mend: ({ x, y }) => ({ x: factor * x, y: factor * y }),
});
const IN_KILOMETRES = scaled(1000, "They may be in kilometres, and the sites in metres");
const PLANE_SLIPS: readonly Slip[] = [
  { cause: "Their x and y may be swapped", mend: ({ x, y }) => ({ x: y, y: x }) },
  scaled(0.001, "They may be in metres, and the sites in kilometres"),
  IN_KILOMETRES,
  scaled(FEET, "They may be in feet, and the sites in metres"),
  scaled(1 / FEET, "They may be in metres, and the sites in feet"),
];

/** Refuses the places that a slip explains, or gives those to leave out. Others may be true, and get a notice. */
export function screenStrays(places: readonly Candidate[], sites: Sites, reading: Reading): Set<number> {
  const { origin, maxRadius = 0 } = sites;
  const box = boxOf(sites);
  const near = Math.max(FAR * box.size, origin ? LEAST_WAY : 0);
  const slips = origin ? earthSlips(new Projection(origin)) : PLANE_SLIPS;
  const landing = (point: Point, { mend }: Slip): number => gapTo(box, mend(point) ?? { x: Infinity, y: Infinity });
  const strays = near === 0
    ? []
    : [...places.keys()].filter((at) => gapTo(box, places[at]) > Math.max(near, places[at].maxRadius ?? maxRadius));
  const causes = new Map<string | undefined, number[]>();
  for (const at of strays) {
    const gaps = slips.map((slip) => landing(places[at], slip));
    const cause = Math.min(...gaps) <= near / FAR ? slips[gaps.indexOf(Math.min(...gaps))].cause : undefined;
    if (!causes.get(cause)?.push(at)) causes.set(cause, [at]);
  }
  // Among many that are simply elsewhere, a few fit a slip by chance, as any may on a plane that is no map.
  const unexplained = causes.get(undefined)?.length ?? 0;
  const isTelling = origin || mayBeGrid(sites) || (strays.length === places.length && strays.length >= LEAST_ALIKE);
  const suspects: Suspect[] = [];
  for (const [cause, found] of 2 * unexplained > strays.length ? [[undefined, strays] as const] : causes) {
    if (cause && isTelling) {
      for (const site of found) suspects.push({ site, cause: `it is far from every site. ${cause}` });
      continue;
    }
    const rows = listRows(found, (at) => places[at].row!);
    const elsewhere = `They may be for another area${origin ? "" : ", or in another grid"}`;
    reading.onNotice(
      `${found.length === 1 ? `Row ${rows} is` : `Rows ${rows} are`} far from every site. ${cause ?? elsewhere}`,
    );
  }
  const own = boxOf({ x: places.map(({ x }) => x), y: places.map(({ y }) => y) });
  const isHuddled = !origin && strays.length === 0 && own.size > 0 && own.size < HUDDLED * box.size;
  if (isHuddled && places.every((place) => landing(place, IN_KILOMETRES) <= box.size)) {
    const cause = `all rows lie in one corner of the sites. ${IN_KILOMETRES.cause}`;
    doubt(reading, cause, 'Put the unit in the headers of both tables, as in "x (km)"');
  }
  return screen(suspects, "row", places.map(({ row }) => row!), reading);
}

function earthSlips(map: Projection): Slip[] {
  return SLIPS.map(({ cause, mend }) => ({
    cause,
    mend(point) {
      const place = mend(map.toSphere(point));
      return isWithin("latitude", place.latitude) ? map.toPlane(place) : undefined;
    },
  }));
}
