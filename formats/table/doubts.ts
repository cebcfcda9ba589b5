/** Notices for numbers that may be of another kind than they were taken for. */

import { quote, series } from "../../model/wording.ts";
import { allWordsOf } from "./header/labels.ts";
import type { Columns } from "./header/roles.ts";
import { isInRadians, lengthUnitOf } from "./header/units.ts";
import type { Reading } from "./options.ts";
import { boxOf, gapTo, type Positions } from "./slips.ts";
import { mayBeRadians } from "./values/angles.ts";

/** Degrees around 0,0 that are nearly all sea. */
const OPEN_SEA = 5;
/** A map's grid has numbers of at least this size, and the eastings of a zone are within these. */
const LEAST_GRID = 10_000;
const ZONE_EASTINGS = { least: 100_000, most: 900_000 };
const MOST_NAMED = 4;

function countDecimals(values: Float64Array): number {
  return values.reduce((sum, value) => sum + +!Number.isInteger(value), 0);
}

/** Degrees have decimals, and keep clear of 0,0 or else wrap the globe. Most planes start at their origin. */
export function noticeDegrees(
  given: Positions,
  { labels, across, up, isFixed, system }: Columns,
  reading: Reading,
): void {
  const { onNotice, nameOf, columns: picks } = reading;
  const isMeant = (label: string): boolean => Boolean(lengthUnitOf(label)) || allWordsOf(label).includes("easting");
  if (system?.degreesPerUnit || (!system && ((picks.x ?? picks.y) !== undefined || isMeant(labels[across])))) return;
  const box = boxOf(given, (site) => given.x[site] !== 0 || given.y[site] !== 0);
  const wide = Math.max(-box.left, box.right);
  const high = Math.max(-box.bottom, box.top);
  const isAway = gapTo(box, { x: 0, y: 0 }) > Math.max(OPEN_SEA, box.size / 2);
  const wraps = box.left < -90 && box.right > 100 && high < 85;
  const fits = Math.max(wide, high) <= 180 && Math.min(wide, high) <= 90;
  if (!fits || !(isAway || wraps) || countDecimals(given.x) + countDecimals(given.y) <= given.x.length) return;
  const [longitude, latitude] = high <= 90 ? [across, up] : [up, across];
  const remedy = isFixed || system || across === up
    ? nameOf("crs", "EPSG:4326")
    : `${nameOf("columns.longitude", labels[longitude])} and ${nameOf("columns.latitude", labels[latitude])}`;
  const taken = system ? `read in ${system.name}` : "put on a plane";
  onNotice(`The sites were ${taken}, but their x and y look like degrees. If they are, give ${remedy}`);
}

/** A map's grid has large numbers, and its origin far from any site. */
export function noticeGrid(
  given: Positions,
  { labels, across }: Columns,
  unit: string | undefined,
  reading: Reading,
): void {
  const { onNotice, nameOf, list } = reading;
  const box = boxOf(given, (site) => given.x[site] !== 0 || given.y[site] !== 0);
  const gap = gapTo(box, { x: 0, y: 0 });
  const isGrid = allWordsOf(labels[across]).includes("easting") || gap > box.size / 2;
  if (list || !isGrid || gap < LEAST_GRID || gap === Infinity || (unit ?? "m") !== "m") return;
  onNotice(
    `The sites were put on a plane, but their x and y look like a map's grid. A range is then in the grid's unit, ` +
      `${unit ? "" : "most likely "}metres: 5 km is 5000, and a web map's grid stretches that. ${
        nameOf("crs")
      } names ` +
      `the grid by its EPSG code, and puts the sites on the Earth, where ranges are in km`,
  );
}

export function noticeZones(given: Positions, label: string, zones: ReadonlySet<string>, reading: Reading): void {
  const { left, right } = boxOf(given, (site) => given.x[site] !== 0);
  const namesSystems = /epsg|srid|crs/i.test(label);
  if (zones.size < 2 || !(namesSystems || (left >= ZONE_EASTINGS.least && right <= ZONE_EASTINGS.most))) return;
  reading.onNotice(
    `The column ${quote(label)} has ${
      series([...zones].map((zone) => quote(zone)), MOST_NAMED)
    }, but all x and y were ` +
      "taken to be in one grid. If it names each row's grid, distances between them are wrong: convert the rows to " +
      "one system, or to latitude and longitude",
  );
}

/** As degrees, all that can be radians lie in the Gulf of Guinea. */
export function noticeRadians({ x, y }: Positions, { labels, up, angles }: Columns, reading: Reading): void {
  if (angles || isInRadians(labels[up]) || !x.every((longitude, site) => mayBeRadians(longitude, y[site]))) return;
  const isFine = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) > 1e-6;
  if (!x.some(isFine) || !y.some(isFine)) return;
  reading.onNotice(
    "The sites were read as degrees, and so lie in the sea near 0,0. If their latitude and longitude are radians, " +
      `give ${reading.nameOf("angles", "radians")}`,
  );
}
