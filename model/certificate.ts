import { hasOwnLimits, type Instance, isAboutReach, isCovering, totalDemandOf } from "./instance.ts";
import { unlessSafe } from "./numeral.ts";
import type { Point } from "./point.ts";
import type { Claim } from "./result.ts";
import { LIMITS, TERMS } from "./settings.ts";

/** The latest version. */
export const CERTIFICATE_VERSION = 2;
/** What tells the goals apart in a fingerprint. */
const GOAL_MARKS = { leastCost: [], fewestHubs: [1], mostDemand: [2], leastRange: [3] };

/** A proof that no layout of one instance costs less than `lowerBound`. Sites are numbered from 1. */
export interface Certificate {
  /** The version of the certificate's format. */
  readonly version: number;
  /** What it claims: a cost, or for any other goal than "leastCost" a count of new hubs. */
  readonly lowerBound: number;
  /** For the goal "mostDemand": it takes that count to serve more than this demand. */
  readonly mostDemand?: number;
  /** For the goal "leastRange": it takes that count at this range. */
  readonly leastRange?: number;
  /** Tells its instance from others. The proof does not rest on it. */
  readonly fingerprint: string;
  /** The sites that earn a prize each, with their demand. */
  readonly sensors: readonly number[];
  /** The groups of sites that earn a prize together, each with a point near its middle. */
  readonly cells: readonly (Point & { readonly sensors: readonly number[] })[];
  /** The sites that earn a prize for their place alone. */
  readonly witnesses: readonly number[];
  /** The argument for all layouts. */
  readonly proof: Argument | CandidateArgument;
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
  const goal = [...GOAL_MARKS[instance.goal ?? "leastCost"], ...instance.serve === undefined ? [] : [instance.serve]];
  let hash = 0;
  for (
    const values of [terms, instance.x, instance.y, instance.demand, limits, existing, goal, ownNumbersOf(instance)]
  ) {
    // Adding 0 turns −0 into 0.
    for (const bits of new Int32Array(new Float32Array(values).map((value) => value + 0).buffer)) {
      hash = Math.imul(hash ^ bits, 0x2c1b3c6d) + 1;
      hash ^= hash >>> 15;
    }
  }
  return `${instance.x.length}-${(hash >>> 0).toString(16).padStart(8, "0")}`;
}

function ownNumbersOf({ existing = [], candidates, redundancy = 1, budget = -1 }: Instance): number[] {
  if (!candidates && !existing.some(hasOwnLimits)) return [];
  const limits = [...existing, ...candidates ?? []].flatMap((place) => LIMITS.map((limit) => place[limit] ?? -1));
  return [redundancy, budget, ...limits, ...candidates?.flatMap(({ x, y, fixedCost = -1 }) => [x, y, fixedCost]) ?? []];
}

/** Version 1 knows no missed demand, no candidates, and no other limits than the instance's. */
export function certificateVersionFor(instance: Instance): number {
  return isAboutReach(instance) || instance.candidates || instance.existing?.some(hasOwnLimits)
    ? CERTIFICATE_VERSION
    : 1;
}

/**
 * The instance whose cost a certificate bounds. For a goal that covers, each new hub costs 1 and nothing else counts.
 */
export function boundedInstance(instance: Instance, leastRange?: number): Instance {
  if (!isCovering(instance)) return instance;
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

/** What a certificate that holds says of the instance. */
export function claimOf(
  instance: Instance,
  { lowerBound, mostDemand = Infinity, leastRange = 0 }: Pick<Certificate, "lowerBound" | "mostDemand" | "leastRange">,
): Claim & { lowerBound: number } {
  const { goal, existing = [] } = instance;
  if (goal === "fewestHubs") return { lowerBound: 0, leastHubs: Math.max(1, existing.length + Math.ceil(lowerBound)) };
  if (goal === "leastRange") return { lowerBound: 0, leastRange };
  if (goal !== "mostDemand") return { lowerBound: hasWholeCosts(instance) ? Math.ceil(lowerBound) : lowerBound };
  const total = totalDemandOf(instance);
  if (hasWholeDemands(instance)) return { lowerBound: 0, mostDemand: Math.min(Math.floor(mostDemand), total) };
  const rounding = instance.x.length * (Number.EPSILON * total + Number.MIN_VALUE);
  return { lowerBound: 0, mostDemand: Math.min(mostDemand, total + rounding) };
}

/** Whether every sum of the demands is a whole number, which a double holds. */
export function hasWholeDemands(instance: Instance): boolean {
  const { demand, written } = instance;
  for (let site = 0; site < demand.length; site++) {
    if (!Number.isInteger(demand[site]) || written?.demand?.[site] !== undefined) return false;
  }
  return Number.isSafeInteger(totalDemandOf(instance));
}

/** Whether only the prices of candidates cost anything, and each is a whole number. */
export function hasWholeCosts({ candidates, fixedCost, radiusCost, loadCost, written = {} }: Instance): boolean {
  const isExact = (["fixedCost", "radiusCost", "loadCost"] as const).every((cost) =>
    written[cost] === undefined || unlessSafe(written[cost], Number(written[cost])) === undefined
  );
  return candidates !== undefined && isExact && radiusCost === 0 && loadCost === 0 &&
    candidates.every((candidate) => Number.isInteger(candidate.fixedCost ?? fixedCost));
}
