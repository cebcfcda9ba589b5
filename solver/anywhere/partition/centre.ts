import type { Point } from "../../../model/point.ts";
import type { Circle } from "../../geometry/circle.ts";
import { decimalOf, plus, times, toNumber } from "../../problem/decimals.ts";
import { largestCoordinate } from "../../problem/limits.ts";
import type { Problem } from "../../problem/problem.ts";
import { isInRange, siteSpot } from "../../problem/written.ts";

/** A double gives back a decimal of this many digits. */
const SHORT_DIGITS = 15;
const HALF = decimalOf(0.5);

/** The function that tells where a new hub stands in the instance's coordinates, from the circle about its sites. */
export function centreFinder({ instance, unprojected, toInstance, limits }: Problem): (circle: Circle) => Point {
  const magnitude = limits.radius2 < Infinity ? Math.floor(Math.log10(largestCoordinate(instance))) : 0;
  const short = (value: number): number => Number(value.toFixed(Math.min(100, SHORT_DIGITS - 1 - magnitude)));
  function middleOf(one: number, other: number): Point {
    const [p, q] = [one, other].map((site) => siteSpot(instance, site));
    const [x, y] = (["x", "y"] as const).map((axis) =>
      toNumber(times(HALF, plus(decimalOf(p[axis]), decimalOf(q[axis]))))
    );
    return { x, y };
  }
  return ({ x, y, radius2, a, b, c }) => {
    // The way through the problem's units and back can leave the hub of one spot a hair beside it.
    if (radius2 === 0 && a >= 0) return { x: instance.x[a], y: instance.y[a] };
    const centre = toInstance(x, y);
    if (unprojected || a < 0 || radius2 <= limits.sure.radius2) return centre;
    // A disk that is exactly as wide as the limit has one place, and rounding may have put it a hair beside that.
    const places = [{ x: short(centre.x), y: short(centre.y) }, middleOf(a, b), middleOf(a, c), middleOf(b, c)];
    return places.find((place) => [a, b, c].every((site) => isInRange(instance, place, site))) ?? centre;
  };
}
