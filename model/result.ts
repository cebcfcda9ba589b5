import type { Claim, Figures } from "./goals/names.ts";
import type { Candidate, Instance } from "./instance.ts";
import type { Hub, Layout } from "./layout.ts";

/**
 * What one hub of a layout does and costs, with the terms that are its own. An empty hub has 0 for each figure, unless
 * it backs others up or is a spare.
 */
export interface HubFigures extends Hub, Pick<Candidate, "fixedCost" | "maxRadius" | "maxLoad" | "height"> {
  /** On terrain: the height of the ground that it stands on, in metres. */
  readonly ground?: number;
  /** The distance to its farthest site. */
  readonly radius: number;
  /** The sum of its sites' demands. */
  readonly load: number;
  /** The demand of those of its sites that no other hub of the layout reaches. */
  readonly soleDemand: number;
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

/** What a hub is there for. */
export type HubUse = Pick<HubFigures, "sensors" | "existing" | "backup" | "spare">;

/** How well a layout serves its sites. */
export interface Service {
  /** The sum of the served sites' demands. */
  readonly servedDemand: number;
  /** That as a share of all demand, from 0 to 1. It is 1 if there is none. */
  readonly servedShare: number;
  /**
   * The longest distance from a served site to its hub. For the least range under a redundancy, it is the least range
   * within which each also has its backups.
   */
  readonly largestRadius: number;
  /** The mean distance from a served site to its hub, weighted by demand if there is any. */
  readonly meanDistance: number;
  /** The hubs that serve a site, back others up or are spares, without the existing ones. */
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
  /** On terrain: what each site's link has to spare, in metres of clearance or in decibels. Without a hub it is NaN. */
  readonly margins?: Float64Array;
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

/** The judge's findings on a certificate: the goal's bound that it proves, or why it is refused. */
export type Ruling =
  | Claim & { readonly holds: true; readonly reason: null }
  | { readonly holds: false; readonly lowerBound: null; readonly reason: string };

/**
 * Why a site has no hub: no place has it in "range"; no hub in range has the "capacity"; or the hubs are used up, by
 * their "count" or the "budget", or serve the "share" without it.
 */
export type Reason = "range" | "capacity" | "count" | "budget" | "share";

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
  /** Tells why a site has no hub, by its index. */
  readonly reasonFor?: (site: number) => Reason | undefined;
  /** The seed that produced it. */
  readonly seed?: number;
  /** The other settings that produced it. */
  readonly settings?: Readonly<Record<string, number | string | boolean | null>>;
}

export function serviceIn({ servedDemand, servedShare, largestRadius, meanDistance, newHubs }: Service): Service {
  return { servedDemand, servedShare, largestRadius, meanDistance, newHubs };
}

/** Whether a hub takes up one of the K. */
export function isCounted({ sensors, existing, backup, spare }: HubUse): boolean {
  return sensors > 0 || existing === true || backup === true || spare === true;
}

/** The judge's findings as the numbers that a goal ranks. */
export function figuresIn({ cost, hubs, servedDemand, largestRadius, meanDistance }: Assessment): Figures {
  const counted = Math.max(1, hubs.filter(isCounted).length);
  return { cost: Number(cost), hubs: counted, servedDemand, largestRadius, meanDistance };
}
