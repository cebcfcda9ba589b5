/** Doubts about numbers that may be of another kind than they would be taken for. */

import type { Point } from "../../model/point.ts";
import type { Remedy } from "../../model/remedy.ts";
import { PLANE } from "../../model/settings.ts";
import { quote, series } from "../../model/wording.ts";
import { WGS84 } from "../crs/system.ts";
import { type Box, boxOf, gapTo } from "./box.ts";
import { allWordsOf, mentions } from "./header/labels.ts";
import type { Columns } from "./header/roles.ts";
import { isInRadians, lengthUnitOf } from "./header/units.ts";
import { advise, type Reading, type Sites } from "./options.ts";
import { doubt } from "./refusals.ts";
import { mayBeRadians } from "./values/angles.ts";

/** Degrees around 0,0 that are nearly all sea. */
const OPEN_SEA = 5;
/** Whole degrees that span more than this are hardly places on the Earth. */
const WIDEST_WHOLE = 10;
/** A map's grid has numbers of at least this size, and the eastings of a zone are within these. */
export const LEAST_GRID = 10_000;
const ZONE_EASTINGS = { least: 100_000, most: 900_000 };
/** A range from the first of these may be metres, and one from the second if it is also so many times too long. */
const USUAL_METRES = 200;
const LEAST_METRES = 25;
const OVERREACH = 20;
const MOST_NAMED = 4;
const ORIGIN = { x: 0, y: 0 };

type Positions = Pick<Sites, "x" | "y">;

export const EARTH_OR_PLANE: readonly Remedy[] = [["crs", WGS84.name], ["crs", PLANE]];

export function earthOrPlane(nameOf: Reading["nameOf"]): string {
  return `Give ${nameOf("crs", WGS84.name)} if they are longitude and latitude, or ${nameOf("crs", PLANE)} if not`;
}

/** Without the sites at 0,0, which often stands for no position. */
function boxOfPlaced(given: Positions): Box {
  return boxOf(given, (site) => given.x[site] !== 0 || given.y[site] !== 0);
}

/** The share of the numbers that have more than so many decimals. */
function shareFinerThan(decimals: number, { x, y }: Positions): number {
  const isFine = (value: number): boolean =>
    Math.abs(value * 10 ** decimals - Math.round(value * 10 ** decimals)) > 1e-6;
  let fine = 0;
  for (let site = 0; site < x.length; site++) fine += +isFine(x[site]) + +isFine(y[site]);
  return fine / (2 * x.length);
}

/** Degrees keep clear of 0,0 or else wrap the globe. Most planes start at their origin. */
function liesLikeDegrees(box: Box): boolean {
  const wraps = box.left < -90 && box.right > 100 && Math.max(-box.bottom, box.top) < 85;
  return wraps || gapTo(box, ORIGIN) > Math.max(OPEN_SEA, box.size / 2);
}

/** Whether x and y could be degrees in either order, with their usual decimals, and not all at sea. */
export function mayBeDegrees(given: Positions): boolean {
  const { left, right, bottom, top } = boxOfPlaced(given);
  const [low, high] = [Math.max(-left, right), Math.max(-bottom, top)].sort((p, q) => p - q);
  return high > OPEN_SEA && high <= 180 && low <= 90 && shareFinerThan(0, given) > 0.5;
}

/** The diagonal of the box around the sites and some places. No hub needs a longer range. */
export function spanOf(sites: Positions, places: readonly Point[]): number {
  const boxes = [sites, { x: places.map(({ x }) => x), y: places.map(({ y }) => y) }].map((some) => boxOf(some));
  const [left, bottom] = (["left", "bottom"] as const).map((side) => Math.min(boxes[0][side], boxes[1][side]));
  const [right, top] = (["right", "top"] as const).map((side) => Math.max(boxes[0][side], boxes[1][side]));
  return Math.hypot(right - left, top - bottom);
}

/** Whether a range on the Earth limits nothing as kilometres, and is a likely one as metres. */
export function mayBeMetres(range: number, sites: Sites, places: readonly Point[]): boolean {
  const span = sites.origin ? spanOf(sites, places) : 0;
  return span > 0 && range > span && (range >= USUAL_METRES || range >= Math.max(LEAST_METRES, OVERREACH * span));
}

export function mayBeGrid(given: Positions): boolean {
  const box = boxOfPlaced(given);
  const gap = gapTo(box, ORIGIN);
  return gap >= LEAST_GRID && gap > box.size / 2 && gap < Infinity;
}

