/** A table of hubs or of candidates, read onto the map of the sites. */

import { InputError } from "../../model/errors.ts";
import { Projection } from "../../model/globe.ts";
import type { Candidate, ExistingHub } from "../../model/instance.ts";
import { SAFE_DIGITS } from "../../model/numeral.ts";
import { Doubt } from "../../model/remedy.ts";
import { AMOUNT, breach, CANDIDATE_COUNT, COORDINATE, COVERING_HUB_COUNT } from "../../model/rules.ts";
import { OWN_TERMS } from "../../model/settings.ts";
import { factorBetween, unitNamed, unitOf } from "../../model/units.ts";
import { figure, quote } from "../../model/wording.ts";
import { WGS84 } from "../crs/system.ts";
import { mayBeMetres } from "../table/doubts.ts";
import { lengthUnitOf, toMetresFrom } from "../table/header/units.ts";
import type { Listed, ListOptions, Reading, Sites, TermPicks, TermRole } from "../table/options.ts";
import { doubt } from "../table/refusals.ts";
import { sniff } from "../table/sniff.ts";
import { readingOf, readTableWith } from "../table/table.ts";
import { isWithin } from "../table/values/angles.ts";
import type { Source } from "../text/source.ts";
import { screenStrays } from "./strays.ts";

export type List = "existing" | "candidate";

/** What was read of a list. It has rows for the other list too only if a column `existing` says so. */
export interface ListRead extends Pick<Listed, "labels" | "terms">, Readonly<Record<List, Candidate[]>> {
  /** The table itself, with its cells if there is a matrix, and the index in it of each of those places. */
  readonly table: Sites;
  readonly indices: Readonly<Record<List, number[]>>;
}

/**
 * Reads the hubs that already stand, from any table that `readTable` reads or from one of our results, onto the map of
 * `sites`. `options.columns` may name the columns of their own range and capacity.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readExisting, readTable } from "@relay-layout/relay-layout/formats";
 *
 * const sites = await readTable("x,y\n0,0\n4,0\n");
 * assert.deepEqual(await readExisting("name,x,y\nMast,1,2\n", sites), [{ x: 1, y: 2, name: "Mast" }]);
 * ```
 *
 * @throws {InputError} If the table cannot be read, or only one of the two is on the Earth.
 */
export async function readExisting(source: Source, sites: Sites, options: ListOptions = {}): Promise<ExistingHub[]> {
  return await readFor("existing", source, sites, options);
}

/**
 * Reads the places where new hubs may stand, as `readExisting` reads hubs. `options.columns` may also name a price.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readCandidates, readTable } from "@relay-layout/relay-layout/formats";
 *
 * const sites = await readTable("x,y\n0,0\n4,0\n");
 * const roofs = await readCandidates("name,x,y,rent\nSchool,1,2,300\n", sites, { columns: { price: "rent" } });
 * assert.deepEqual(roofs, [{ x: 1, y: 2, name: "School", row: 2, fixedCost: 300 }]);
 * ```
 *
 * @throws {InputError} If the table cannot be read, or only one of the two is on the Earth.
 */
export async function readCandidates(source: Source, sites: Sites, options: ListOptions = {}): Promise<Candidate[]> {
  return await readFor("candidate", source, sites, options);
}

async function readFor(list: List, source: Source, sites: Sites, options: ListOptions): Promise<Candidate[]> {
  const { price, range, capacity, height, ...columns } = options.columns ?? {};
  const picks = { ...list === "candidate" && { price }, range, capacity, height };
  const { [list]: places, terms } = await readPlaces(list, source, sites, readingOf({ ...options, columns }), picks);
  for (const [role, pick] of Object.entries(picks)) {
    if (pick === undefined || role in terms) continue;
    throw new InputError(`Cannot find the column ${quote(String(pick))} for options.columns.${role}`);
  }
  return places;
}

