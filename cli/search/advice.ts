import { NoLayoutError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { count } from "../../model/wording.ts";
import { asFlag } from "../usage/settings.ts";

/** The handler that throws an error on. One that says there is no layout then names the goals that would have one. */
export function withAdvice({ maxHubs, maxRadius }: Instance): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof NoLayoutError)) throw error;
    const ways = [
      `${asFlag("goal", "mostDemand")} finds how much ${count(maxHubs, "hub")} can serve`,
      ...maxRadius === undefined
        ? []
        : [`${asFlag("goal", "leastRange")} without ${asFlag("maxRadius")} finds how far they must reach`],
    ];
    throw new NoLayoutError([error.message, ...ways].join("\n  "), error.enoughHubs);
  };
}
