import { chord2, SPOT_STRIDE, X, Y, Z } from "../../geometry/space.ts";
import { KeySorter } from "../../run/sorter.ts";
import type { Reach } from "./reach.ts";

/** A hub on an orbit stays this much within its squared range: more than rounding, and less than the limit's slack. */
const INSIDE = 1 - 1e-9;
/** A bearing runs from 0 to this. It grows with the angle, and needs no trigonometry. */
const FULL_TURN = 4;
/** The events that are remembered, at 12 bytes each. Past that, all orbits are forgotten. */
const MOST_EVENTS = 1 << 22;
/** What it takes to find and to sort an event. */
const EVENT_STEPS = 2;

/**
 * A target's orbit is the path of a hub that turns around it, with it on the rim. Each other target is reached along
 * one arc of that way, so the orbit is a list of events: t where the target t comes into reach, and ~t where it leaves.
 */
export class Orbits {
  /** The present orbit's events run from `first` up to `end`. Those before `start` are in reach at the bearing 0. */
  events: Int32Array = new Int32Array(1024);
  first = 0;
  start = 0;
  end = 0;
  #bearings: Float64Array = new Float64Array(1024);
  #used = 0;
  /** The three marks of each target's orbit, or zeros. */
  readonly #marks: Int32Array;
  readonly #reach: Reach;
  readonly #sorter = new KeySorter();
  /** The way is the circle middle + east·cos θ + north·sin θ. */
  readonly #middle = new Float64Array(SPOT_STRIDE);
  readonly #east = new Float64Array(SPOT_STRIDE);
  readonly #north = new Float64Array(SPOT_STRIDE);
  #radius2 = 0;

  constructor(reach: Reach) {
    this.#reach = reach;
    this.#marks = new Int32Array(3 * reach.targets.count);
  }

  /** Makes the pivot's orbit the present one. */
  turnTo(pivot: number): void {
    const marks = this.#marks;
    if (marks[3 * pivot + 2] === 0) this.#trace(pivot);
    this.first = marks[3 * pivot];
    this.start = marks[3 * pivot + 1];
    this.end = marks[3 * pivot + 2];
  }

  /** Sets `centre` to the place between the present orbit's event `at` and the next. */
  locate(pivot: number, at: number, centre: Float64Array): void {
    const bearings = this.#bearings;
    const { start, end } = this;
    const before = at >= start ? bearings[at] : bearings[end - 1] - FULL_TURN;
    const after = at + 1 < end ? bearings[at + 1] : bearings[start] + FULL_TURN;
    const bearing = start === end ? 0 : ((before + after) / 2 + FULL_TURN) % FULL_TURN;
    const north = bearing < 2 ? bearing - 1 : 3 - bearing;
    const east = bearing < 2 ? 1 - Math.abs(north) : Math.abs(north) - 1;
    const length = Math.sqrt(east * east + north * north);
    this.#frame(pivot);
    for (let axis = X; axis <= Z; axis++) {
      centre[axis] = this.#middle[axis] + (this.#east[axis] * east + this.#north[axis] * north) / length;
    }
  }

  /** Lays the way out on the ground, which is a globe of radius 1 / 2√κ under the origin. */
  #frame(pivot: number): void {
    const { reaches2, targets: { kdTree: { spots }, sites } } = this.#reach;
    const at = SPOT_STRIDE * pivot;
    const bend = 2 * Math.sqrt(sites.problem.curvature);
    const upX = bend * spots[at + X];
    const upY = bend * spots[at + Y];
    const upZ = bend * spots[at + Z] + 1;
    const chord2 = INSIDE * reaches2[pivot];
    const drop = bend * chord2 / 2;
    this.#radius2 = chord2 - drop * drop;
    this.#middle[X] = spots[at + X] - drop * upX;
    this.#middle[Y] = spots[at + Y] - drop * upY;
    this.#middle[Z] = spots[at + Z] - drop * upZ;
    // The x and y axes, reflected in the plane that takes the z axis to ±up.
    const sign = upZ < 0 ? -1 : 1;
    const shrink = 1 / (1 + sign * upZ);
    const radius = Math.sqrt(this.#radius2);
    this.#east[X] = radius * (1 - upX * upX * shrink);
    this.#east[Y] = this.#north[X] = -radius * upX * upY * shrink;
    this.#east[Z] = -radius * sign * upX;
    this.#north[Y] = radius * (1 - upY * upY * shrink);
    this.#north[Z] = -radius * sign * upY;
  }

  #trace(pivot: number): void {
    const { chord, reaches2, targets: { kdTree, kdTree: { spots, found }, sites } } = this.#reach;
    const near = kdTree.findNear(spots, SPOT_STRIDE * pivot, 4 * chord * chord);
    this.#makeRoom(3 * near);
    this.#frame(pivot);
    const { events } = this;
    const middle = this.#middle;
    const east = this.#east;
    const north = this.#north;
    const sorter = this.#sorter;
    sorter.clear(2 * near);
    let start = this.#used;
    for (let index = 0; index < near; index++) {
      const target = found[index];
      const dx = spots[SPOT_STRIDE * target + X] - middle[X];
      const dy = spots[SPOT_STRIDE * target + Y] - middle[Y];
      const dz = spots[SPOT_STRIDE * target + Z] - middle[Z];
      const u = dx * east[X] + dy * east[Y] + dz * east[Z];
      const v = dx * north[X] + dy * north[Y] + dz * north[Z];
      // The hub reaches the target while u·cos θ + v·sin θ is at least this.
      const needed = (dx * dx + dy * dy + dz * dz + this.#radius2 - INSIDE * reaches2[target]) / 2;
      const spare2 = u * u + v * v - needed * needed;
      const isTwin = chord2(spots, SPOT_STRIDE * target, spots, SPOT_STRIDE * pivot) === 0;
      if (isTwin || spare2 <= 0) {
        if (isTwin || needed < 0) events[start++] = target;
        continue;
      }
      // The arc's ends are (u, v), turned either way by the angle whose cosine is needed / |(u, v)|.
      const spare = Math.sqrt(spare2);
      const enters = bearingOf(u * needed + v * spare, v * needed - u * spare);
      const leaves = bearingOf(u * needed - v * spare, v * needed + u * spare);
      if (leaves < enters) events[start++] = target;
      sorter.add(enters, target);
      sorter.add(leaves, ~target);
    }
    sorter.sortInto(this.#bearings, events, start, FULL_TURN);
    this.#marks[3 * pivot] = this.#used;
    this.#marks[3 * pivot + 1] = start;
    this.#marks[3 * pivot + 2] = this.#used = start + sorter.count;
    sites.budget.steps += kdTree.work + EVENT_STEPS * sorter.count;
  }

  #makeRoom(count: number): void {
    if (this.#used + count > MOST_EVENTS) {
      this.#marks.fill(0);
      this.#used = 0;
    }
    if (this.#used + count <= this.events.length) return;
    const { events } = this;
    const bearings = this.#bearings;
    this.events = new Int32Array(Math.max(count, Math.min(MOST_EVENTS, 4 * (this.#used + count))));
    this.#bearings = new Float64Array(this.events.length);
    this.events.set(events);
    this.#bearings.set(bearings);
  }
}

/** From 0 due south, anticlockwise: the way along a diamond, where an angle is that along a circle. */
function bearingOf(east: number, north: number): number {
  const height = north / (Math.abs(east) + Math.abs(north)) || 0;
  return east >= 0 ? 1 + height : 3 - height;
}
