import type { Problem } from "../../../problem/problem.ts";

/** A soft disk falls short of its sites by about this share of a usual radius, over μ to the power `STIFFENING`. */
const SHORTFALL = 0.12;
const STIFFENING = 0.7;
/** And by this share of the mesh's spacing, though a disk keeps at least that share of the limit. */
const COARSENESS = 0.4;
const LEAST_REACH = 0.6;
/** At μ = 1, a load of twice the limit costs this many mean r². More keeps nearer to it, and evens loads out slower. */
const STEEPNESS = 8;
/** It is steeper by the root of the share of all capacity that is spare, which counts as at least this. */
const LEAST_SLACK = 0.02;
/** The price of overload starts this share of an even load below the limit, over the same power of μ. */
const HEADROOM = 0.08;

/**
 * The limits, as a relaxation keeps them. A disk never passes `reach`, and pays steepness·(L − capacity)² past that
 * load.
 */
export interface Bounds {
  readonly reach: number;
  readonly capacity: number;
  readonly steepness: number;
}

/** Bounds with which a relaxation of this stiffness and spacing will about keep the limits, once it is sharp. */
export function boundsOf({ limits, typicalArea, maxHubs }: Problem, stiffness: number, spacing: number): Bounds {
  const hardness = stiffness ** STIFFENING;
  const radius = Math.sqrt(limits.radius2);
  const shortfall = Math.min(radius, Math.sqrt(typicalArea)) * SHORTFALL / (SHORTFALL + hardness);
  const slack = Math.max(LEAST_SLACK, 1 - 1 / (maxHubs * limits.load));
  const isLoaded = limits.load < Infinity;
  return {
    reach: Math.max(LEAST_REACH * radius, radius - COARSENESS * spacing - shortfall),
    capacity: limits.load - Math.min(limits.load, 1 / maxHubs) * HEADROOM / (HEADROOM + hardness),
    steepness: isLoaded ? STEEPNESS * hardness * typicalArea / limits.load ** 2 / Math.sqrt(slack) : 0,
  };
}
