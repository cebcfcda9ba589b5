import { newCircle } from "../geometry/cap.ts";
import type { Circle, Points } from "../geometry/circle.ts";
import { toNumber } from "./decimals.ts";
import { blurOf, UNDERFLOW } from "./limits.ts";
import type { Problem } from "./problem.ts";
import { offsetOf, siteSpot, type Spot } from "./written.ts";

/**
 * A radius this near to a hemisphere's, relatively, may be from a centre that went astray. The true one is at least
 * that share of it.
 */
const NEAR = 1e-4;
const ASTRAY = 1 - 1e-7;

/**
 * Measures the radii on which a claim rests. On the plane it counts from a spot among the sites, in decimals, so that
 * a small circle far from the origin keeps its digits. On the Earth it allows for what the chart may lose.
 */
export class RadiusGauge {
  readonly #problem: Problem;
  readonly #blur: number;
  /** Infinity on a plane. */
  readonly #hemisphere: number;
  readonly #ruler: Circle;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#blur = problem.unprojected
      ? blurOf(problem.instance) / problem.length
      : 4 * Number.MIN_VALUE / problem.length;
    this.#hemisphere = Math.PI / 4 / Math.sqrt(problem.curvature);
    this.#ruler = newCircle(problem.curvature);
  }

  /** Some sites in the problem's units: on the plane as seen from `spot`, and on the Earth as they are. */
  pointsFrom(spot: Spot, sites: Int32Array): Points {
    const { instance, unprojected, length, x, y } = this.#problem;
    const points = Array.from(
      sites,
      (site) =>
        unprojected
          ? [x[site], y[site]]
          : offsetOf(spot, siteSpot(instance, site)).map((way) => toNumber(way) / length),
    );
    return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
  }

  /** No disk with a smaller squared radius holds the `points` that a circle was fitted to. */
  least({ a, b, c, smallest, radius2 }: Circle, points: Points): number {
    // A cap that is not proved the smallest is wider than a hemisphere.
    let radius = smallest ? Math.sqrt(radius2) : this.#hemisphere;
    const isNearHemisphere = Math.abs(radius / this.#hemisphere - 1) < NEAR;
    if (isNearHemisphere) {
      // Between antipodes a centre is hard to find, so half of their distance is surer than the way from it.
      const width = Math.max(this.#distance(points, a, b), this.#distance(points, a, c), this.#distance(points, b, c));
      radius = Math.max(width / 2, ASTRAY * radius);
    }
    return Math.max(0, Math.max(0, radius - this.#blur) ** 2 - UNDERFLOW);
  }

  #distance({ x, y }: Points, p: number, q: number): number {
    this.#ruler.x = x[p];
    this.#ruler.y = y[p];
    return Math.sqrt(this.#ruler.distance2(x[q], y[q]));
  }
}
