/** A hub's place as people type it. */

import { isWithin, parseAngle } from "../../formats/table/values/angles.ts";
import { splitPosition } from "../../formats/table/values/positions.ts";
import { type LatLon, Projection } from "../../model/globe.ts";
import { parseDecimal } from "../../model/numeral.ts";
import type { Point } from "../../model/point.ts";
import { readCoordinate } from "./numbers.ts";

/**
 * The point once `text` is typed for one of its `axes`, unless that is no coordinate. On the Earth, either field also
 * takes a whole position, but not one with whole degrees: "48,87" has a decimal comma.
 */
export function readPlace(axes: readonly string[], axis: number, text: string, origin?: LatLon): Point | undefined {
  const typed = axes.with(axis, text.trim());
  if (!origin) {
    const [x, y] = typed.map(readCoordinate);
    return Number.isNaN(x + y) ? undefined : { x, y };
  }
  const pair = splitPosition(text);
  const angles = pair && !pair.some((half) => /^[+-]?\d+$/.test(half)) ? pair : typed;
  const [latitude, longitude] = (["latitude", "longitude"] as const).map((axis, at) => {
    const { degrees = NaN, axis: named = axis } = parseAngle(angles[at]) ??
      { degrees: parseDecimal(angles[at].replace(",", ".")) };
    return named === axis && isWithin(axis, degrees) ? degrees : NaN;
  });
  return Number.isNaN(latitude + longitude) ? undefined : new Projection(origin).toPlane({ latitude, longitude });
}
