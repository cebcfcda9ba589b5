/** Positions that can be read, but are hardly what was meant. */

import { type LatLon, Projection } from "../../model/globe.ts";
import { lengthFigure } from "../../model/units.ts";
import { quote, series } from "../../model/wording.ts";
import { type Box, boxOf, gapTo } from "./box.ts";
import { LEAST_GRID } from "./doubts.ts";
import { listRows, type Suspect } from "./faults.ts";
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
/** Fewer degrees than this are a receiver's way to say that it has no fix. */
const NO_FIX = 1e-6;
const NO_POSITION = "That often stands for a missing position";
/** A site is remote at this many sizes of the others' box from it, and worth a word if only this share of all are. */
const REMOTE = 5;
const FEW = 0.02;
const MOST_NAMED = 5;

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

/** Sites on the Earth that a slip has put far from the rest. Others that are as far may be true, and get a notice. */
export function slipsOnEarth(given: Positions, sites: Sites, rows: Rows, notify: (notice: string) => void): Suspect[] {
  const { x, y } = sites;
  const isZero = (site: number): boolean => Math.abs(given.x[site]) < NO_FIX && Math.abs(given.y[site]) < NO_FIX;
  const all = rows.rows.map((_, site) => site);
  const [zeros, others] = [all.filter(isZero), all.filter((site) => !isZero(site))];
  // A grid of whole degrees has its zeros by right.
  const isGrid = others.every((site) => Number.isInteger(given.x[site]) && Number.isInteger(given.y[site]));
  const isMissing = zeros.length > 0 && others.length > 1 &&
    (!isGrid || isFarFromZero(boxOf(given, (site) => !isZero(site)))) &&
    others.every((site) => Math.hypot(x[site] - x[zeros[0]], y[site] - y[zeros[0]]) > NEAR_ZERO);
  const missing = isMissing
    ? zeros.map((site) => ({ site, cause: `it is at 0,0, far from the rest. ${NO_POSITION}` }))
    : [];
  if (others.length < 3) return missing;

  const strays = straysAmong(given, sites, others, isGrid);
  const slips = [...new Set(strays.flatMap(({ slip }) => slip ?? []))].flatMap((slip) => {
    const found = strays.filter((stray) => stray.slip === slip);
    const nearest = found.reduce((least, { way }) => Math.min(least, way), Infinity);
    const unexplained = strays.filter((stray) => !stray.slip && stray.way > AS_FAR * nearest);
    return unexplained.length > found.length
      ? []
      : found.map(({ site }) => ({ site, cause: `it is far from the rest. ${slip}` }));
  });
  const slipped = new Set(slips.map(({ site }) => site));
  const remote = strays.filter(({ site, isRemote }) => isRemote && !slipped.has(site));
  const halfway = remote.reduce((least, { way }) => Math.min(least, way / 2), Infinity);
  const farFlung = strays.filter(({ site, way }) => way > halfway && !slipped.has(site));
  if (remote.length > 0 && farFlung.length <= Math.max(1, FEW * others.length)) {
    const named = remote.slice(0, MOST_NAMED).map(({ site, way }) =>
      `${sites.names?.[site] ? `${quote(sites.names[site])} in ` : ""}${rows.noun} ${rows.rows[site]} by ${
        lengthFigure(sites, way)
      }`
    );
    notify(`Far from all other sites, perhaps by a mistyped position: ${series(named, MOST_NAMED, remote.length)}`);
  }
  return [...missing, ...slips];
}

/** Sites with a 0 for x or y, where a map's grid has none. On any other plane, 0,0 may be a depot, and gets a notice. */
export function slipsOnPlane({ x, y }: Positions, { noun, rows }: Rows, notify: (notice: string) => void): Suspect[] {
  const zeros = rows.map((_, site) => site).filter((site) => x[site] === 0 || y[site] === 0);
  const box = zeros.length > 0 && rows.length - zeros.length > 2 &&
    boxOf({ x, y }, (site) => x[site] !== 0 && y[site] !== 0);
  if (!box || box.size === 0) return [];
  const gapOf = (site: number): number => gapTo(box, { x: x[site], y: y[site] });
  const far = zeros.filter((site) => gapOf(site) > BOXES_FROM_ZERO * box.size);
  const atOrigin = far.filter((site) => gapOf(site) < LEAST_GRID && x[site] === y[site]);
  if (atOrigin.length > 0) {
    notify(`At 0,0, far from the rest: ${noun} ${listRows(atOrigin, (site) => rows[site])}. ${NO_POSITION}`);
  }
  const cause = `it has a 0 for x or y, far from the rest. ${NO_POSITION}`;
  return far.filter((site) => gapOf(site) >= LEAST_GRID).map((site) => ({ site, cause }));
}

function isFarFromZero(box: Box): boolean {
  return gapTo(box, { x: 0, y: 0 }) > BOXES_FROM_ZERO * box.size;
}

/** A site that is a long `way` from the middle, and the `slip` whose mending would bring it among the others. */
interface Stray {
  readonly site: number;
  readonly way: number;
  readonly isRemote: boolean;
  readonly slip?: string;
}

function straysAmong(given: Positions, sites: Sites, among: readonly number[], isGrid: boolean): Stray[] {
  const { x, y } = sites;
  const map = new Projection(sites.origin!);
  const stride = Math.ceil(among.length / SAMPLE);
  const sample = among.filter((_, index) => index % stride === 0);
  const quantile = (share: number, of: (site: number) => number): number =>
    Float64Array.from(sample, of).sort()[Math.floor(share * (sample.length - 1))];
  const middleX = quantile(0.5, (site) => x[site]);
  const middleY = quantile(0.5, (site) => y[site]);
  const middle = map.toSphere({ x: middleX, y: middleY });
  const wayTo = (site: number): number => Math.sqrt((x[site] - middleX) ** 2 + (y[site] - middleY) ** 2);
  const limit = Math.max(LEAST_WAY, STRAY * quantile(BULK, wayTo));
  const box = boxOf(sites, (site) => wayTo(site) <= limit);
  const filled = ({ latitude, longitude }: LatLon): LatLon => ({
    latitude: Math.abs(latitude) < NO_FIX ? middle.latitude : latitude,
    longitude: Math.abs(longitude) < NO_FIX ? middle.longitude : longitude,
  });
  const slips = [...SLIPS, ...isGrid ? [] : [{ cause: `One of its numbers is 0. ${NO_POSITION}`, mend: filled }]];
  return among.filter((site) => wayTo(site) > limit).map((site) => {
    const [way, gap] = [wayTo(site), gapTo(box, { x: x[site], y: y[site] })];
    const margin = Math.max(BOX_MARGIN * box.size, WAY_MARGIN * way);
    const place = { latitude: given.y[site], longitude: given.x[site] };
    const gaps = slips.map(({ mend }) =>
      isWithin("latitude", mend(place).latitude) ? gapTo(box, map.toPlane(mend(place))) : Infinity
    );
    const least = Math.min(...gaps);
    const isMended = least <= margin && gap > Math.max(box.size, STRAY * margin);
    const isRemote = gap > REMOTE * Math.max(box.size, LEAST_WAY);
    return { site, way, isRemote, slip: isMended ? slips[gaps.indexOf(least)].cause : undefined };
  });
}
