/** The question that a user asks, and the terms that they leave out. */

import { InputError } from "../model/errors.ts";
import { COSTS, type Goal, hubCountFor, type Instance, isCovering, takesShare, type Term } from "../model/instance.ts";
import type { Rule } from "../model/rules.ts";
import { type Given, LIMITS, type NameIn, namesIn, SETTINGS } from "../model/settings.ts";
import { count, grouped, series, type Vocabulary } from "../model/wording.ts";

/** The settings of the lists that bear on the question. Only whether each is given counts. */
const LIST_OPTIONS = ["existing", "candidates", "priceColumn", "rangeColumn", "capacityColumn"] as const;

export type TermOption = Term | NameIn<"question"> | typeof LIST_OPTIONS[number];

/** What the user gave, as text that keeps to its rule: a number in decimals, and the goal by its word. */
export type GivenTerms = { readonly [term in TermOption]?: string };

const NUMBERS = [...namesIn("term", "limit"), "serve", "budget", "redundancy"] as const;
/** With these, only the radii count. */
export const USUAL_COSTS = { fixedCost: "0", radiusCost: "1", loadCost: "0" } as const;

/** The question among all settings. A list's own column for a term asks the same as the column for both. */
export function termsAmong(given: Given): GivenTerms {
  const names = [...namesIn("question", "term", "limit"), ...LIST_OPTIONS].filter((name) => given[name] !== undefined);
  const terms = Object.fromEntries(names.map((name) => [name, String(given[name])]));
  for (const line of `${given["existing.columns"] ?? ""}\n${given["candidate.columns"] ?? ""}`.split("\n")) {
    const role = /^\s*(price|range|capacity)\s*=/i.exec(line)?.[1].toLowerCase();
    if (role) terms[`${role}Column`] ??= line;
  }
  return terms;
}

/** Whether a table with these terms, and no goal, has the fewest hubs for its goal. */
export function asksForFewest(given: GivenTerms): boolean {
  return !hasCosts(given) && hasLimits(given);
}

export function hasCosts(given: GivenTerms): boolean {
  return ([...COSTS, "priceColumn"] as const).some((cost) => given[cost] !== undefined);
}

export function hasLimits(given: GivenTerms): boolean {
  return ([...LIMITS, "rangeColumn", "capacityColumn"] as const).some((limit) => given[limit] !== undefined);
}

/**
 * An input's goal and terms, with what the user should know about those that were filled in. A contest file has all
 * terms of its own. With `newHubs`, the hub budget is the most there is, until `withNewHubs` sets it.
 */
export function completeTerms(
  given: GivenTerms,
  nameOf: Vocabulary<TermOption>,
  isTable = true,
): { terms: GivenTerms; goal?: Goal; notice?: string } {
  const { goal: word, newHubs } = given;
  const numbers = Object.fromEntries(NUMBERS.map((term) => [term, given[term]]));
  const named = Object.entries(SETTINGS.goal.choices).find(([choice]) => choice === word)?.[1];
  const goal = named ?? (isTable && asksForFewest(given) ? "fewestHubs" : undefined);
  checkQuestion(given, goal, nameOf, isTable);
  const isOpen = newHubs !== undefined || (isTable && given.maxHubs === undefined);
  const missing = isTable ? COSTS.filter((cost) => given[cost] === undefined) : [];
  const terms = {
    ...numbers,
    ...isOpen && { maxHubs: String(hubCountFor(goal, given.candidates !== undefined).most) },
    ...Object.fromEntries(missing.map((cost) => [cost, USUAL_COSTS[cost]])),
  };
  if (goal !== named) {
    const ties = given.serve === undefined ? ", and among those the smallest radii" : "";
    return { terms, goal, notice: `With a limit and no costs, the goal is the fewest hubs${ties}` };
  }
  const guessed = missing.filter((cost) => cost !== "fixedCost" || given.priceColumn === undefined);
  if (guessed.length === 0 || isCovering({ goal })) return { terms, goal };
  const taken = series(guessed.map((cost) => `${SETTINGS[cost].value} = ${USUAL_COSTS[cost]}`));
  const isBare = guessed.length === COSTS.length;
  const changing = `${series(guessed.map((cost) => nameOf(cost)))} can change that`;
  const advice = isBare && !named ? `. To keep the farthest site near, use ${nameOf("goal", "leastRange")}` : "";
  return { terms, goal, notice: `Took ${taken}${isBare ? ", so only the radii count" : ""}; ${changing}${advice}` };
}

