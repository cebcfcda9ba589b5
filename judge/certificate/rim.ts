import { distance, type Vector } from "./ground.ts";

/**
 * A smallest disk rests on two or three points of its rim. Returns the least radius, from `least` on, of a disk that
 * rests on some of `places`, or Infinity. On a globe it holds for caps well short of a hemisphere.
 */
export function leastResting(places: readonly Vector[], least: number, globe: number): number {
  let best = Infinity;
  for (let first = 0; first < places.length; first++) {
    for (let second = first + 1; second < places.length; second++) {
      // The last point may be the second again, which makes a pair.
      for (let third = second; third < places.length; third++) {
        const ball = ballRadius(places[first], places[second], places[third]);
        // A ball of radius R·sin θ around points of the globe cuts out a cap whose chord is 2R·sin(θ/2).
        const chord = ball / Math.sqrt((1 + Math.sqrt(1 - Math.min(1, ball / globe) ** 2)) / 2);
        if (chord >= least && chord < best) best = chord;
      }
    }
  }
  return best;
}

/** The radius of the smallest ball around three places. */
function ballRadius(p: Vector, q: Vector, r: Vector): number {
  const base = distance(p, q);
  const left = distance(p, r);
  const right = distance(q, r);
  if (base < left || base < right) return ballRadius(q, r, p);
  // The angle at r is the widest. If it is acute it is at least 60°, so the law of sines loses no precision.
  const dot = (p[0] - r[0]) * (q[0] - r[0]) + (p[1] - r[1]) * (q[1] - r[1]) + (p[2] - r[2]) * (q[2] - r[2]);
  const cosine = dot > 0 ? Math.min(0.5, dot / left / right) : 0;
  return base / (2 * Math.sqrt(1 - cosine * cosine));
}
