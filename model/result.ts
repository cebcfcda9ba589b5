import type { Instance } from "./instance.ts";
import type { Layout } from "./layout.ts";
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

/** The judge's findings on a feasible layout. Costs and the score are decimal text. */
export interface Feasible {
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

/**
 * The judge's findings on a certificate: the bound that it proves, or why it is refused. For the goal "fewestHubs" it
 * proves `leastHubs`, and `lowerBound` is 0.
 */
export type Ruling =
  | { readonly holds: true; readonly lowerBound: number; readonly leastHubs?: number; readonly reason: null }
  | { readonly holds: false; readonly lowerBound: null; readonly reason: string };

/** A layout with all that the writers say about it. */
export interface Result {
  /** The instance that the layout is for. */
  readonly instance: Instance;
  /** The layout. */
  readonly layout: Layout;
  /** What the judge found. */
  readonly verdict: Feasible;
  /** Whether the layout is proved optimal. The default is false. */
  readonly optimal?: boolean;
  /** A proved bound: no layout costs less. */
  readonly lowerBound?: number;
  /** A proved bound: no layout has fewer hubs. */
  readonly leastHubs?: number;
  /** The seed that produced it. */
  readonly seed?: number;
  /** The other settings that produced it. */
  readonly settings?: Readonly<Record<string, number | string | boolean | null>>;
}

/** What a result says of a proof. */
export type Claim = Pick<Result, "lowerBound" | "leastHubs">;

/** A proof of the fewest hubs is told by its count, and any other by its cost. */
export function claimIn({ lowerBound, leastHubs }: Claim): Claim {
  return leastHubs === undefined ? { lowerBound } : { leastHubs };
}
