/** A point this little outside a circle, relative to its squared radius, counts as on it. */
const RIM_TOLERANCE = 1e-12;
/** Pivots that fail to grow the radius before rounding is taken to have the last word. */
const MAX_STALLS = 4;

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/**
 * The smallest circle around some points, found by pivoting on the farthest one (Elzinga and Hearn).
 * That takes a handful of passes whatever the order of the points.
 */
export class Circle {
  x = 0;
  y = 0;
  radius2 = 0;
  /** The points that hold the circle open, with repeats when fewer than three do; −1 when it is empty. */
  a = -1;
  b = -1;
  c = -1;
  /** False only for a circle on the globe that is wider than a hemisphere, and not proved to be the smallest. */
  smallest = true;

  clear(): void {
    this.radius2 = 0;
    this.restOn(-1, -1, -1);
  }

  protected restOn(a: number, b: number, c: number): void {
    this.a = a;
    this.b = b;
    this.c = c;
  }

  copy(other: Circle): void {
    this.x = other.x;
    this.y = other.y;
    this.radius2 = other.radius2;
    this.a = other.a;
    this.b = other.b;
    this.c = other.c;
    this.smallest = other.smallest;
  }

  restsOn(point: number): boolean {
    return this.a === point || this.b === point || this.c === point;
  }

  /** One of the supporting points, for `which` from 0 to 2. */
  support(which: number): number {
    return which === 0 ? this.a : which === 1 ? this.b : this.c;
  }

  distance2(x: number, y: number): number {
    return (x - this.x) * (x - this.x) + (y - this.y) * (y - this.y);
  }

  /** The least that the squared radius must grow to take in (x, y). */
  leastGrowth(x: number, y: number): number {
    const reach2 = this.distance2(x, y);
    const excess = reach2 - this.radius2;
    // Some support lies in the half that faces away, so r′² ≥ (D² + r²)² / 4D² = r² + (D² − r²)² / 4D².
    return excess <= 0 || this.a < 0 ? 0 : excess * excess / (4 * reach2);
  }

  /** Shrinks to the smallest circle around the supports other than `point`: a warm start for `enclose`. */
  release(points: Points, point: number): void {
    const { a, b, c } = this;
    this.clear();
    if (a !== point) this.pivot(points, a);
    if (b !== point && b !== a) this.pivot(points, b);
    if (c !== point && c !== b && c !== a) this.pivot(points, c);
  }

  /**
   * Grows to the smallest circle around the first `count` of `members`, which must include the
   * present supports. Returns the distances measured.
   */
  enclose(points: Points, members: Int32Array, count: number): number {
    if (count === 0) return 0;
    const { x, y } = points;
    if (this.a < 0) this.pivot(points, members[0]);
    let stalls = 0;
    let record = this.radius2;
    for (let passes = 1;; passes++) {
      const farthest = this.farthest(points, members, count);
      const reach2 = this.distance2(x[farthest], y[farthest]);
      if (reach2 <= this.radius2 * (1 + RIM_TOLERANCE) || stalls === MAX_STALLS) {
        this.radius2 = reach2;
        return passes * count;
      }
      this.pivot(points, farthest);
      if (this.radius2 > record) record = this.radius2;
      else stalls++;
    }
  }

  farthest({ x, y }: Points, members: Int32Array, count: number): number {
    const centreX = this.x;
    const centreY = this.y;
    let farthest = members[0];
    let reach2 = 0;
    for (let index = 0; index < count; index++) {
      const point = members[index];
      const dx = x[point] - centreX;
      const dy = y[point] - centreY;
      const distance2 = dx * dx + dy * dy;
      if (distance2 > reach2) {
        reach2 = distance2;
        farthest = point;
      }
    }
    return farthest;
  }

  /** Becomes the smallest circle around its supports and `point`, which must lie outside. */
  pivot(points: Points, point: number): void {
    const { x, y } = points;
    const { a, b, c } = this;
    const px = x[point];
    const py = y[point];
    if (a < 0) {
      this.x = px;
      this.y = py;
      this.restOn(point, point, point);
      return;
    }
    // Seen from `point`, which is on the new rim: u is the farthest support, v and w the others.
    const a2 = (x[a] - px) ** 2 + (y[a] - py) ** 2;
    const b2 = (x[b] - px) ** 2 + (y[b] - py) ** 2;
    const c2 = (x[c] - px) ** 2 + (y[c] - py) ** 2;
    const u = a2 >= b2 && a2 >= c2 ? a : b2 >= c2 ? b : c;
    const v = u === a ? b : a;
    const w = u === c ? b : c;
    this.x = px + (x[u] - px) / 2;
    this.y = py + (y[u] - py) / 2;
    this.restOn(point, u, u);
    const half2 = this.distance2(x[u], y[u]);
    this.radius2 = Math.max(half2, this.distance2(x[v], y[v]), this.distance2(x[w], y[w]));
    if (this.radius2 <= half2 * (1 + RIM_TOLERANCE)) return;
    this.#tryThrough(points, u, v, w);
    this.#tryThrough(points, u, w, v);
    this.#tryThrough(points, v, w, u);
  }

  /**
   * Takes the circle through `a`, `u` and `v` if it is smaller once stretched over `other`. A nearly
   * collinear triple gives a huge circle or NaN, and so loses without a test of its own.
   */
  #tryThrough({ x, y }: Points, u: number, v: number, other: number): void {
    const px = x[this.a];
    const py = y[this.a];
    const ux = x[u] - px;
    const uy = y[u] - py;
    const vx = x[v] - px;
    const vy = y[v] - py;
    const u2 = ux * ux + uy * uy;
    const v2 = vx * vx + vy * vy;
    const twiceCross = 2 * (ux * vy - uy * vx);
    // Seen from a, the centre c solves 2·c·u = |u|² and 2·c·v = |v|².
    const cx = (vy * u2 - uy * v2) / twiceCross;
    const cy = (ux * v2 - vx * u2) / twiceCross;
    const radius2 = Math.max(cx * cx + cy * cy, (x[other] - px - cx) ** 2 + (y[other] - py - cy) ** 2);
    if (!(radius2 < this.radius2)) return;
    this.x = px + cx;
    this.y = py + cy;
    this.radius2 = radius2;
    this.b = u;
    this.c = v;
  }
}
