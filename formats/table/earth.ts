/** Puts a table's sites on their plane, or on the map of the Earth. */

import { InputError } from "../../model/errors.ts";
import { centreOf, isSamePlace, Projection } from "../../model/globe.ts";
import { loadPackage } from "../../model/packages.ts";
import { factorBetween } from "../../model/units.ts";
import { quote } from "../../model/wording.ts";
import { converterFor } from "../crs/convert.ts";
import { isNear, type System } from "../crs/system.ts";
import { noticeDegrees, noticeGrid, noticeRadians } from "./doubts.ts";
import { listRows } from "./faults.ts";
import type { Columns } from "./header/roles.ts";
import { lengthUnitOf } from "./header/units.ts";
import type { Reading, Sites } from "./options.ts";
import { noticeSlips, type Positions, type Rows } from "./slips.ts";

/** Units that differ by less than this share are one, as the feet are. */
const SAME_UNIT = 0.01;

/** Turns sites whose x and y are longitude and latitude into kilometres about their centre, or the given `origin`. */
export async function onEarth(
  sites: Sites,
  { origin: given, formerOrigin }: Pick<Reading, "origin" | "formerOrigin"> = {},
): Promise<Sites> {
  // Sites on the Earth come from here alone, so whatever later meets them finds the package loaded.
  await loadPackage("d3-geo");
  const x = new Float64Array(sites.x);
  const y = new Float64Array(sites.y);
  const own = given ?? centreOf(y, x);
  const isFormer = formerOrigin && isSamePlace(new Projection(own).toPlane(formerOrigin), { x: 0, y: 0 });
  const origin = isFormer ? formerOrigin : own;
  const map = new Projection(origin);
  for (let site = 0; site < x.length; site++) {
    ({ x: x[site], y: y[site] } = map.toPlane({ latitude: y[site], longitude: x[site] }));
  }
  return { ...sites, x, y, origin, written: { demand: sites.written?.demand } };
}

/** Places the sites as their columns say, with a notice for whatever is in doubt. */
export async function place(sites: Sites & Positions, columns: Columns, rows: Rows, reading: Reading): Promise<Sites> {
  const { labels, geographic, across, up, system } = columns;
  const unit = geographic ? undefined : lengthUnitOf(labels[across]) ?? lengthUnitOf(labels[up]);
  if (geographic) noticeRadians(sites, columns, reading);
  else {
    noticeDegrees(sites, columns, reading);
    if (!system) noticeGrid(sites, columns, unit, reading);
    noticeSlips(sites, sites, rows, reading.onNotice);
    if (!system) return { ...sites, ...unit && { unit } };
  }
  if (unit && Math.abs(factorBetween(unit, "m") / (system?.metresPerUnit ?? NaN) - 1) > SAME_UNIT) {
    const cause = `${quote(labels[across])} is in ${unit}, but ${system!.name} counts in another unit. Convert x and y`;
    throw new InputError(`Cannot put the sites on the Earth: ${cause}`);
  }
  const degrees = system ? inDegrees(sites, system, rows, reading) : sites;
  const placed = await onEarth({ ...sites, ...degrees }, reading);
  if (geographic) noticeSlips(degrees, placed, rows, reading.onNotice);
  return { ...placed, ...system && { crs: system } };
}

function inDegrees(given: Positions, system: System, { noun, rows }: Rows, { onNotice }: Reading): Positions {
  const { toPlace } = converterFor(system);
  const [x, y] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const outside: number[] = [];
  rows.forEach((row, site) => {
    const place = toPlace({ x: given.x[site], y: given.y[site] });
    if (!place) throw new InputError(`Cannot read ${noun} ${row}: ${system.name} has no such place`);
    x[site] = place.longitude;
    y[site] = place.latitude;
    if (!isNear(system, place)) outside.push(site);
  });
  if (system.isRough) onNotice(`The datum of ${system.name} has no known shift, so places may be off by up to 1 km`);
  if (outside.length === 0) return { x, y };
  const swapped = toPlace({ x: given.y[outside[0]], y: given.x[outside[0]] });
  const listed = listRows(outside, (site) => rows[site]);
  const some = outside.length === 1 ? `The ${noun} ${listed} lies` : `The ${noun}s ${listed} lie`;
  const which = outside.length === rows.length ? "All rows lie" : some;
  const cause = swapped && isNear(system, swapped) ? "x and y may be swapped" : "the system may be another";
  onNotice(`${which} far outside the area that ${system.name} is for: ${cause}`);
  return { x, y };
}
