/** How each goal is searched for, on whichever engine suits the instance. */

import type { GoalName } from "../../model/goals/names.ts";
import type { Step } from "../run/step.ts";

/**
 * What the search for hubs anywhere and that on candidates both offer: a descent for each figure. Each goes on from the
 * best layout so far, until the budget ends or nothing is left to gain.
 */
export interface Engine {
  saveCost(): Step;
  /** It leaves time for `breakTie`, where that can gain anything. */
  dropHubs(): Step;
  serveMore(): Step;
  shortenRange(): Step;
  /** Only on candidates, which is also where hubs that stand anywhere begin (`least_distance.ts`). */
  shortenWays?(): Step;
  /** Saves cost without taking more hubs, where sites are free to go to any hub. */
  breakTie(): Step;
  /** Whether the best layout serves every site that any could. */
  readonly isFull: boolean;
}

export type Recipe = (engine: Engine) => Step;

export const RECIPES: Readonly<Record<GoalName, Recipe>> = {
  leastCost: (engine) => engine.saveCost(),
  *fewestHubs(engine) {
    yield* engine.dropHubs();
    yield* engine.breakTie();
  },
  *mostDemand(engine) {
    yield* engine.serveMore();
    if (engine.isFull) yield* engine.dropHubs();
  },
  leastRange: (engine) => engine.shortenRange(),
  leastDistance: (engine) => engine.shortenWays!(),
};
