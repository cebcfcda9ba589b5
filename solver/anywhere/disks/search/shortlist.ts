import type { Walk } from "./walk.ts";

/** Relaxations have one shape if their `dominance` rounds to the same multiple of 1 over this. */
const SHAPES = 3;
/** What is left to gain is lost with this power of the dominance: a largest disk of a third loses little. */
const STUCK_POWER = 3;
/** Fewer disks than this leave less to gain, in proportion. */
const MANY_DISKS = 100;

/** How far a walk's forecast may be behind the leader's, as a share of the leader's Σ r². */
export interface Hope {
  readonly usual: number;
  /** For the best walk of another shape. It is more, as some shapes gain far more from hops than others. */
  readonly newShape: number;
  /** What is still to be gained, and is lost on a relaxation that is nearly all one disk. */
  readonly gain: number;
}

/** The walks that may still win, best first, but each shape's best before any shape's second. */
export function shortlist(walks: readonly Walk[], hope: Hope): Walk[] {
  const [leader, ...rest] = walks.map((walk) => {
    const { best } = walk;
    const dominance = best.dominance();
    const stuck = hope.gain * Math.min(1, best.count / MANY_DISKS) * dominance ** STUCK_POWER * best.area();
    return { walk, forecast: best.forecast() + stuck, shape: Math.round(SHAPES * dominance) };
  }).sort((p, q) => p.forecast - q.forecast);
  const shapes = new Set([leader.shape]);
  const firsts = [leader.walk];
  const others: Walk[] = [];
  for (const { walk, forecast, shape } of rest) {
    const behind = (forecast - leader.forecast) / leader.walk.best.area();
    if (!shapes.has(shape) && behind < hope.newShape) firsts.push(walk);
    else if (behind < hope.usual) others.push(walk);
    shapes.add(shape);
  }
  return [...firsts, ...others];
}
