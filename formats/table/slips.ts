/** Notices for positions that can be read, but are probably not what was meant. */

import { type LatLon, Projection } from "../../model/globe.ts";
import type { Point } from "../../model/point.ts";
import { listRows } from "./faults.ts";
import type { Sites } from "./options.ts";
import { isWithin } from "./values/angles.ts";

/** The sites that stand for all, in finding their middle and their spread. */
const SAMPLE = 1000;
/** The spread is the distance from the middle that holds this share of the sites. A stray is this many spreads off. */
const BULK = 0.6;
const STRAY = 4;
/** Kilometres within which no site is a stray. A town on the prime meridian has longitudes of both signs. */
export const LEAST_WAY = 50;
/** A mended stray must land in the box of the others, widened by these shares of its size or of the stray's way. */
const BOX_MARGIN = 0.25;
const WAY_MARGIN = 0.05;
/** Strays with no slip to explain them, this far beside one that has, show a table of far-flung sites. */
const AS_FAR = 0.7;
/** Kilometres within which a neighbour shows that a site at 0,0 is meant. On a plane: sizes of the others' box. */
const NEAR_ZERO = 100;
const BOXES_FROM_ZERO = 3;

export const SLIPS: readonly { readonly cause: string; readonly mend: (place: LatLon) => LatLon }[] = [
  { cause: "The longitude may have lost or gained a minus sign", mend: (at) => ({ ...at, longitude: -at.longitude }) },
  { cause: "The latitude may have lost or gained a minus sign", mend: (at) => ({ ...at, latitude: -at.latitude }) },
  {
    cause: "Both numbers may have lost or gained a minus sign",
    mend: (at) => ({ latitude: -at.latitude, longitude: -at.longitude }),
  },
  {
    cause: "Latitude and longitude may be swapped",
    mend: (at) => ({ latitude: at.longitude, longitude: at.latitude }),
  },
];

/** Positions as the table has them: on the Earth, x is the longitude and y the latitude. */
export interface Positions {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Each site's row, and what its file calls one. */
export interface Rows {
  readonly noun: string;
  readonly rows: readonly number[];
}

interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  readonly size: number;
}

export function boxOf({ x, y }: Pick<Sites, "x" | "y">, has: (site: number) => boolean = () => true): Box {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let site = 0; site < x.length; site++) {
    if (!has(site)) continue;
    left = Math.min(left, x[site]);
    right = Math.max(right, x[site]);
    bottom = Math.min(bottom, y[site]);
    top = Math.max(top, y[site]);
  }
  return { left, right, bottom, top, size: Math.max(right - left, top - bottom) };
}

export function gapTo({ left, right, bottom, top }: Box, { x, y }: Point): number {
  return Math.max(0, left - x, x - right, bottom - y, y - top);
}

/** Notices for sites at 0,0, lost minus signs and swapped pairs. `sites` are on the map, and `rows` are theirs. */
export function noticeSlips(
  given: Positions,
  sites: Sites,
  { noun, rows }: Rows,
  notify: (notice: string) => void,
): void {
  const zeros: number[] = [];
  for (let site = 0; site < rows.length; site++) if (given.x[site] === 0 && given.y[site] === 0) zeros.push(site);
  if (!sites.origin && zeros.length === 0) return;
  const others = rows.map((_, site) => site).filter((site) => given.x[site] !== 0 || given.y[site] !== 0);
  function report(found: readonly number[], how: string, cause: string): void {
    if (found.length === 0) return;
    const which = listRows(found, (site) => rows[site]);
    notify(`The site${found.length === 1 ? ` in ${noun} ${which} is` : `s in ${noun}s ${which} are`} ${how}. ${cause}`);
  }

  if (zeros.length > 0 && others.length > 1 && isFarFromZero(given, sites, zeros[0], others)) {
    report(zeros, "at 0,0, far from the rest", "That often stands for a missing position");
  }
  if (!sites.origin || others.length < 3) return;
  const found = explainStrays(given, sites, new Projection(sites.origin), others);
  SLIPS.forEach(({ cause }, slip) => report(found[slip], "far from the rest", cause));
}

function isFarFromZero(given: Positions, { x, y, origin }: Sites, zero: number, others: readonly number[]): boolean {
  const box = boxOf(given, (site) => given.x[site] !== 0 || given.y[site] !== 0);
  const isOutside = gapTo(box, { x: 0, y: 0 }) > BOXES_FROM_ZERO * box.size;
  if (!origin) return isOutside && box.size > 0 && others.length > 2;
  // A grid of whole degrees has its 0,0 by right.
  const isGrid = others.every((site) => Number.isInteger(given.x[site]) && Number.isInteger(given.y[site]));
  return (isOutside || !isGrid) && others.every((site) => Math.hypot(x[site] - x[zero], y[site] - y[zero]) > NEAR_ZERO);
}

/** For each of `SLIPS`, the sites far from the rest that mending it would bring among them. */
function explainStrays(given: Positions, sites: Sites, map: Projection, among: readonly number[]): number[][] {
  const { x, y } = sites;
  const stride = Math.ceil(among.length / SAMPLE);
  const sample = among.filter((_, index) => index % stride === 0);
  const quantile = (share: number, of: (site: number) => number): number =>
    Float64Array.from(sample, of).sort()[Math.floor(share * (sample.length - 1))];
  const middleX = quantile(0.5, (site) => x[site]);
  const middleY = quantile(0.5, (site) => y[site]);
  const wayTo = (site: number): number => Math.sqrt((x[site] - middleX) ** 2 + (y[site] - middleY) ** 2);
  const limit = Math.max(LEAST_WAY, STRAY * quantile(BULK, wayTo));
  const box = boxOf(sites, (site) => wayTo(site) <= limit);

  const strays = among.filter((site) => wayTo(site) > limit).map((site) => {
    const way = wayTo(site);
    const margin = Math.max(BOX_MARGIN * box.size, WAY_MARGIN * way);
    const place = { latitude: given.y[site], longitude: given.x[site] };
    const gaps = SLIPS.map(({ mend }) =>
      isWithin("latitude", mend(place).latitude) ? gapTo(box, map.toPlane(mend(place))) : Infinity
    );
    const least = Math.min(...gaps);
    const isMended = least <= margin && gapTo(box, { x: x[site], y: y[site] }) > Math.max(box.size, STRAY * margin);
    return { site, way, slip: isMended ? gaps.indexOf(least) : -1 };
  });
  return SLIPS.map((_, slip) => {
    const found = strays.filter((stray) => stray.slip === slip);
    const nearest = found.reduce((least, { way }) => Math.min(least, way), Infinity);
    const unexplained = strays.filter((stray) => stray.slip < 0 && stray.way > AS_FAR * nearest);
    return unexplained.length > found.length ? [] : found.map(({ site }) => site);
  });
}
