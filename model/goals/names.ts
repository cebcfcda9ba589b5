/** What the goals, their figures and their bounds are called. */

/** The least cost, the fewest hubs, the most demand served, the least range, or the least mean distance. */
export type GoalName = "leastCost" | "fewestHubs" | "mostDemand" | "leastRange" | "leastDistance";

/** All that a goal asks of a layout. */
export interface Figures {
  readonly cost: number;
  /** With the existing ones. */
  readonly hubs: number;
  readonly servedDemand: number;
  readonly largestRadius: number;
  /** It takes a pass over all sites, so a search tells it only where it is the goal's figure. */
  readonly meanDistance?: number;
}

/** What no layout can beat. A proof has the one key of its goal. */
export interface Claim {
  /** No layout costs less. */
  readonly lowerBound?: number;
  /** No layout has fewer hubs. */
  readonly leastHubs?: number;
  /** No layout serves more demand. */
  readonly mostDemand?: number;
  /** No layout has a smaller largest radius. */
  readonly leastRange?: number;
  /** No layout has a smaller mean distance. */
  readonly leastDistance?: number;
  /** For hubs anywhere on terrain: the places among which alone that holds. */
  readonly among?: string;
}

export type BoundName = Exclude<keyof Claim, "among">;

/** What a certificate states, from which its goal works out a `Claim`. */
export interface Statement {
  /** For "leastCost" a cost, for "leastDistance" a sum of demand × length, and else a count of new hubs. */
  readonly lowerBound: number;
  /** For the goal "mostDemand": it takes that count to serve more than this demand. */
  readonly mostDemand?: number;
  /** For the goal "leastRange": it takes that count at this range. */
  readonly leastRange?: number;
}
