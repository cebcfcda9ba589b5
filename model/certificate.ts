import { type Instance, TERMS } from "./instance.ts";
import type { Point } from "./layout.ts";

export const CERTIFICATE_VERSION = 1;

/** A proof that no layout of one instance costs less than `lowerBound`. Sensors are numbered from 1. */
export interface Certificate {
  /** The version of the certificate's format. */
  readonly version: number;
  /** What it claims. */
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

/** Why the layouts of one case cost so much: by prizes, or by a division into two cases. */
export type Argument =
  | { readonly rent: number; readonly prizes: readonly number[] }
  | { readonly mostHubs: number; readonly yes: Argument; readonly no: Argument }
  | { readonly together: readonly [number, number]; readonly yes: Argument; readonly no: Argument };

/** A hash of the instance's numbers as 32-bit floats, so that the last digits of a projection do not count. */
export function fingerprintOf(instance: Instance): string {
  const terms = [...TERMS.map((term) => instance[term]), instance.origin ? 1 : 0];
  let hash = 0;
  for (const values of [terms, instance.x, instance.y, instance.demand]) {
    // Adding 0 turns −0 into 0.
    for (const bits of new Int32Array(new Float32Array(values).map((value) => value + 0).buffer)) {
      hash = Math.imul(hash ^ bits, 0x2c1b3c6d) + 1;
      hash ^= hash >>> 15;
    }
  }
  return `${instance.x.length}-${(hash >>> 0).toString(16).padStart(8, "0")}`;
}
