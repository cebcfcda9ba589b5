import { Circle, type Points } from "./circle.ts";

/** Two places are opposite when the sum of their directions is shorter than this. */
const OPPOSITE = 1e-8;
/** A point this little outside a cap, relative to its squared radius, counts as on the rim. */
const RIM_TOLERANCE = 1e-10;
/** The points that the search for a wide cap may take up, a pass each, before it settles for the best so far. */
const MOST_CORNERS = 128;

/** An empty circle on the ground, for a map of this curvature. */
export function newCircle(curvature: number): Circle {
  return curvature === 0 ? new Circle() : new Cap(curvature);
}

/** The smallest circle on the globe. Its centre and its points are on the `Chart`, and its radius is on the ground. */
class Cap extends Circle {
  readonly #curvature: number;
  /** The squared radius of a hemisphere. */
  readonly #half2: number;
  #trial: Cap | undefined;

  constructor(curvature: number) {
    super();
    this.#curvature = curvature;
    this.#half2 = Math.PI ** 2 / (16 * curvature) * (1 + RIM_TOLERANCE);
  }

  override distance2(x: number, y: number): number {
    const curvature = this.#curvature;
    return Math.atan(Math.sqrt(curvature * this.#tangent2(x, y))) ** 2 / curvature;
  }

  /** Grows with the distance d: with points as complex numbers, tan²(√κ·d) / κ = |p − c|² / |1 + κ·p̄·c|². */
  #tangent2(x: number, y: number): number {
    const real = 1 + this.#curvature * (x * this.x + y * this.y);
    const imaginary = this.#curvature * (x * this.y - y * this.x);
    return ((x - this.x) ** 2 + (y - this.y) ** 2) / (real * real + imaginary * imaginary);
  }

  override farthest({ x, y }: Points, members: Int32Array, count: number): number {
    let farthest = members[0];
    let most = 0;
    for (let index = 0; index < count; index++) {
      const tangent2 = this.#tangent2(x[members[index]], y[members[index]]);
      if (tangent2 <= most) continue;
      most = tangent2;
      farthest = members[index];
    }
    return farthest;
  }

  override pivot(points: Points, point: number): void {
    const { a, b, c } = this;
    this.smallest = true;
    if (a < 0) return super.pivot(points, point);
    const trial = this.#trial ??= new Cap(this.#curvature);
    const { x, y } = points;
    this.radius2 = Infinity;
    // The new rim runs through `point` and one or two of the supports, each pair of which bounds two caps.
    for (let choice = 0; choice < 9; choice++) {
      const u = choice % 3 === 0 ? a : choice % 3 === 1 ? b : c;
      const v = choice % 3 === 0 ? b : choice % 3 === 1 ? c : a;
      if (choice < 3) trial.#span(points, point, u);
      else if (choice < 6) trial.#passThrough(points, point, u, v);
      else trial.#passThrough(points, point, v, u);
      const tangent2 = Math.max(
        trial.#tangent2(x[point], y[point]),
        trial.#tangent2(x[a], y[a]),
        trial.#tangent2(x[b], y[b]),
        trial.#tangent2(x[c], y[c]),
      );
      trial.radius2 = tangent2;
      if (tangent2 < this.radius2) this.copy(trial);
    }
    this.radius2 = Math.atan(Math.sqrt(this.#curvature * this.radius2)) ** 2 / this.#curvature;
    this.smallest = this.radius2 <= this.#half2;
  }

  /** Centres on the middle of two points: the sum of their directions (2u, 1 − |u|²) / (1 + |u|²), with u = √κ·p. */
  #span({ x, y }: Points, p: number, q: number): void {
    const root = Math.sqrt(this.#curvature);
    const pScale = 1 / (1 + this.#curvature * (x[p] ** 2 + y[p] ** 2));
    const qScale = 1 / (1 + this.#curvature * (x[q] ** 2 + y[q] ** 2));
    const east = root * (pScale * x[p] + qScale * x[q]);
    const north = root * (pScale * y[p] + qScale * y[q]);
    const up = pScale + qScale - 1;
    this.restOn(p, q, q);
    if (east * east + north * north + up * up > OPPOSITE ** 2) this.#centreOn(east, north, up);
    else if (x[p] === 0) this.#centreOn(1, 0, 0);
    else this.#centreOn(-y[p], x[p], 0);
  }

  /** Centres on the left of the circle from p through q to r. On the map, that is a·|z|² − 2m·z + c = 0. */
  #passThrough({ x, y }: Points, p: number, q: number, r: number): void {
    const ux = x[q] - x[p];
    const uy = y[q] - y[p];
    const vx = x[r] - x[p];
    const vy = y[r] - y[p];
    const u2 = ux * ux + uy * uy;
    const v2 = vx * vx + vy * vy;
    const a = 2 * (ux * vy - uy * vx);
    const mx = a * x[p] + vy * u2 - uy * v2;
    const my = a * y[p] + ux * v2 - vx * u2;
    const c = 2 * (mx * x[p] + my * y[p]) - a * (x[p] ** 2 + y[p] ** 2);
    const root = Math.sqrt(this.#curvature);
    this.restOn(p, q, r);
    this.#centreOn(root * mx, root * my, (a - this.#curvature * c) / 2);
  }

  /** A direction of no length gives NaN, and so a cap that loses every comparison. */
  #centreOn(east: number, north: number, up: number): void {
    const across2 = east * east + north * north;
    const length = Math.sqrt(across2 + up * up);
    const scale = (up >= 0 ? 1 / (length + up) : (length - up) / across2) / Math.sqrt(this.#curvature);
    this.x = scale * east;
    this.y = scale * north;
  }

  override enclose(points: Points, members: Int32Array, count: number): number {
    const steps = 2 * super.enclose(points, members, count);
    if (this.radius2 <= this.#half2) this.smallest = true;
    else if (steps > 2 * count || !this.smallest) return steps + this.#serveMore(points, members, count);
    return steps;
  }

  /**
   * Past a hemisphere, pivoting can end in the wrong gap between the points. The right one lies over a face of their
   * convex hull. So grow a hull from within, always at its smallest face, until that holds every point.
   */
  #serveMore(points: Points, members: Int32Array, count: number): number {
    const { x, y } = points;
    const { a, b } = this;
    const c = this.c === b ? this.farthest(points, members, count) : this.c;
    const corners = [a, b, c];
    const holds = (cap: Cap, point: number): boolean =>
      cap.distance2(x[point], y[point]) <= cap.radius2 * (1 + RIM_TOLERANCE);
    const face = (p: number, q: number, r: number): Cap[] => {
      const cap = new Cap(this.#curvature);
      cap.#passThrough(points, p, q, r);
      cap.radius2 = cap.distance2(x[p], y[p]);
      return corners.every((corner) => holds(cap, corner)) ? [cap] : [];
    };
    let faces = [...face(a, b, c), ...face(a, c, b)];
    this.smallest = false;
    while (faces.length > 0 && Math.max(corners.length, faces.length / 4) < MOST_CORNERS) {
      const least = faces.reduce((least, other) => other.radius2 < least.radius2 ? other : least);
      const point = least.farthest(points, members, count);
      const reach2 = least.distance2(x[point], y[point]);
      if (reach2 < this.radius2) {
        this.copy(least);
        this.radius2 = reach2;
      }
      this.smallest = holds(least, point);
      if (this.smallest) break;
      corners.push(point);
      faces = faces.flatMap((old) =>
        holds(old, point)
          ? [old]
          : [...face(old.a, old.b, point), ...face(old.b, old.c, point), ...face(old.c, old.a, point)]
      );
    }
    return corners.length * (2 * count + 20 * faces.length);
  }
}
