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

  /** `sites` are in the instance's coordinates. */
  constructor(sites: Points) {
    const x = this.x = new Float64Array(sites.x.length);
    const y = this.y = new Float64Array(x.length);
    const z = new Float64Array(x.length);
    for (let site = 0; site < x.length; site++) {
      ({ x: x[site], y: y[site], z: z[site] } = directionOf(sites.x[site], sites.y[site]));
    }
    this.#centre = bestCentre(x, y, z);
    for (let site = 0; site < x.length; site++) {
      const turned = this.#turn({ x: x[site], y: y[site], z: z[site] });
      x[site] = 2 * EARTH_RADIUS * turned.x / (1 + turned.z);
      y[site] = 2 * EARTH_RADIUS * turned.y / (1 + turned.z);
    }
  }

  fromInstance({ x, y }: Point): Point {
    const turned = this.#turn(directionOf(x, y));
    const scale = 2 * EARTH_RADIUS / Math.max(Number.EPSILON, 1 + turned.z);
    return { x: scale * turned.x, y: scale * turned.y };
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
