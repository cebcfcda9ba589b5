/** Notices for columns that may bear on the position, but were not taken for it. */

import { quote } from "../../../model/wording.ts";
import { isWkt } from "../../shapes/wkt.ts";
import { textOf } from "../cells.ts";
import { Heading } from "./heading.ts";
import { allWordsOf, list, mentions } from "./labels.ts";
import { isPlaced, namesPosition, offersOf, type Placing, placingOf } from "./placing.ts";

/** The words of a column that holds a part of an angle which another column has begun. */
const ANGLE_PART = /^(min|minutes?|sec|seconds?|dir|direction|hem|hemisphere|ref|ns|ew)$/;
const ZONE = /^(zone|utmzone|zona|fuseau|fuso|huso|strefa|зона|epsg|srid|crs)$/;

export function remarkOnPlacing(heading: Heading, placing: Placing): void {
  const { labels, below, reading: { onNotice, columns: picks } } = heading;
  const { geographic, across, up, longitudeFirst, parts = [], isFixed } = placing;
  if (isFixed) return;
  if (across === up) {
    const isSure = picks.position !== undefined || namesPosition(labels[up]) || placing.isShaped ||
      below.some(({ cells }) => isWkt(textOf(cells[up])));
    const order = longitudeFirst ? "longitude and latitude" : "latitude and longitude";
    if (!isSure && geographic) onNotice(`Took the column ${quote(labels[up])} for ${order}, in that order`);
    return;
  }
  const used = [across, up, ...parts.flatMap((own) => Object.values(own))];
  const unused = heading.where((label, column) =>
    geographic && !used.includes(column) && (mentions(label, "latitude") || mentions(label, "longitude")) &&
    allWordsOf(label).some((word) => ANGLE_PART.test(word))
  );
  if (unused.length > 0) {
    const cause = "Minutes and seconds count only beside whole degrees, and a hemisphere only as its letter or name";
    onNotice(`Left out ${list(unused.map((column) => labels[column]))}. ${cause}`);
  } else if (!geographic && !placing.system && (picks.x ?? picks.y) === undefined) remarkOnOtherPair(heading, placing);
}

/** x and y beat columns with longer headers, which may be degrees, or a grid that is truer to the ground. */
function remarkOnOtherPair({ labels, below, reading }: Heading, { across, up }: Placing): void {
  const heading = new Heading(
    labels.map((label, column) => column === across || column === up ? "" : label),
    below,
    reading,
  );
  const [offer] = offersOf(heading);
  const other = offer && placingOf(heading, offer);
  if (!other || !below.some(({ cells }) => isPlaced(other, cells))) return;
  const flags = [...new Set([other.across, other.up])].map((column, axis) =>
    reading.nameOf(`columns.${offer.roles[axis]}`, labels[column])
  );
  reading.onNotice(
    `Took ${list([labels[across], labels[up]])} for the position, on a plane. The table has another` +
      `${other.geographic ? ", on the Earth" : ""}: give ${flags.join(" and ")} to use that`,
  );
}

/** The column that may say which zone or system each row's x and y are in. */
export function zoneColumnOf(heading: Heading, { geographic, isFixed }: Placing): number | undefined {
  if (geographic || isFixed) return undefined;
  const isZone = (text: string): boolean => /^\D{0,10}([0-5]?\d|60|\d{4,5}) ?[a-z]?$/i.test(text);
  return heading.where((label, column) =>
    allWordsOf(label).some((word) => ZONE.test(word)) &&
    heading.below.some(({ cells }) => isZone(textOf(cells[column])))
  )[0];
}
