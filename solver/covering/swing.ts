import { PLACE_STRIDE, X, Y, Z } from "../geometry/space.ts";
import type { Budget } from "../run/budget.ts";
import type { Coverage } from "./coverage.ts";

/** A swung hub keeps this much nearer than it must, in squares: more than rounding, and less than the limit's slack. */
const INSIDE = 1 - 1e-9;
/** An event is one number that sorts by angle: ticks · EVENTS + its index, with targets that leave after the others. */
const TICKS = 2 ** 30;
const EVENTS = 2 ** 22;
const LEAVES = EVENTS / 2;
/** The work for each target whose arc is sought. */
const ARC_STEPS = 12;

/**
 * Swings a hub around a missed target, with that target on its rim. Each other target is reached along one arc of the
 * swing, so a sweep over the arcs' ends finds the best place, and the hub that can best be spared for it.
 */
export class Swing {
  /** The result. */
  readonly centre = new Float64Array(PLACE_STRIDE);
  hub = 0;
  readonly #coverage: Coverage;
  readonly #budget: Budget;
  readonly #events: Float64Array;
  #eventCount = 0;
  /** The weight that the hub reaches at the present angle: of missed targets, and of each hub's own. */
  #gained = 0;
  readonly #kept: Float64Array;
  /** And the same for their fills. */
  #gainedFill = 0;
  readonly #keptFill: Float64Array;
  /** The hubs that may move, and a mark on each of them. */
  readonly #rivals: Int32Array;
  readonly #isRival: Uint8Array;
  #rivalCount = 0;
  /** The swing is the circle middle + east·cos θ + north·sin θ. */
  readonly #pivot = new Float64Array(PLACE_STRIDE);
  readonly #middle = new Float64Array(PLACE_STRIDE);
  readonly #east = new Float64Array(PLACE_STRIDE);
  readonly #north = new Float64Array(PLACE_STRIDE);
  #radius2 = 0;

  constructor(coverage: Coverage, budget: Budget) {
    const count = coverage.targets.cells.length + coverage.existingCount;
    this.#coverage = coverage;
    this.#budget = budget;
    this.#events = new Float64Array(2 * count);
    this.#kept = new Float64Array(count);
    this.#keptFill = new Float64Array(count);
    this.#rivals = new Int32Array(count);
    this.#isRival = new Uint8Array(count);
  }

  /** Finds the best place for one more hub. */
  findPlace(pivot: number): void {
    this.#listEvents(pivot, 0);
    this.#sweep(-1);
  }

  /** Finds the best move of any hub but `spared`. */
  findMove(pivot: number, spared: number): void {
    this.hub = this.#coverage.idlest(spared);
    this.#enlist(this.hub);
    this.#listEvents(pivot, 1);
    this.#sweep(this.hub === spared ? -1 : spared);
  }

  /** Lays the swing out on the ground, which is a globe of radius 1 / 2√κ under the origin. */
  #frame(pivot: number): void {
    const { places, reaches2, curvature } = this.#coverage.targets;
    for (let axis = 0; axis < PLACE_STRIDE; axis++) this.#pivot[axis] = places[PLACE_STRIDE * pivot + axis];
    const bend = 2 * Math.sqrt(curvature);
    const upX = bend * this.#pivot[X];
    const upY = bend * this.#pivot[Y];
    const upZ = bend * this.#pivot[Z] + 1;
    const chord2 = INSIDE * reaches2[pivot];
    const drop = bend * chord2 / 2;
    this.#radius2 = chord2 - drop * drop;
    this.#middle[X] = this.#pivot[X] - drop * upX;
    this.#middle[Y] = this.#pivot[Y] - drop * upY;
    this.#middle[Z] = this.#pivot[Z] - drop * upZ;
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

