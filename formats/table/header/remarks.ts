/** Doubts and notices for columns that may bear on the position, but were not taken for it. */

import { PLANE } from "../../../model/settings.ts";
import { quote } from "../../../model/wording.ts";
import { isWkt } from "../../shapes/wkt.ts";
import { textOf } from "../cells.ts";
import { doubt } from "../refusals.ts";
import { advise } from "../options.ts";
import { Heading } from "./heading.ts";
import { allWordsOf, list, mentions } from "./labels.ts";
import { isPlaced, namesPosition, offersOf, type Placing, placingOf } from "./placing.ts";
import { lengthUnitOf } from "./units.ts";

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
    const leftOut = list(unused.map((column) => labels[column]));
    const isFinished = [across, up].some((column) => heading.hasNumber(column, (value) => Math.abs(value % 1) > 0));
    // Beside a "max", "min" is the least.
    const areLimits = labels.some((label) => allWordsOf(label).includes("max"));
    if (isFinished || areLimits) return onNotice(`Left out ${leftOut}. ${cause}`);
    doubt(heading.reading, `the degrees are whole, and ${leftOut} cannot complete them. ${cause}`, "Correct those");
  } else if (placing.isAssumed && !geographic && (picks.x ?? picks.y) === undefined) {
    remarkOnOtherPair(heading, placing);
  }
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
  const taken = list([labels[across], labels[up]]);
  // In whole numbers, "Breite" and "Länge" are a width and a length.
  const isWhole = other.across !== other.up && !heading.hasNumber(other.up, (value) => !Number.isInteger(value));
  if (!other.geographic || isWhole || lengthUnitOf(labels[across])) {
    const advice = `: give ${flags.join(" and ")} to use that`;
    return advise(reading, `Took ${taken} for the position. The table has another`, advice);
  }
  doubt(
    reading,
    `${taken} would put the sites on a plane, but the table also has a position on the Earth`,
    `Give ${flags.join(" and ")} to use that, or else ${reading.nameOf("crs", PLANE)}`,
    [[`columns.${offer.roles[1]}`, heading.pickFor(other.up)], ["crs", PLANE]],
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
