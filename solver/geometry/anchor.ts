import type { Point } from "../../model/point.ts";
import { newCircle } from "./cap.ts";
import { Circle, type Points } from "./circle.ts";

/** The smallest circle about a centre that never moves, on a plane or on the globe. It rests on its farthest point. */
export class AnchoredCircle extends Circle {
  readonly #ruler: Circle;

  constructor(curvature: number, { x, y }: Point) {
    super();
    this.#ruler = newCircle(curvature);
    this.x = this.#ruler.x = x;
    this.y = this.#ruler.y = y;
  }

  override distance2(x: number, y: number): number {
    return this.#ruler.distance2(x, y);
  }

  /** Here the least growth is the very growth. */
  override leastGrowth(x: number, y: number): number {
    return Math.max(0, this.distance2(x, y) - this.radius2);
  }

  override farthest(points: Points, members: Int32Array, count: number): number {
    return this.#ruler.farthest(points, members, count);
  }

  override pivot({ x, y }: Points, point: number): void {
    this.radius2 = this.distance2(x[point], y[point]);
    this.restOn(point, point, point);
  }
}
