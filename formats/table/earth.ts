/** Puts a table's sites on their plane, or on the map of the Earth. */

import { InputError } from "../../model/errors.ts";
import { centreOf, isSamePlace, Projection } from "../../model/globe.ts";
import { loadPackage } from "../../model/packages.ts";
import { factorBetween } from "../../model/units.ts";
import { quote } from "../../model/wording.ts";
import { converterFor } from "../crs/convert.ts";
import { isNear, type System } from "../crs/system.ts";
import { doubtDegrees, doubtEarth, doubtGrid, doubtRadians } from "./doubts.ts";
import { listRows, type Suspect } from "./faults.ts";
import { isUnplaced } from "./header/placing.ts";
import type { Columns } from "./header/roles.ts";
import { lengthUnitOf } from "./header/units.ts";
import type { Reading, Sites } from "./options.ts";
import { doubt } from "./refusals.ts";
import { type Positions, type Rows, slipsOnEarth, slipsOnPlane } from "./slips.ts";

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

/** The sites as their columns place them, and those whose place is in doubt. */
interface Placed {
  readonly sites: Sites;
  readonly suspects: readonly Suspect[];
}

export async function place(sites: Sites & Positions, columns: Columns, rows: Rows, reading: Reading): Promise<Placed> {
  const { labels, geographic, across, up, system, isAssumed } = columns;
  if (isUnplaced(columns)) return { sites: { ...sites, isUnplaced: true }, suspects: [] };
  const unit = geographic ? undefined : lengthUnitOf(labels[across]) ?? lengthUnitOf(labels[up]);
  if (geographic) {
    doubtEarth(sites, columns, reading);
    doubtRadians(sites, columns, reading);
  } else doubtDegrees(sites, columns, reading);
  const zeros = geographic ? [] : slipsOnPlane(sites, rows, reading.onNotice);
  if (!geographic && !system) {
    doubtGrid(sites, columns, unit, reading);
    reading.onPreview?.({ isPlaneAssumed: isAssumed && !unit });
    return { sites: { ...sites, ...unit && { unit } }, suspects: zeros };
  }
  if (unit && Math.abs(factorBetween(unit, "m") / (system?.metresPerUnit ?? NaN) - 1) > SAME_UNIT) {
    const cause = `${quote(labels[across])} is in ${unit}, but ${system!.name} counts in another unit. Convert x and y`;
    throw new InputError(`Cannot put the sites on the Earth: ${cause}`);
  }
  const { swapped = [], ...degrees } = system ? inDegrees(sites, system, rows, reading) : { x: sites.x, y: sites.y };
  const placed = await onEarth({ ...sites, ...degrees }, reading);
  const suspects = [...zeros, ...swapped];
  return {
    sites: { ...placed, ...system && { crs: system } },
    suspects: suspects.length > 0 ? suspects : slipsOnEarth(degrees, placed, rows, reading.onNotice),
  };
}

/** The places in a system's numbers, and the sites that would lie in its area with x and y `swapped`. */
function inDegrees(
  given: Positions,
  system: System,
  { noun, rows }: Rows,
  reading: Reading,
): Positions & { swapped: Suspect[] } {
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
  if (system.isRough) {
    reading.onNotice(`The datum of ${system.name} has no known shift, so places may be off by up to 1 km`);
  }
  function isSwapped(site: number): boolean {
    const place = toPlace({ x: given.y[site], y: given.x[site] });
    return place !== undefined && isNear(system, place);
  }
  const far = `far outside the area that ${system.name} is for`;
  if (outside.length === rows.length) {
    const advice = isSwapped(0)
      ? "x and y may be swapped: pick their columns anew"
      : `Name its true system with ${reading.nameOf("crs")}`;
    doubt(reading, `all of its ${noun}s lie ${far}`, advice);
    return { x, y, swapped: [] };
  }
  const others = outside.filter((site) => !isSwapped(site));
  if (others.length > 0) {
    const listed = listRows(others, (site) => rows[site]);
    reading.onNotice(`${others.length === 1 ? `The ${noun} ${listed} lies` : `The ${noun}s ${listed} lie`} ${far}`);
  }
  return {
    x,
    y,
    swapped: outside.filter(isSwapped).map((site) => ({ site, cause: `it lies ${far}. x and y may be swapped` })),
  };
}