/** Throws unless the goal has all that it needs, and nothing that it cannot take. */
function checkQuestion(
  given: GivenTerms,
  goal: Goal | undefined,
  nameOf: Vocabulary<TermOption>,
  isTable: boolean,
): void {
  const isGiven = (term: TermOption): boolean => given[term] !== undefined;
  function lacking(lead: string, wanted: readonly TermOption[]): InputError {
    const lines = wanted.map((term) => `${nameOf(term, SETTINGS[term].value)}: ${SETTINGS[term].help}`);
    return new InputError([`${lead}${wanted.length > 1 ? " at least one of these" : ""}:`, ...lines].join("\n  "));
  }
  if (isGiven("maxHubs") && isGiven("newHubs")) {
    throw new InputError(`Cannot use both ${nameOf("maxHubs")} and ${nameOf("newHubs")}: give one of them`);
  }
  checkListOptions(given, goal, nameOf);
  if (isGiven("serve") && !takesShare(goal)) {
    const goals = `${nameOf("goal", "fewestHubs")} or ${nameOf("goal", "leastRange")}`;
    throw new InputError(`Cannot use ${nameOf("serve")}: it needs ${goals}`);
  }
  if ((goal === "fewestHubs" || goal === "mostDemand") && !hasLimits(given)) {
    throw lacking(`${nameOf("goal", goal)} also needs`, LIMITS);
  }
  // On candidates, prices can take the place of a hub budget.
  const isBounded = isGiven("candidates") && (isGiven("budget") || (!isCovering({ goal }) && hasCosts(given)));
  if (isTable && goal !== "fewestHubs" && !isGiven("maxHubs") && !isGiven("newHubs") && !isBounded) {
    const mayPay = goal === "mostDemand" && isGiven("priceColumn");
    if (goal) throw lacking(`${nameOf("goal", goal)} also needs`, ["maxHubs", ...mayPay ? ["budget"] as const : []]);
    throw lacking("A table holds only the sites, so it also needs", ["maxHubs", ...COSTS.some(isGiven) ? [] : LIMITS]);
  }
  checkHubCount(Number(given.maxHubs ?? 1), hubCountFor(goal, isGiven("candidates")), nameOf("maxHubs"), nameOf);
}

/** Throws unless each option that speaks of candidates or of existing hubs has what it speaks of. */
function checkListOptions(given: GivenTerms, goal: Goal | undefined, nameOf: Vocabulary<TermOption>): void {
  function need(option: TermOption, ...others: TermOption[]): void {
    if (given[option] === undefined || others.some((other) => given[other] !== undefined)) return;
    throw new InputError(`Cannot use ${nameOf(option)}: it needs ${others.map((other) => nameOf(other)).join(" or ")}`);
  }
  for (const option of ["priceColumn", "budget", "redundancy"] as const) need(option, "candidates");
  for (const option of ["rangeColumn", "capacityColumn"] as const) need(option, "candidates", "existing");
  need("budget", "priceColumn", "fixedCost");
  need("redundancy", "maxRadius", "rangeColumn");
  if (given.budget !== undefined && goal !== "mostDemand") {
    throw new InputError(`Cannot use ${nameOf("budget")}: it needs ${nameOf("goal", "mostDemand")}`);
  }
}

function checkHubCount(hubs: number, { most }: Rule, name: string, nameOf: Vocabulary<TermOption>): void {
  if (hubs <= most) return;
  const widest = SETTINGS.maxHubs.rule.most;
  const others = most < widest
    ? ` for the least cost. Each other ${nameOf("goal")} takes up to ${grouped(widest)}`
    : "";
  throw new InputError(
    `Cannot use ${name}: it asks for ${count(hubs, "hub")}, but it must be at most ${grouped(most)}${others}`,
  );
}

/** The instance with a budget of `newHubs` beside its existing hubs. */
export function withNewHubs(instance: Instance, newHubs: number, nameOf: Vocabulary<TermOption>): Instance {
  const maxHubs = newHubs + (instance.existing?.length ?? 0);
  if (maxHubs === 0) throw new InputError(`Cannot use ${nameOf("newHubs")}: it is 0, and there are no existing hubs`);
  checkHubCount(maxHubs, hubCountFor(instance.goal, instance.candidates !== undefined), nameOf("newHubs"), nameOf);
  return { ...instance, maxHubs };
}
