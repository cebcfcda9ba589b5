import { newCircle } from "../geometry/cap.ts";
import type { Circle, Points } from "../geometry/circle.ts";
import { toNumber } from "./decimals.ts";
import { blurOf, UNDERFLOW } from "./limits.ts";
import type { Problem } from "./problem.ts";
import { offsetOf, sensorSpot, type Spot } from "./written.ts";

/** A true radius is at least this share of one whose centre went astray. */
const ASTRAY = 1 - 1e-7;

/**
 * Measures the radii on which a claim rests. On the plane it counts from a spot among the sensors, in decimals, so that
 * a small circle far from the origin keeps its digits. On the Earth it allows for what the chart may lose.
 */
export class RadiusGauge {
  readonly #problem: Problem;
  readonly #blur: number;
  readonly #ruler: Circle;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#blur = problem.sites ? blurOf(problem.instance) / problem.length : 4 * Number.MIN_VALUE / problem.length;
    this.#ruler = newCircle(problem.curvature);
  }

  /** Some sensors in the problem's units: on the plane as seen from `spot`, and on the Earth as they are. */
  pointsFrom(spot: Spot, sensors: Int32Array): Points {
    const { instance, sites, length, x, y } = this.#problem;
    const points = Array.from(
      sensors,
      (sensor) =>
        sites
          ? [x[sensor], y[sensor]]
          : offsetOf(spot, sensorSpot(instance, sensor)).map((way) => toNumber(way) / length),
    );
    return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
  }

  /** No disk with a smaller squared radius holds the `points` that a circle was fitted to. */
  least(circle: Circle, { x, y }: Points): number {
    const { a, b, c, smallest, radius2 } = circle;
    const ruler = this.#ruler;
    ruler.x = x[a];
    ruler.y = y[a];
    // Between antipodes a centre is hard to find, so half of their distance is surer than the way from it.
    const isPair = a !== b && b === c;
    const measured = Math.sqrt(isPair ? Math.max(ruler.distance2(x[b], y[b]) / 4, ASTRAY ** 2 * radius2) : radius2);
    // A cap that is not proved the smallest is wider than a hemisphere, where √κ·r = π/4.
    const radius = smallest ? measured : ASTRAY * Math.PI / 4 / Math.sqrt(this.#problem.curvature);
    return Math.max(0, Math.max(0, radius - this.#blur) ** 2 - UNDERFLOW);
  }
}