/** A pick of a term's column that the table lacks is left out. */
export async function readPlaces(
  list: List,
  source: Source,
  sites: Sites,
  reading: Reading,
  picks: TermPicks,
  inherited: Pick<NonNullable<Reading["list"]>, "system" | "angles" | "isPlaneNamed" | "unpriced"> = {
    system: sites.crs,
  },
): Promise<ListRead> {
  const isCandidate = list === "candidate";
  let listed: Listed = { labels: [], terms: {} };
  const table = await readTableWith(await sniff(source, "the table", reading.encoding), {
    ...reading,
    keepCells: reading.matrix !== undefined,
    list: {
      noun: isCandidate ? "candidate" : "hub",
      most: (isCandidate ? CANDIDATE_COUNT : COVERING_HUB_COUNT).most,
      picks,
      areSitesOnPlane: !sites.origin && !sites.isUnplaced,
      ...inherited,
      take: (found) => listed = found,
    },
    // Stored certificates rest on the last digits of existing hubs, which come by way of their own map.
    origin: isCandidate ? sites.origin : undefined,
  });
  const arePlaced = !table.isUnplaced && !sites.isUnplaced;
  if (arePlaced && !table.origin !== !sites.origin) throw onOtherGround(table, reading);
  const rowOf = (at: number): number => listed.rows?.[at] ?? at + 1;
  const [from, to] = [table, sites].map(({ origin }) => origin && !isCandidate ? new Projection(origin) : undefined);
  const scaled = converter(table.unit, sites.unit, "x and y", reading);
  const { price, ...limits } = listed.terms;
  const terms = Object.entries({ ...isCandidate && price && { price }, ...limits }).map(([role, { label, values }]) => {
    const inOurs = role === "height"
      ? toMetresFrom(label)
      : role === "range" && rangeConverter(label, table, sites, reading);
    return [OWN_TERMS[role as TermRole], inOurs ? values.map(inOurs) : values] as const;
  });
  const places = Array.from(table.x, (x, at): Candidate => {
    const point = { x: scaled(x), y: scaled(table.y[at]) };
    return {
      ...from && to ? to.toPlane(from.toSphere(point)) : point,
      ...table.names?.[at] && { name: table.names[at] },
      row: rowOf(at),
      ...Object.fromEntries(
        terms.filter(([, values]) => !Number.isNaN(values[at])).map(([term, values]) => [term, values[at]]),
      ),
    };
  });
  for (const { x, y, maxRadius = 0, row } of places) {
    const fault = breach(COORDINATE, x) ?? breach(COORDINATE, y) ?? breach(AMOUNT, maxRadius);
    if (fault) throw new InputError(`Cannot read row ${row}: a length is too large in the sites' unit, where ${fault}`);
  }
  if (limits.range && !lengthUnitOf(limits.range.label) && !reading.matrix) {
    doubtRanges(places, limits.range.label, sites, reading);
  }
  const dropped = arePlaced ? screenStrays(places, sites, reading) : new Set();
  const [existing, candidate] = [true, false].map((isExisting) =>
    [...places.keys()].filter((at) => !dropped.has(at) && (listed.areExisting?.[at] ?? !isCandidate) === isExisting)
  );
  return {
    ...listed,
    table,
    indices: { existing, candidate },
    existing: existing.map((at) => places[at]).map(({ row: _, fixedCost: __, ...hub }) => hub),
    candidate: candidate.map((at) => places[at]),
  };
}

/** The function from the ranges in the column with that `label` to the unit of lengths. */
function rangeConverter(label: string, table: Sites, sites: Sites, reading: Reading): (range: number) => number {
  const [own, { matrix }] = [lengthUnitOf(label), reading];
  if (!matrix) return converter(own ?? table.unit, unitOf(sites), "ranges", reading);
  const unit = unitNamed(matrix.unit ?? "");
  if (own && !unit) {
    const cause = `the column ${quote(label)} has ranges in ${own}, and the matrix is in no known unit of distance`;
    doubt(reading, cause, "Name the unit of the matrix");
  }
  return converter(own, unit, "ranges", reading);
}

function onOtherGround({ origin, x, y }: Sites, { nameOf }: Reading): Doubt {
  const [theirs, ours] = origin ? ["latitude and longitude", "x and y"] : ["x and y", "latitude and longitude"];
  const fitsDegrees = !origin && isWithin("longitude", x[0]) && isWithin("latitude", y[0]);
  const advice = origin
    ? "Name the sites' coordinate system"
    : `Name its system with ${nameOf("crs")}${fitsDegrees ? `, which for degrees is ${WGS84.name}` : ""}`;
  return new Doubt(
    `Cannot use the table: it has ${theirs}, but the sites have ${ours}. ${advice}`,
    fitsDegrees ? [["crs", WGS84.name]] : [],
  );
}

function doubtRanges(places: readonly Candidate[], label: string, sites: Sites, reading: Reading): void {
  const least = places.reduce((least, { maxRadius = Infinity }) => Math.min(least, maxRadius), Infinity);
  if (least === Infinity || !mayBeMetres(least, sites, places)) return;
  const cause = `the column ${quote(label)} has ranges from ${figure(least)} km, which reach far beyond all sites`;
  doubt(reading, cause, `Put their unit in its header, as in ${quote(`${label} (m)`)}`);
}

/** The function from one unit to another, if both are known. It gives notice of `what` it will convert. */
function converter(
  from: string | undefined,
  to: string | undefined,
  what: string,
  { onNotice, matrix }: Reading,
): (length: number) => number {
  if (!from || !to || from === to) return (length) => length;
  onNotice(
    `Converted its ${what} from ${from} to ${to}, as the ${
      what === "ranges" && matrix ? "matrix has" : "sites have"
    } them`,
  );
  return (length) => Number((length * factorBetween(from, to)).toPrecision(SAFE_DIGITS));
}
