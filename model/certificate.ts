import { goalOf } from "./goals/goals.ts";
import type { Statement } from "./goals/names.ts";
import { hasOwnLimits, type Instance } from "./instance.ts";
import type { Point } from "./point.ts";
import { walkerOver } from "./reach.ts";
import { LIMITS, TERMS } from "./settings.ts";

/** The version that is written. Version 1 is the same, and was for fewer kinds of instance. */
export const CERTIFICATE_VERSION = 2;

/** A proof of a statement about all layouts of one instance. Sites are numbered from 1. */
export interface Certificate extends Statement {
  /** The version of the certificate's format. */
  readonly version: number;
  /** Tells its instance from others. The proof does not rest on it. */
  readonly fingerprint: string;
  /** The sites that earn a prize each, with their demand. */
  readonly sensors: readonly number[];
  /** The groups of sites that earn a prize together, each with a point near its middle. */
  readonly cells: readonly (Point & { readonly sensors: readonly number[] })[];
  /** The sites that earn a prize for their place alone. */
  readonly witnesses: readonly number[];
  /**
   * For hubs anywhere on terrain: it is only about layouts on these hubs, and on the highest cell of each square that
   * has `spacing` cells along its side.
   */
  readonly places?: { readonly spacing: number; readonly hubs: readonly Point[] };
  /** The argument for all layouts. */
  readonly proof: Argument | CandidateArgument | CountingArgument;
}

/** The hubs serve too little, even if each served all that it can carry and has in range. */
export interface CountingArgument {
  readonly counts: true;
  /** Without candidates: no new hub can serve more than this, which is 0 if it is left out. */
  readonly mostLoad?: number;
}

/**
 * Why the layouts of one case cost so much: by prizes, or by a division into two cases. A toll is an existing hub's
 * rent.
 */
export type Argument =
  | { readonly rent: number; readonly prizes: readonly number[]; readonly tolls?: readonly number[] }
  | { readonly mostHubs: number; readonly yes: Argument; readonly no: Argument }
  | { readonly together: readonly [number, number]; readonly yes: Argument; readonly no: Argument };

/**
 * The same on candidates. Prizes alone settle a case. Beside a division, they first settle the candidates that cannot
 * be otherwise than they suggest.
 */
export interface CandidateArgument {
  /** For serving each item, and for having it in range. Those that are left out are 0. */
  readonly prizes?: readonly number[];
  readonly backups?: readonly number[];
  /** The price of a unit of the budget. */
  readonly interest?: number;
  /**
   * Does a hub stand on this place, with more than this radius if one is given? The existing hubs count first, from 1.
   */
  readonly place?: number;
  readonly radius?: number;
  readonly yes?: CandidateArgument;
  readonly no?: CandidateArgument;
}

/** A hash of the instance's numbers as 32-bit floats, so that the last digits of a projection do not count. */
export function fingerprintOf(instance: Instance): string {
  const terms = [...TERMS.map((term) => instance[term]), instance.origin ? 1 : 0];
  const limits = LIMITS.flatMap((limit, index) => instance[limit] === undefined ? [] : [index, instance[limit]]);
  const existing = instance.existing?.flatMap(({ x, y }) => [x, y]) ?? [];
  const { number } = goalOf(instance);
  const goal = [...number > 0 ? [number] : [], ...instance.serve === undefined ? [] : [instance.serve]];
  let hash = 0;
  const number32 = new Float32Array(1);
  const bits = new Int32Array(number32.buffer);
  function add(value: number): void {
    // Adding 0 turns −0 into 0.
    number32[0] = Math.fround(value) + 0;
    hash = Math.imul(hash ^ bits[0], 0x2c1b3c6d) + 1;
    hash ^= hash >>> 15;
  }
  for (
    const values of [terms, instance.x, instance.y, instance.demand, limits, existing, goal, ownNumbersOf(instance)]
  ) {
    for (let at = 0; at < values.length; at++) add(values[at]);
  }
  const walk = instance.links && walkerOver(instance.links, [...instance.existing ?? [], ...instance.candidates!]);
  for (let site = 0; walk && site < instance.x.length; site++) {
    // A sum, as the order of a site's links says nothing.
    let sum = site;
    walk(site, (place, length) => {
      number32[0] = length;
      sum = (sum + Math.imul(bits[0] ^ (bits[0] >>> 16) ^ place, 2 * place + 0x2c1b3c6d)) | 0;
    });
    add(sum >> 16);
    add(sum & 0xffff);
  }
  return `${instance.x.length}-${(hash >>> 0).toString(16).padStart(8, "0")}`;
}

function ownNumbersOf({ existing = [], candidates, redundancy = 1, budget = -1 }: Instance): number[] {
  if (!candidates && !existing.some(hasOwnLimits)) return [];
  const limits = [...existing, ...candidates ?? []].flatMap((place) => LIMITS.map((limit) => place[limit] ?? -1));
  return [redundancy, budget, ...limits, ...candidates?.flatMap(({ x, y, fixedCost = -1 }) => [x, y, fixedCost]) ?? []];
}

/**
 * The instance whose cost a certificate bounds. Where costs only break ties, each new hub costs 1 and nothing else
 * counts.
 */
export function boundedInstance(instance: Instance, leastRange?: number): Instance {
  if (goalOf(instance).weighsCosts) return instance;
  const range = leastRange === undefined
    ? {}
    : { maxRadius: leastRange, written: { ...instance.written, maxRadius: undefined } };
  return { ...instance, fixedCost: 1, radiusCost: 0, loadCost: 0, ...range };
}

/** For hubs that stand anywhere, a proof knows one range and one capacity. It gives all hubs the largest of each. */
export function withCommonLimits(instance: Instance): Instance {
  const { existing = [], written } = instance;
  if (!existing.some(hasOwnLimits)) return instance;
  const largest = (limit: typeof LIMITS[number]): number | undefined =>
    instance[limit] === undefined
      ? undefined
      : existing.reduce((most, hub) => Math.max(most, hub[limit] ?? 0), instance[limit]);
  const raised = LIMITS.filter((limit) => largest(limit) !== instance[limit]);
  return {
    ...instance,
    ...Object.fromEntries(raised.map((limit) => [limit, largest(limit)])),
    existing: existing.map(({ x, y }) => ({ x, y })),
    written: { ...written, ...Object.fromEntries(raised.map((limit) => [limit, undefined])) },
  };
}

/** The certificate that claims nothing. */
export function emptyCertificateOf(instance: Instance): Certificate {
  const { existing = [] } = instance;
  return {
    version: CERTIFICATE_VERSION,
    lowerBound: 0,
    fingerprint: fingerprintOf(instance),
    sensors: [],
    cells: [],
    witnesses: [],
    proof: { rent: 0, prizes: [], ...existing.length > 0 && { tolls: existing.map(() => 0) } },
  };
}
