import { type Instance, LIMITS, TERMS } from "./instance.ts";
import type { Point } from "./point.ts";

export const CERTIFICATE_VERSION = 1;

/** A proof that no layout of one instance costs less than `lowerBound`. Sensors are numbered from 1. */
export interface Certificate {
  /** The version of the certificate's format. */
  readonly version: number;
  /** What it claims: a cost, or for the goal "fewestHubs" a count of new hubs. */
  readonly lowerBound: number;
  /** Tells its instance from others. The proof does not rest on it. */
  readonly fingerprint: string;
  /** The sensors that earn a prize each, with their demand. */
  readonly sensors: readonly number[];
  /** The groups of sensors that earn a prize together, each with a point near its middle. */
  readonly cells: readonly (Point & { readonly sensors: readonly number[] })[];
  /** The sensors that earn a prize for their place alone. */
  readonly witnesses: readonly number[];
  /** The argument for all layouts. */
  readonly proof: Argument;
}

/**
 * Why the layouts of one case cost so much: by prizes, or by a division into two cases. A toll is an existing hub's
 * rent.
 */
export type Argument =
  | { readonly rent: number; readonly prizes: readonly number[]; readonly tolls?: readonly number[] }
  | { readonly mostHubs: number; readonly yes: Argument; readonly no: Argument }
  | { readonly together: readonly [number, number]; readonly yes: Argument; readonly no: Argument };

/** A hash of the instance's numbers as 32-bit floats, so that the last digits of a projection do not count. */
export function fingerprintOf(instance: Instance): string {
  const terms = [...TERMS.map((term) => instance[term]), instance.origin ? 1 : 0];
  const limits = LIMITS.flatMap((limit, index) => instance[limit] === undefined ? [] : [index, instance[limit]]);
  const existing = instance.existing?.flatMap(({ x, y }) => [x, y]) ?? [];
  const goal = instance.goal === "fewestHubs" ? [1] : [];
  let hash = 0;
  for (const values of [terms, instance.x, instance.y, instance.demand, limits, existing, goal]) {
    // Adding 0 turns −0 into 0.
    for (const bits of new Int32Array(new Float32Array(values).map((value) => value + 0).buffer)) {
      hash = Math.imul(hash ^ bits, 0x2c1b3c6d) + 1;
      hash ^= hash >>> 15;
    }
  }
  return `${instance.x.length}-${(hash >>> 0).toString(16).padStart(8, "0")}`;
}

/** The instance whose cost a certificate bounds. For the fewest hubs, each new hub costs 1 and nothing else counts. */
export function boundedInstance(instance: Instance): Instance {
  return instance.goal === "fewestHubs" ? { ...instance, fixedCost: 1, radiusCost: 0, loadCost: 0 } : instance;
}

/** What a bound on the cost of `boundedInstance` says of the instance itself. */
export function claimOf({ goal, existing = [] }: Instance, bound: number): { lowerBound: number; leastHubs?: number } {
  if (goal !== "fewestHubs") return { lowerBound: bound };
  return { lowerBound: 0, leastHubs: Math.max(1, existing.length + Math.ceil(bound)) };
}
