import type { Figures } from "./figures.ts";
import { type Candidate, type Instance, totalDemandOf } from "./instance.ts";
import { gapOf, type Hub, type Layout } from "./layout.ts";

/** Half of the gap within which a layout is optimal. The other half is for the rounding of its figures. */
const OPTIMAL = 5e-10;
/** A smaller figure is near to underflow, and gets no proof. */
export const LEAST_FIGURE = 1e-200;

/**
 * What one hub of a layout does and costs, with the terms that are its own. An empty hub has 0 for each figure, unless
 * it backs others up.
 */
export interface HubFigures extends Hub, Pick<Candidate, "fixedCost" | "maxRadius" | "maxLoad"> {
  /** The distance to its farthest site. */
  readonly radius: number;
  /** The sum of its sites' demands. */
  readonly load: number;
  /** How many sites it serves. */
  readonly sensors: number;
  /** P + A·radius² + B·load², without the P for an existing hub. */
  readonly cost: number;
  /** Whether it already stood. Only an instance with existing hubs has this. */
  readonly existing?: boolean;
  /** The name of the existing hub or the candidate, if that has one. */
  readonly name?: string;
  /** Set for a hub that serves no site, but counts for the redundancy. */
  readonly backup?: boolean;
}

/** How well a layout serves its sites. */
export interface Service {
  /** The sum of the served sites' demands. */
  readonly servedDemand: number;
  /** That as a share of all demand, from 0 to 1. It is 1 if there is none. */
  readonly servedShare: number;
  /** The distance from a served site to its hub that is longest. */
  readonly largestRadius: number;
  /** The mean of those distances, weighted by demand if there is any. */
  readonly meanDistance: number;
  /** The hubs that serve a site or back others up, without the existing ones. */
  readonly newHubs: number;
}

/** The judge's findings on a feasible layout. Costs and the score are decimal text. */
export interface Feasible extends Service {
  /** The layout keeps every rule. */
  readonly feasible: true;
  /** The layout's total cost. */
  readonly cost: string;
  /** The cost of the baseline layout. */
  readonly baselineCost: string;
  /** 1,000,000 · baselineCost / (baselineCost + cost). */
  readonly score: string;
  /** There is nothing to object to. */
  readonly reason: null;
  /** The sums of P, of A·radius² and of B·load² over the used hubs. */
  readonly parts: { readonly fixed: string; readonly radius: string; readonly load: string };
  /** The figures of each hub of the layout. */
  readonly hubs: readonly HubFigures[];
}

/** Those findings without the comparison with the baseline. */
export type Assessment = Omit<Feasible, "baselineCost" | "score">;

/** The judge's findings on an infeasible layout. */
export interface Infeasible {
  /** The layout breaks a rule. */
  readonly feasible: false;
  /** It has no cost. */
  readonly cost: null;
  /** The cost of the baseline layout. */
  readonly baselineCost: string;
  /** Always "0". */
  readonly score: string;
  /** Which rule it breaks, and where. */
  readonly reason: string;
}

/** The judge's findings. */
export type Verdict = Feasible | Infeasible;

/** What no layout can beat, for each goal. */
export interface Claim {
  /** No layout costs less. */
  readonly lowerBound?: number;
  /** No layout has fewer hubs. */
  readonly leastHubs?: number;
  /** No layout serves more demand. */
  readonly mostDemand?: number;
  /** No layout has a smaller largest radius. */
  readonly leastRange?: number;
}

/**
 * The judge's findings on a certificate: the bound that it proves, or why it is refused. For any goal but the least
 * cost, `lowerBound` is 0 and the goal's own bound stands beside it.
 */
export type Ruling =
  | Claim & { readonly holds: true; readonly lowerBound: number; readonly reason: null }
  | { readonly holds: false; readonly lowerBound: null; readonly reason: string };

/** A layout with all that the writers say about it, and perhaps a proved bound. */
export interface Result extends Claim {
  /** The instance that the layout is for. */
  readonly instance: Instance;
  /** The layout. */
  readonly layout: Layout;
  /** What the judge found. */
  readonly verdict: Feasible;
  /** Whether the layout is proved optimal. The default is false. */
  readonly optimal?: boolean;
  /** The seed that produced it. */
  readonly seed?: number;
  /** The other settings that produced it. */
  readonly settings?: Readonly<Record<string, number | string | boolean | null>>;
}

/** A proof is told by its goal's own bound alone. */
export function claimIn({ lowerBound, leastHubs, mostDemand, leastRange }: Claim): Claim {
  if (mostDemand !== undefined) return { mostDemand };
  if (leastRange !== undefined) return { leastRange };
  return leastHubs === undefined ? { lowerBound } : { leastHubs };
}

export function serviceIn({ servedDemand, servedShare, largestRadius, meanDistance, newHubs }: Service): Service {
  return { servedDemand, servedShare, largestRadius, meanDistance, newHubs };
}

/** The share by which a better layout could improve on the goal's figure. A count of hubs has no such gap. */
export function gapTo(claim: Claim, figures: Omit<Figures, "hubs">): number | undefined {
  if (claim.mostDemand !== undefined) return gapOf(claim.mostDemand, figures.servedDemand);
  if (claim.leastRange !== undefined) return gapOf(figures.largestRadius, claim.leastRange);
  return claim.lowerBound === undefined ? undefined : gapOf(figures.cost, claim.lowerBound);
}

/**
 * Whether a claim shows a layout on candidates to be optimal. Elsewhere a proof stops short of that. So does one of the
 * most demand if all is served, as the hubs then count too, and one of a figure that may be only what underflow leaves.
 */
export function provesOptimal(instance: Instance, claim: Claim, figures: Figures): boolean {
  if (!instance.candidates) return false;
  if (claim.leastHubs !== undefined) return figures.hubs <= claim.leastHubs;
  const { mostDemand, leastRange, lowerBound = 0 } = claim;
  const isFull = mostDemand !== undefined && figures.servedDemand >= (1 - OPTIMAL) * totalDemandOf(instance);
  return (mostDemand ?? leastRange ?? lowerBound) > LEAST_FIGURE && !isFull && gapTo(claim, figures)! <= OPTIMAL;
}
