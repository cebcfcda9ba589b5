/** Both coordinates in one cell. */

import { LONGEST_ANGLE, parseAngle } from "./angles.ts";

const WKT_POINT = /^POINT ?(?:Z ?M?|M)? ?\( ?(\S+) ([^\s)]+)(?: [^\s)]+){0,2} ?\)$/i;
export const TWO_DECIMALS = /^(-?\d+\.\d+), ?(-?\d+\.\d+)$/;
const SEPARATOR = / ?[,;/] ?| /g;

/**
 * The latitude and the longitude of "48.85, 2.35", of WKT's "POINT (2.35 48.85)" and the like. Hemispheres settle the
 * order, and else `longitudeFirst` does. In square brackets either order is usual, so there it must be given.
 */
export function splitPosition(cell: string, longitudeFirst?: boolean): [string, string] | undefined {
  if (cell.length > 2 * LONGEST_ANGLE) return undefined;
  const text = cell.replace(/\s+/g, " ").trim();
  const decimals = TWO_DECIMALS.exec(text);
  if (decimals) return longitudeFirst ? [decimals[2], decimals[1]] : [decimals[1], decimals[2]];
  const point = WKT_POINT.exec(text);
  if (point) return [point[2], point[1]];

  const bare = text.replace(longitudeFirst === undefined ? /^\( ?(.*?) ?\)$/ : /^[([] ?(.*?) ?[)\]]$/, "$1");
  const readings = [...bare.matchAll(SEPARATOR)].flatMap(({ index, 0: separator }): [string, string][] => {
    const halves = [bare.slice(0, index), bare.slice(index + separator.length)];
    const [first, second] = halves.map(parseAngle);
    if (!first || !second || Boolean(first.axis) !== Boolean(second.axis)) return [];
    const isReversed = first.axis ? first.axis === "longitude" : longitudeFirst;
    return [isReversed ? [halves[1], halves[0]] : [halves[0], halves[1]]];
  });
  return readings.length === 1 ? readings[0] : undefined;
}
