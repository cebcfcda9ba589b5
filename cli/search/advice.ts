import { NoLayoutError } from "../../model/errors.ts";
import { type Instance, takesShare } from "../../model/instance.ts";
import { count } from "../../model/wording.ts";
import { asFlag } from "../usage/settings.ts";

/** The handler that throws an error on. One that says there is no layout then names the goals that would have one. */
export function withAdvice(instance: Instance): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof NoLayoutError)) throw error;
    const ways = "servable" in error ? waysAroundSites(instance, Number(error.servable)) : waysWithHubs(instance);
    throw new NoLayoutError([error.message, ...ways].join("\n  "), error.enoughHubs, error.proved);
  };
}

function waysWithHubs({ maxHubs, maxRadius, candidates, redundancy }: Instance): string[] {
  const hubs = maxHubs < (candidates?.length ?? Infinity) ? count(maxHubs, "hub") : "the hubs";
  return [
    `${asFlag("goal", "mostDemand")} finds how much ${hubs} can serve`,
    ...maxRadius === undefined || redundancy !== undefined
      ? []
      : [`${asFlag("goal", "leastRange")} without ${asFlag("maxRadius")} finds how far they must reach`],
  ];
}

/** For sites that no candidate can serve, which leave `servable` percent of the demand. */
function waysAroundSites({ goal }: Instance, servable: number): string[] {
  const share = `${takesShare(goal) ? "" : `${asFlag("goal", "fewestHubs")} `}${asFlag("serve")} ${servable}`;
  return [
    ...servable > 0 ? [`${share} leaves them out`] : [],
    `${asFlag("goal", "mostDemand")} with ${asFlag("maxHubs", "K")} serves as much as K hubs can`,
  ];
}