/** For x and y that are about to be put on a plane, or read in a grid. */
export function doubtDegrees(
  given: Positions,
  { labels, across, up, system, isAssumed }: Columns,
  reading: Reading,
): void {
  const isMeant = Boolean(lengthUnitOf(labels[across])) || allWordsOf(labels[across]).includes("easting");
  if (system ? system.degreesPerUnit : !isAssumed || isMeant || reading.list) return;
  const box = boxOfPlaced(given);
  const isNamed = mentions(labels[across], "longitude") && mentions(labels[up], "latitude") &&
    Math.max(-box.bottom, box.top) <= 90;
  if (!isNamed && !(mayBeDegrees(given) && liesLikeDegrees(box))) return;
  const taken = system ? `read in ${system.name}` : "put on a plane";
  const cause =
    `${series([across, up].map((column) => quote(labels[column])).slice(+(across === up)))} would be ${taken}, ` +
    "but the numbers look like degrees";
  const { nameOf } = reading;
  if (system) doubt(reading, cause, `Give ${nameOf("crs", WGS84.name)} if they are`, [["crs", WGS84.name]]);
  else if (Math.max(-box.bottom, box.top) <= 90) doubt(reading, cause, earthOrPlane(nameOf), EARTH_OR_PLANE);
  else {
    const picks = `${nameOf("columns.latitude", labels[across])} and ${nameOf("columns.longitude", labels[up])}`;
    doubt(reading, cause, `Give ${picks} if they are, or ${nameOf("crs", PLANE)} if not`, [["crs", PLANE]]);
  }
}

/** For geometries without a system, whose numbers fit degrees. Those of a floor plan do too, but are coarse. */
export function doubtEarth(given: Positions, { isAssumed }: Columns, reading: Reading): void {
  if (!isAssumed || reading.list || shareFinerThan(2, given) > 0.5) return;
  const box = boxOfPlaced(given);
  if (liesLikeDegrees(box) && (shareFinerThan(0, given) > 0 || box.size <= WIDEST_WHOLE)) return;
  const cause = "its geometries name no coordinate system, and their numbers may be degrees or those of a plane";
  doubt(reading, cause, earthOrPlane(reading.nameOf), EARTH_OR_PLANE);
}

/** For x and y that are put on a plane. A table may well be in a grid's metres, but a map must say what it is in. */
export function doubtGrid(given: Positions, columns: Columns, unit: string | undefined, reading: Reading): void {
  const { nameOf, list } = reading;
  if (!columns.isAssumed || list) return;
  if (columns.isMap) {
    const advice = `Name it with ${nameOf("crs")}, by its EPSG code, or give ${nameOf("crs", PLANE)} for a drawing`;
    return doubt(reading, "it names no coordinate system, and its numbers are no degrees", advice, [["crs", PLANE]]);
  }
  const isEasting = allWordsOf(columns.labels[columns.across]).includes("easting") &&
    gapTo(boxOfPlaced(given), ORIGIN) >= LEAST_GRID;
  if (!(isEasting || mayBeGrid(given)) || (unit ?? "m") !== "m") return;
  advise(
    reading,
    "The sites were put on a plane, but their x and y look like a map's grid",
    ". A range is then in the grid's unit, " +
      `${unit ? "" : "most likely "}metres: 5 km is 5000, and a web map's grid stretches that. ` +
      `${nameOf("crs")} names the grid by its EPSG code, and puts the sites on the Earth, where ranges are in km`,
  );
}

export function doubtZones(given: Positions, label: string, zones: ReadonlySet<string>, reading: Reading): void {
  const { left, right } = boxOf(given, (site) => given.x[site] !== 0);
  const namesSystems = /epsg|srid|crs/i.test(label);
  const fitsZones = left >= ZONE_EASTINGS.least && right <= ZONE_EASTINGS.most;
  if (zones.size < 2 || !(namesSystems || fitsZones)) return;
  const named = series([...zones].map((zone) => quote(zone)), MOST_NAMED);
  const cause = `the column ${
    quote(label)
  } has ${named}, so x and y seem to be in several grids, with no distances between them`;
  doubt(reading, cause, "Convert the rows to one system or to latitude and longitude");
}

/** As degrees, all that can be radians lie in the Gulf of Guinea. */
export function doubtRadians(given: Positions, { labels, up, angles }: Columns, reading: Reading): void {
  const { x, y } = given;
  if (angles || isInRadians(labels[up])) return;
  for (let site = 0; site < x.length; site++) if (!mayBeRadians(x[site], y[site])) return;
  if ([{ x, y: x }, { x: y, y }].some((axis) => shareFinerThan(2, axis) === 0)) return;
  const [radians, degrees] = ["radians", "degrees"].map((unit) => reading.nameOf("angles", unit));
  doubt(
    reading,
    "as degrees, its sites lie in the sea near 0,0, so they may be radians",
    `Give ${radians} or ${degrees}`,
    [["angles", "radians"], ["angles", "degrees"]],
  );
}
