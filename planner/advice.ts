/** What to ask instead, where a question has no layout, or none of any use. */

import { NoLayoutError } from "../model/errors.ts";
import { FEWEST_HUBS } from "../model/goals/fewest_hubs.ts";
import { goalOf, hubCountFor } from "../model/goals/goals.ts";
import { LEAST_RANGE } from "../model/goals/least_range.ts";
import { MOST_DEMAND } from "../model/goals/most_demand.ts";
import { hasOwnLimits, type Instance } from "../model/instance.ts";
import type { SettingName } from "../model/settings.ts";
import { count, type Vocabulary } from "../model/wording.ts";

type NameOf = Vocabulary<SettingName>;

/** The handler that throws an error on. One that says there is no layout then names the goals that would have one. */
export function withAdvice(instance: Instance, nameOf: NameOf): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof NoLayoutError)) throw error;
    const ways = "servable" in error
      ? waysAroundSites(instance, Number(error.servable), nameOf)
      : waysWithHubs(instance, nameOf);
    throw new NoLayoutError([error.message, ...ways].join("\n  "), error.enoughHubs, error.proved);
  };
}

/** What to tell a user who has given a price and nothing that speaks for a second hub. */
export function remarkOnLonePrice(instance: Instance): string | undefined {
  const { fixedCost, radiusCost, loadCost, redundancy = 1, existing = [], candidates = [] } = instance;
  const isLone = goalOf(instance).weighsCosts && fixedCost > 0 && radiusCost === 0 && loadCost === 0;
  return isLone && redundancy === 1 && ![instance, ...existing, ...candidates].some(hasOwnLimits)
    ? "Only the price of a hub counts, so one hub is cheapest, however far it must reach. Give a range, a capacity " +
      "or a cost for the radius to change that"
    : undefined;
}

function waysWithHubs(instance: Instance, nameOf: NameOf): string[] {
  const { maxHubs, maxRadius, candidates } = instance;
  const most = hubCountFor(FEWEST_HUBS).most;
  if (maxHubs === hubCountFor(goalOf(instance), Boolean(candidates)).most && maxHubs < most) {
    return [`${nameOf("goal", FEWEST_HUBS.name)} takes up to ${count(most, "hub")}`];
  }
  const hubs = maxHubs < (candidates?.length ?? Infinity) ? count(maxHubs, "hub") : "the hubs";
  return [
    `${nameOf("goal", MOST_DEMAND.name)} finds how much ${hubs} can serve`,
    ...maxRadius === undefined
      ? []
      : [`${nameOf("goal", LEAST_RANGE.name)} without ${nameOf("maxRadius")} finds how far they must reach`],
  ];
}

/** For sites that no candidate can serve, which leave `servable` percent of the demand. */
function waysAroundSites(instance: Instance, servable: number, nameOf: NameOf): string[] {
  const goal = goalOf(instance).takesShare ? "" : `${nameOf("goal", FEWEST_HUBS.name)} `;
  return [
    ...servable > 0 ? [`${goal}${nameOf("serve")} ${servable} leaves them out`] : [],
    `${nameOf("goal", MOST_DEMAND.name)} with ${nameOf("maxHubs", "K")} serves as much as K hubs can`,
  ];
}
