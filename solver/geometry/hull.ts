import type { Points } from "./circle.ts";

/** The corners of the convex hull of some points, by quickhull. It reorders `members`. */
export function hull({ x, y }: Points, members: Int32Array): number[] {
  if (members.length === 0) return [];
  const precedes = (p: number, q: number): boolean => x[p] < x[q] || (x[p] === x[q] && y[p] < y[q]);
  let first = members[0];
  let last = first;
  for (let index = 1; index < members.length; index++) {
    if (precedes(members[index], first)) first = members[index];
    if (precedes(last, members[index])) last = members[index];
  }
  const corners = first === last ? [first] : [first, last];

  /**
   * Adds the corners left of the line from `p` to `q`, among the members from `from` to `to`. It moves
   * the members on that side to the front, and returns where they end.
   */
  function wrap(p: number, q: number, from: number, to: number): number {
    const px = x[p];
    const py = y[p];
    const dx = x[q] - px;
    const dy = y[q] - py;
    let end = from;
    let apex = -1;
    let height = 0;
    for (let index = from; index < to; index++) {
      const point = members[index];
      // The cross product (q − p) × (point − p): positive on the left, and growing with the distance.
      const side = dx * (y[point] - py) - dy * (x[point] - px);
      if (side <= 0) continue;
      members[index] = members[end];
      members[end] = point;
      end++;
      if (side <= height) continue;
      height = side;
      apex = point;
    }
    if (apex < 0) return end;
    corners.push(apex);
    wrap(apex, q, wrap(p, apex, from, end), end);
    return end;
  }

  wrap(last, first, wrap(first, last, 0, members.length), members.length);
  return corners;
}
