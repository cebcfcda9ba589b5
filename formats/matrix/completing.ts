/** What a matrix adds to the tables: names, positions, and the sites or the candidates where no table has those. */

import { InputError } from "../../model/errors.ts";
import type { LatLon } from "../../model/globe.ts";
import type { Candidate } from "../../model/instance.ts";
import { AMOUNT, CANDIDATE_COUNT } from "../../model/rules.ts";
import { count, quote } from "../../model/wording.ts";
import type { Together } from "../lists/lists.ts";
import type { Sites } from "../table/options.ts";
import { NumberColumn } from "../table/values/numbers.ts";
import { keyIn, type Match } from "./keys.ts";
import type { Keyed, Places } from "./places.ts";
import { doubtOrder, placedAt, pointsOf, sitesAsPlaces } from "./positions.ts";
import type { Matrix } from "./read.ts";
import type { MatrixReading } from "./reading.ts";
import { withoutPositions } from "./unplaced.ts";

/** How a matrix meets the tables. */
interface Joint {
  readonly matrix: Matrix;
  /** That of the sites. */
  readonly axis: number;
  /** The sites' column of keys, if they have a table. */
  readonly match?: Match;
  readonly keyOfSite: Int32Array;
  readonly places: Places;
  readonly keyed: Keyed;
}

export async function sitesOf(table: Sites, joint: Joint, reading: MatrixReading): Promise<Sites> {
  const { matrix, axis, match, keyOfSite, places } = joint;
  const positions = positionsOn(matrix, axis);
  if (!match) {
    const own = { ...table, ...ownSites(matrix, axis, reading) };
    return positions && places.tables.length === 0 ? await placedAt(own, positions) : own;
  }
  const points = pointsOf(table, positions);
  if (points) {
    const ours = Array.from(table.x, (x, site) => ({ x, y: table.y[site] }));
    doubtOrder(ours, Array.from(keyOfSite, (key) => points[key]), "sites", reading);
  }
  return { ...table, ...namedBy(table, match) };
}

/** The sites must have their links. */
export function withPlaces(sites: Sites, joint: Joint, reading: MatrixReading): Together<Sites> {
  const { matrix, axis, places, keyed } = joint;
  const points = pointsOf(sites, positionsOn(matrix, 1 - axis));
  const own = places.areListed ? undefined : ownCandidates(sites, joint, points);
  const isUnplaced = Boolean(sites.isUnplaced || places.areUnplaced || own?.areUnplaced);
  const { existing, candidates = own?.candidates, read } = keyed.lists(isUnplaced);
  if (points && !isUnplaced && read.candidate) {
    const keyOf = new Map(Array.from(keyed.numbers, (number, key) => [keyed.keys[number], key]));
    const ours = read.candidate.candidate;
    doubtOrder(ours, ours.map(({ key }) => points[keyOf.get(key!)!]), "candidates", reading);
  }
  if (isUnplaced && !sites.isUnplaced) reading.onNotice("The places have no positions, so there is no map");
  const instance = { ...sites, ...existing && { existing }, candidates };
  return { instance: isUnplaced ? withoutPositions(instance) : instance, read };
}

/** Where a router says that the keys of one axis are. */
function positionsOn({ reply, pairs: { axes } }: Matrix, axis: number): readonly LatLon[] | undefined {
  return reply?.positions[axis]?.length === axes[axis].texts.length ? reply.positions[axis] : undefined;
}

/** A site goes by its key, unless it has a name. Then that is its id, unless it has one. */
function namedBy({ names, ids }: Sites, { keys, label }: Match): Pick<Sites, "names" | "ids"> {
  if (label === "" && (names || keys.every((key) => /^\d+$/.test(key)))) return {};
  if (!names) return { names: keys };
  return ids || names.every((name, site) => keyIn(name) === keys[site]) ? {} : { ids: keys };
}

function ownSites(
  { pairs: { axes, demands, shape, faults } }: Matrix,
  axis: number,
  reading: MatrixReading,
): Partial<Sites> {
  const { texts, firstRows } = axes[axis];
  const zeros = new Float64Array(texts.length);
  const sites = { x: zeros, y: zeros, names: texts };
  if (shape.demand === undefined) return { ...sites, demand: zeros.map(() => 1), countsSites: true };
  const title = `column ${quote(shape.labels[shape.demand])}`;
  const cells = demands[axis];
  if (!cells) {
    throw new InputError(
      `Cannot use ${title} for the demand: it differs among the rows of one site. Give the sites as a table`,
    );
  }
  const column = new NumberColumn(title, AMOUNT, reading);
  cells.forEach((cell, site) => {
    const fault = column.add(cell, firstRows[site]);
    if (fault) faults.add(firstRows[site], fault, title);
  });
  if (column.last === undefined || cells.length !== column.finish(true).length) faults.report(0, reading);
  const { values, written } = column.finish(true);
  return { ...sites, demand: values, written: { demand: written } };
}

/** The places that only the matrix has, where the router has put them, or at the sites that they are. */
function ownCandidates(
  instance: Sites,
  { matrix: { pairs: { axes } }, axis, match, keyed: { others: keys } }: Joint,
  points: ReturnType<typeof pointsOf>,
): { candidates: Candidate[]; areUnplaced: boolean } {
  if (keys.length > CANDIDATE_COUNT.most) {
    throw new InputError(
      `Cannot use the table: it has ${count(keys.length, "place")}, but there may be at most ${
        count(CANDIDATE_COUNT.most, "candidate")
      }`,
    );
  }
  const { x, y, names, links } = instance;
  const [siteKeys, ofPlaces] = [match?.keys ?? axes[axis].texts, axes[1 - axis]];
  const sites = points ? undefined : sitesAsPlaces(siteKeys, keys, links!);
  const candidates = keys.map((key, at): Candidate => ({
    ...points?.[ofPlaces.indexOf(key)] ?? (sites ? { x: x[sites[at]], y: y[sites[at]] } : { x: 0, y: 0 }),
    name: sites && names?.[sites[at]] || key,
    key,
    row: ofPlaces.indexOf(key) + 1,
  }));
  return { candidates, areUnplaced: !points && !sites };
}
