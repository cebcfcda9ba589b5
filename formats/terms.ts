/** The terms that a user leaves out. */

import { InputError } from "../model/errors.ts";
import { COSTS, type Goal, LIMITS, type Term } from "../model/instance.ts";
import { HUB_COUNT } from "../model/rules.ts";
import { SETTINGS } from "../model/settings.ts";
import { series, type Vocabulary } from "../model/wording.ts";

/** The terms that the user gave, as decimal text that keeps to their rules. */
export type GivenTerms = { readonly [term in Term]?: string };

/** With these, only the radii count. */
export const USUAL_COSTS = { fixedCost: "0", radiusCost: "1", loadCost: "0" } as const;

/** Whether a table with these terms has the fewest hubs for its goal. */
export function asksForFewest(given: GivenTerms): boolean {
  return COSTS.every((cost) => given[cost] === undefined) && LIMITS.some((limit) => given[limit] !== undefined);
}

/** A table's terms, with what the user should know about those that were filled in. */
export function completeTerms(
  given: GivenTerms,
  nameOf: Vocabulary<Term>,
): { terms: GivenTerms; goal?: Goal; notice?: string } {
  const isGiven = (term: Term): boolean => given[term] !== undefined;
  const missing = COSTS.filter((cost) => !isGiven(cost));
  const terms = { ...given, ...Object.fromEntries(missing.map((cost) => [cost, USUAL_COSTS[cost]])) };
  if (asksForFewest(given)) {
    const notice = "With a limit and no costs, the goal is the fewest hubs, and among those the smallest radii";
    return { terms: { ...terms, maxHubs: given.maxHubs ?? String(HUB_COUNT.most) }, goal: "fewestHubs", notice };
  }
  if (!isGiven("maxHubs")) {
    const wanted: readonly Term[] = missing.length === COSTS.length ? ["maxHubs", ...LIMITS] : ["maxHubs"];
    const lines = wanted.map((term) => `${nameOf(term, SETTINGS[term].value)}: ${SETTINGS[term].help}`);
    const lead = `A table holds only the sites, so it also needs${wanted.length > 1 ? " at least one of these" : ""}:`;
    throw new InputError([lead, ...lines].join("\n  "));
  }
  if (missing.length === 0) return { terms };
  const taken = series(missing.map((cost) => `${SETTINGS[cost].value} = ${USUAL_COSTS[cost]}`));
  const effect = missing.length === COSTS.length ? ", so only the radii count" : "";
  return { terms, notice: `Took ${taken}${effect}; ${series(missing.map((cost) => nameOf(cost)))} can change that` };
}
