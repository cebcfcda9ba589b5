/**
 * The solver's map of the Earth. It is stereographic, so a disk on the map is a disk on the ground, and only its size
 * differs. Its `curvature` is κ = 1/4R² for a globe of radius R, and 0 for a plane.
 */

import { type Direction, directionOf, EARTH_RADIUS, pointOf } from "../../model/globe.ts";
import type { Point } from "../../model/point.ts";
import type { Points } from "./circle.ts";

/** Directions that are tried as the map's centre. More keep its far pole farther from the sites. */
const CENTRES = 300;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The far pole has no place on the map, so it is moved by this many radians: less than a double can tell. */
const AT_POLE = 1e-16;
const ORIGIN: Direction = { x: 0, y: 0, z: 1 };

/** The length on the ground of a unit of the map, at (x, y). */
export function scaleAt(curvature: number, x: number, y: number): number {
  return 1 / (1 + curvature * (x * x + y * y));
}

/** The radius on the ground of a disk on the map: ρ = atan(2√κ·r / (1 + κ·(x² + y² − r²))) / 2√κ. */
export function groundRadius(curvature: number, x: number, y: number, radius: number): number {
  if (curvature === 0) return radius;
  const bend = 2 * Math.sqrt(curvature);
  return Math.atan2(bend * radius, 1 + curvature * (x * x + y * y - radius * radius)) / bend;
}

/**
 * The factor s for which the disk of `radius` about s·c on the map is centred on c = (x, y) on the ground. The point c
 * and its antipode mirror each other in the rim, so with q = κ·|c|²: q·s² + (1 − q)·s = 1 + κ·r².
 */
export function centreStretch(curvature: number, x: number, y: number, radius: number): number {
  const remoteness = curvature * (x * x + y * y);
  const size = 1 + curvature * radius * radius;
  return 2 * size / (1 - remoteness + Math.sqrt((1 - remoteness) ** 2 + 4 * remoteness * size));
}

/** Sites on the Earth, in kilometres on the map. No disk of the map can hold its far pole, so that is kept remote. */
export class Chart implements Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly #centre: Direction;

  /** `sites` are in the instance's coordinates, as are the `others` that must be on the map too. */
  constructor(sites: Points, others: readonly Point[] = []) {
    const size = sites.x.length;
    const [x, y, z] = [0, 1, 2].map(() => new Float64Array(size + others.length));
    for (let site = 0; site < x.length; site++) {
      const other = site < size ? undefined : others[site - size];
      const direction = other ? directionOf(other.x, other.y) : directionOf(sites.x[site], sites.y[site]);
      ({ x: x[site], y: y[site], z: z[site] } = direction);
    }
    this.#centre = bestCentre(x, y, z);
    for (let site = 0; site < size; site++) {
      ({ x: x[site], y: y[site] } = this.#project({ x: x[site], y: y[site], z: z[site] }));
    }
    this.x = x.subarray(0, size);
    this.y = y.subarray(0, size);
  }

  fromInstance({ x, y }: Point): Point {
    return this.#project(directionOf(x, y));
  }

  #project(direction: Direction): Point {
    const { x, y, z } = this.#turn(direction);
    const across2 = x * x + y * y;
    if (z < 0 && across2 < AT_POLE ** 2) return { x: 4 * EARTH_RADIUS / AT_POLE, y: 0 };
    // 1 + z, which on the far side would lose its digits.
    const height = z < 0 ? across2 / (1 - z) : 1 + z;
    return { x: 2 * EARTH_RADIUS * x / height, y: 2 * EARTH_RADIUS * y / height };
  }

  /** A point of this map in the instance's coordinates. */
  toInstance(x: number, y: number): Point {
    const u = x / (2 * EARTH_RADIUS);
    const v = y / (2 * EARTH_RADIUS);
    return pointOf(this.#turn({ x: 2 * u, y: 2 * v, z: 1 - u * u - v * v }));
  }

  /** The half turn that trades the centre and the instance's origin, and so undoes itself. */
  #turn({ x, y, z }: Direction): Direction {
    const centre = this.#centre;
    const along = (x * centre.x + y * centre.y + z * (centre.z + 1)) / (centre.z + 1);
    return { x: along * centre.x - x, y: along * centre.y - y, z: along * (centre.z + 1) - z };
  }
}

/** The origin if its hemisphere holds all sites, or else the point of an even spiral whose farthest site is nearest. */
function bestCentre(x: Float64Array, y: Float64Array, z: Float64Array): Direction {
  let best = ORIGIN;
  let bestCosine = z.reduce((least, cosine) => Math.min(least, cosine));
  // Most centres lose to a site that an earlier one lost to, so those sites are tried first.
  const spoilers: number[] = [];
  for (let turn = 0; turn < CENTRES && bestCosine < 0; turn++) {
    const height = 1 - (2 * turn + 1) / CENTRES;
    const width = Math.sqrt(1 - height * height);
    const centre = { x: width * Math.cos(turn * GOLDEN_ANGLE), y: width * Math.sin(turn * GOLDEN_ANGLE), z: height };
    const cosineTo = (site: number): number => centre.x * x[site] + centre.y * y[site] + centre.z * z[site];
    if (spoilers.some((site) => cosineTo(site) <= bestCosine)) continue;
    let least = 1;
    let farthest = 0;
    for (let site = 0; site < x.length && least > bestCosine; site++) {
      const cosine = cosineTo(site);
      if (cosine >= least) continue;
      least = cosine;
      farthest = site;
    }
    spoilers.push(farthest);
    if (least <= bestCosine) continue;
    best = centre;
    bestCosine = least;
  }
  return best;
}
