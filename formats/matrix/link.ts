/** Joins a matrix to the sites and the lists of places: it gives each place its key, and the instance its links. */

import { InputError } from "../../model/errors.ts";
import type { Links } from "../../model/reach.ts";
import { Doubt } from "../../model/remedy.ts";
import { grouped, quote } from "../../model/wording.ts";
import type { Together } from "../lists/lists.ts";
import type { Sites } from "../table/options.ts";
import { sitesOf, withPlaces } from "./completing.ts";
import { directionOf, isByOrder } from "./direction.ts";
import { keyTableOf, type Match } from "./keys.ts";
import { Places } from "./places.ts";
import { type Matrix, type MatrixFile, readMatrix } from "./read.ts";
import type { MatrixReading } from "./reading.ts";
import { remarkOnAbsent, remarkOnColumns, remarkOnLengths } from "./remarks.ts";
import { isSquare, linksBetween, linksOfSites, refuseClash } from "./sorting.ts";
import { unitIn } from "./words.ts";

/** The tables must have been read with their cells. Without any sites, those of the matrix are taken. */
export async function linked(
  together: Together<Sites>,
  file: MatrixFile,
  reading: MatrixReading,
): Promise<Together<Sites>> {
  try {
    return await join(together, file, reading);
  } catch (error) {
    if (error instanceof InputError) error.message = `In the matrix: ${error.message}`;
    throw error;
  }
}

async function join(together: Together<Sites>, file: MatrixFile, reading: MatrixReading): Promise<Together<Sites>> {
  const places = new Places(together);
  const sites = together.instance.x.length > 0 ? [keyTableOf(together.instance)] : [];
  const sides = { sites, places: places.areListed ? places.tables : [] };
  const matrix = await readMatrix(file, sides, reading);
  const direction = directionOf(matrix, sides, places.areListed ? [] : places.tables, reading);
  const { pairs: { axes, shape }, reply } = matrix;
  const [{ axis }, [match]] = [direction, direction.sites];
  const [ofSites, ofPlaces] = [axes[axis], axes[1 - axis]];
  for (const own of [...direction.sites, ...direction.places]) refuseRival(own, own === match, reading);

  const siteKeys = match?.keys ?? ofSites.texts;
  const keyOfSite = Int32Array.from(siteKeys, (key) => ofSites.indexOf(key));
  const keyed = places.keyed(direction.places, ofPlaces, isByOrder(matrix));
  const siteNumbers = new Int32Array(ofSites.texts.length).fill(-1);
  for (const key of keyOfSite) siteNumbers[key] = key;
  const numberings = [
    { axis, numbers: siteNumbers, count: siteNumbers.length },
    { axis: 1 - axis, numbers: keyed.numbers, count: keyed.keys.length },
  ] as const;
  if (!isByOrder(matrix)) refuseStrays(matrix, numberings, reading);
  const ofKeys = linksBetween(matrix, ...numberings, (pair, first) => refuseClash(matrix, pair, first));
  matrix.pairs.faults.report(ofKeys.places.length, reading);
  if (ofKeys.places.length === 0) throw new InputError("Cannot use the table: no site has a link to any place");
  const unit = reading.matrix?.unit ?? reply?.unit ??
    ("keys" in shape ? unitIn(shape.labels[shape.length ?? -1] ?? "") : undefined);
  const links: Links = { ...linksOfSites(ofKeys, keyOfSite), keys: keyed.keys, unit };
  remarkOnColumns(matrix, direction, reading);
  remarkOnLengths(links, reading);
  remarkOnAbsent(siteKeys.filter((_, site) => keyOfSite[site] < 0), "site", reading);
  remarkOnAbsent(keyed.absent, "place", reading);

  const joint = { matrix, axis, match, keyOfSite, places, keyed };
  return withPlaces({ ...await sitesOf(together.instance, joint, reading), links }, joint, reading);
}

function refuseRival({ label, rival }: Match, isOfSites: boolean, { nameOf }: MatrixReading): void {
  if (!rival) return;
  const picks = [label, rival.label].map((header) =>
    isOfSites ? ["columns.id", header] as const : ["candidate.columns", `id=${header}`] as const
  );
  const cause = `Cannot tell which column of the ${isOfSites ? "sites" : "places"} has its keys: ${quote(label)} and ${
    quote(rival.label)
  } both do`;
  throw new Doubt(`${cause}. Give ${picks.map(([name, value]) => nameOf(name, value)).join(" or ")}`, picks);
}

/** A key that no table has makes bad rows, unless the matrix is one among all points, and the other side has it. */
function refuseStrays(
  { pairs }: Matrix,
  sides: readonly { axis: number; numbers: Int32Array }[],
  { onNotice }: MatrixReading,
): void {
  const { axes, labels, faults } = pairs;
  const isAmongAll = isSquare(pairs);
  sides.forEach(({ axis, numbers }, side) => {
    const { texts, firstRows, uses } = axes[axis];
    const other = sides[1 - side];
    const strays = [...numbers.keys()].filter((key) => numbers[key] < 0);
    const bad = strays.filter((key) => !isAmongAll || other.numbers[axes[other.axis].indexOf(texts[key])] < 0);
    const noun = side === 0 ? "site" : "candidate or existing hub";
    for (const key of bad) {
      faults.add(
        firstRows[key],
        `no ${noun} has the key ${quote(texts[key])}`,
        labels[axis] ? `column ${quote(labels[axis])}` : undefined,
      );
    }
    for (const key of bad) faults.count += uses[key] - 1;
    if (strays.length > bad.length) {
      onNotice(`It is among all points, of which ${grouped(strays.length)} are no ${noun}`);
    }
  });
}
