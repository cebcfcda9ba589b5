import { directionOf, EARTH_RADIUS } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";

/** Every place and distance is taken to be off by this share of the largest coordinate: 256 or more of its last bit. */
const BLUR = 2 ** -44;
/** And by this much, below which squares underflow. */
const LEAST_BLUR = 1e-150;

/** A place in space. */
export type Vector = Float64Array;

/**
 * The rectangle of centres about (x, y), in the instance's coordinates. That map draws its origin's antipode as its
 * whole rim, which no number of boxes could follow, so the far side of the globe has a map of its own: the mirror
 * image.
 */
export interface Patch {
  readonly isFarSide: boolean;
  readonly x: number;
  readonly y: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/**
 * The plane or the globe in three dimensions, scaled by √A. A radius is then a chord, and costs its arc squared.
 * Two places are never farther apart than `scale` times their distance in the instance's coordinates.
 */
export class Ground {
  readonly scale: number;
  /** The globe's radius, or Infinity. */
  readonly globe: number;
  readonly blur: number;
  /** Where the centre of a smallest disk can be, and its greatest radius. */
  readonly centres: readonly Patch[];
  readonly widest: number;
  /** No radius is measured as more than `reach`, and no load times √B is above `capacity`. */
  readonly reach: number;
  readonly capacity: number;

  constructor({ x, y, origin, radiusCost, loadCost, maxRadius, maxLoad, existing = [] }: Instance) {
    const scale = this.scale = Math.sqrt(radiusCost);
    const isGlobe = origin !== undefined && scale > 0;
    const half = Math.PI * EARTH_RADIUS;
    const [left, right] = rangeOf(x, isGlobe ? half : undefined);
    const [bottom, top] = rangeOf(y, isGlobe ? half : undefined);
    this.globe = isGlobe ? scale * EARTH_RADIUS : Infinity;
    const remotest = existing.reduce((most, hub) => Math.max(most, Math.abs(hub.x), Math.abs(hub.y)), 0);
    this.blur = BLUR * scale * Math.max(-left, right, -bottom, top, remotest) + LEAST_BLUR;
    this.reach = maxRadius === undefined ? Infinity : this.#chordOf(scale * maxRadius) * (1 + BLUR) + this.blur;
    this.capacity = maxLoad === undefined ? Infinity : Math.sqrt(loadCost) * maxLoad;
    this.centres = isGlobe
      ? [false, true].map((isFarSide) => ({ isFarSide, x: 0, y: 0, halfWidth: half / 2, halfHeight: half / 2 }))
      : [{
        isFarSide: false,
        x: (left + right) / 2,
        y: (bottom + top) / 2,
        halfWidth: (right - left) / 2,
        halfHeight: (top - bottom) / 2,
      }];
    this.widest = Math.min(this.reach, isGlobe ? 2 * this.globe : scale * Math.hypot(right - left, top - bottom) / 2);
  }

  #chordOf(arc: number): number {
    return this.globe === Infinity ? arc : 2 * this.globe * Math.sin(Math.min(Math.PI, arc / this.globe) / 2);
  }

  /** Sets `place` to the point (x, y) of the instance, or of the far side, and returns it. */
  locate(x: number, y: number, place: Vector = new Float64Array(3), isFarSide = false): Vector {
    if (this.globe === Infinity) {
      place[0] = this.scale * x;
      place[1] = this.scale * y;
      return place;
    }
    const direction = directionOf(x, y);
    place[0] = this.globe * direction.x;
    place[1] = this.globe * direction.y;
    place[2] = this.globe * (isFarSide ? -direction.z : direction.z);
    return place;
  }

  /** The least that a radius can cost if it was measured as `chord`. */
  radiusCost(chord: number): number {
    const sure = Math.max(0, chord - this.blur);
    const arc = this.globe === Infinity ? sure : 2 * this.globe * Math.asin(Math.min(1, sure / (2 * this.globe)));
    return arc * arc;
  }
}

export function distance(p: Vector, q: Vector): number {
  return Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2);
}

function rangeOf(values: ArrayLike<number>, atLeast?: number): [number, number] {
  let least = atLeast === undefined ? Infinity : -atLeast;
  let most = -least;
  for (let index = 0; index < values.length; index++) {
    least = Math.min(least, values[index]);
    most = Math.max(most, values[index]);
  }
  return [least, most];
}
