/** A service of ArcGIS may give its positions as whole steps on a grid. */

import { isRing, type Ring } from "../shapes/rings.ts";
import { listIn } from "../shapes/shape.ts";
import { asObject, type Json } from "../text/json.ts";

/** A geometry in the numbers of its coordinate system. Along a line, each corner is a step from the one before. */
export function unquantized(geometry: Json, transform: unknown): Json {
  const { scale, translate, originPosition } = asObject(transform);
  const grid = [scale, translate];
  if (!isRing(grid)) return geometry;
  const [[wide, high], [left, top]] = grid;
  const up = originPosition === "lowerLeft" ? high : -high;
  function corners(steps: Ring): number[][] {
    let [across, down] = [0, 0];
    return steps.map(([x, y]) => [left + wide * (across += x), top + up * (down += y)]);
  }
  const { x, y, points, rings, paths } = geometry;
  const lines = (all: unknown): unknown => all && listIn(all).map((line) => isRing(line) ? corners(line) : line);
  const point = [[x, y]];
  const [[east, north]] = isRing(point) ? corners(point) : point;
  return {
    ...geometry,
    x: east,
    y: north,
    points: isRing(points) ? corners(points) : points,
    rings: lines(rings),
    paths: lines(paths),
  };
}