  /**
   * Lists where the targets that at most `deepest` hubs reach come and go, and takes in those that are in at θ = −π.
   */
  #listEvents(pivot: number, deepest: number): void {
    this.#frame(pivot);
    const { targets, targets: { places, reaches2, found }, depths, owners, existingCount } = this.#coverage;
    const middle = this.#middle;
    const east = this.#east;
    const north = this.#north;
    const near = targets.findNear(this.#pivot, targets.width);
    this.#eventCount = 0;
    this.#gained = 0;
    this.#gainedFill = 0;
    for (let index = 0; index < near; index++) {
      const target = found[index];
      if (depths[target] > deepest || (depths[target] === 1 && owners[target] < existingCount)) continue;
      const dx = places[PLACE_STRIDE * target + X] - middle[X];
      const dy = places[PLACE_STRIDE * target + Y] - middle[Y];
      const dz = places[PLACE_STRIDE * target + Z] - middle[Z];
      const u = dx * east[X] + dy * east[Y] + dz * east[Z];
      const v = dx * north[X] + dy * north[Y] + dz * north[Z];
      // The hub reaches the target while u·cos θ + v·sin θ is at least this.
      const needed = (dx * dx + dy * dy + dz * dz + this.#radius2 - INSIDE * reaches2[target]) / 2;
      const most = Math.sqrt(u * u + v * v);
      if (needed > most || target === pivot) continue;
      if (depths[target] === 1) this.#enlist(owners[target]);
      if (needed <= -most) {
        this.#count(target, 1);
        continue;
      }
      const bearing = Math.atan2(v, u) / (2 * Math.PI) + 0.5;
      const half = Math.acos(needed / most) / (2 * Math.PI);
      const enters = bearing - half;
      const leaves = bearing + half;
      if (enters < 0 || leaves >= 1) this.#count(target, 1);
      this.#events[this.#eventCount++] = Math.floor(TICKS * (enters - Math.floor(enters))) * EVENTS + index;
      this.#events[this.#eventCount++] = Math.floor(TICKS * (leaves - Math.floor(leaves))) * EVENTS + LEAVES + index;
    }
    this.#budget.steps += near + ARC_STEPS * this.#eventCount;
  }

  #sweep(spared: number): void {
    const { found } = this.#coverage.targets;
    const events = this.#events.subarray(0, this.#eventCount).sort();
    let best = -Infinity;
    let bestTicks = 0;
    let lastTicks = Math.floor(events[events.length - 1] / EVENTS) - TICKS;
    let isRising = true;
    for (let at = 0; at < events.length; at++) {
      const ticks = Math.floor(events[at] / EVENTS);
      const index = events[at] - ticks * EVENTS;
      const leaves = index >= LEAVES;
      // The best angle lies between a target that enters and one that leaves.
      for (let rival = 0; leaves && isRising && rival < Math.max(1, this.#rivalCount); rival++) {
        const hub = this.#rivals[rival];
        const value = this.#rivalCount === 0 ? this.#gained : this.#gainOf(hub);
        if (value <= best || hub === spared) continue;
        best = value;
        bestTicks = (lastTicks + ticks + 1) / 2;
        this.hub = hub;
      }
      this.#count(found[leaves ? index - LEAVES : index], leaves ? -1 : 1);
      isRising = !leaves;
      lastTicks = ticks;
    }
    const angle = 2 * Math.PI * (bestTicks / TICKS - 0.5);
    for (let axis = 0; axis < PLACE_STRIDE; axis++) {
      this.centre[axis] = this.#middle[axis] + this.#east[axis] * Math.cos(angle) + this.#north[axis] * Math.sin(angle);
    }
    while (this.#rivalCount > 0) this.#isRival[this.#rivals[--this.#rivalCount]] = 0;
  }

  /** What it would gain to move the hub to the present angle, if it kept an even share of more than it can carry. */
  #gainOf(hub: number): number {
    const fill = Math.max(1, this.#gainedFill + this.#keptFill[hub]);
    return (this.#gained + this.#kept[hub]) / fill - this.#coverage.losses[hub];
  }

  #enlist(hub: number): void {
    if (this.#isRival[hub]) return;
    this.#isRival[hub] = 1;
    this.#kept[hub] = 0;
    this.#keptFill[hub] = 0;
    this.#rivals[this.#rivalCount++] = hub;
  }

  #count(target: number, sign: number): void {
    const { depths, owners, weights, targets: { fills } } = this.#coverage;
    if (depths[target] === 0) {
      this.#gained += sign * weights[target];
      this.#gainedFill += sign * fills[target];
    } else {
      this.#kept[owners[target]] += sign * weights[target];
      this.#keptFill[owners[target]] += sign * fills[target];
    }
  }
}
