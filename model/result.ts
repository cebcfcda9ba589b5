import type { Figures } from "./figures.ts";
import type { Instance } from "./instance.ts";
import { gapOf, type Layout } from "./layout.ts";
import type { Point } from "./point.ts";

/** What one hub of a layout does and costs. An empty hub has 0 for each figure. */
export interface HubFigures extends Point {
  /** The distance to its farthest sensor. */
  readonly radius: number;
  /** The sum of its sensors' demands. */
  readonly load: number;
  /** How many sensors it serves. */
  readonly sensors: number;
  /** P + A·radius² + B·load², without the P for an existing hub. */
  readonly cost: number;
  /** Whether it already stood. Only an instance with existing hubs has this. */
  readonly existing?: boolean;
  /** An existing hub's name, if it has one. */
  readonly name?: string;
}

/** How well a layout serves its sensors. */
export interface Service {
  /** The sum of the served sensors' demands. */
  readonly servedDemand: number;
  /** That as a share of all demand, from 0 to 1. It is 1 if there is none. */
  readonly servedShare: number;
  /** The distance from a served sensor to its hub that is longest. */
  readonly largestRadius: number;
  /** The mean of those distances, weighted by demand if there is any. */
  readonly meanDistance: number;
  /** The hubs that serve a sensor, without the existing ones. */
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
