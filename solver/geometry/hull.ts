import type { Points } from "./circle.ts";

/** The corners of the convex hull of some points, by quickhull. It reorders `members`. */
export function hull(points: Points, members: Int32Array): number[] {
  if (members.length === 0) return [];
  const first = outermost(points, members, -1);
  const last = outermost(points, members, 1);
  const corners = first === last ? [first] : [first, last];
  const end = wrap(points, members, corners, first, last, 0, members.length);
  wrap(points, members, corners, last, first, end, members.length);
  return corners;
}

/** The last point by x and then by y, or for the `sign` −1 the first. */
function outermost({ x, y }: Points, members: Int32Array, sign: number): number {
  let best = members[0];
  for (let index = 1; index < members.length; index++) {
    const point = members[index];
    if (sign * (x[point] - x[best] || y[point] - y[best]) > 0) best = point;
  }
  return best;
}

/**
 * Adds the corners left of the line from `p` to `q`, among the members from `from` to `to`. It moves the members on that
 * side to the front, and returns where they end.
 */
function wrap(
  points: Points,
  members: Int32Array,
  corners: number[],
  p: number,
  q: number,
  from: number,
  to: number,
): number {
  const end = gatherLeft(points, members, p, q, from, to);
  if (end === from) return end;
  const apex = members[from];
  corners.push(apex);
  wrap(points, members, corners, apex, q, wrap(points, members, corners, p, apex, from, end), end);
  return end;
}

/**
 * Moves the members left of the line to the front, the farthest first, and returns where they end. V8 compiles a long
 * loop while it runs, and throws that code out each time that it comes to a call which it has not yet seen.
 */
function gatherLeft({ x, y }: Points, members: Int32Array, p: number, q: number, from: number, to: number): number {
  const px = x[p];
  const py = y[p];
  const dx = x[q] - px;
  const dy = y[q] - py;
  let end = from;
  let height = 0;
  for (let index = from; index < to; index++) {
    const point = members[index];
    // The cross product (q − p) × (point − p): positive on the left, and growing with the distance.
    const side = dx * (y[point] - py) - dy * (x[point] - px);
    if (side <= 0) continue;
    const place = side > height ? from : end;
    members[index] = members[end];
    members[end] = members[place];
    members[place] = point;
    height = Math.max(height, side);
    end++;
  }
  return end;
}
