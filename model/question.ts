/** What is asked of some sites: which goal follows from the settings, what it needs, and what is taken for the rest. */

import { InputError } from "./errors.ts";
import { inUnit, isGiven } from "./given.ts";
import type { Goal, Part } from "./goals/goal.ts";
import { goalCalled, goalOf, GOALS, hubCountFor } from "./goals/goals.ts";
import { LEAST_COST } from "./goals/least_cost.ts";
import { COSTS, type Instance } from "./instance.ts";
import type { Traits } from "./reach.ts";
import { type Given, LIMITS, namesIn, RADIO, type SettingName, settingOf, tableOf, TERMS } from "./settings.ts";
import type { Scale } from "./units.ts";
import { count, grouped, quote, type Vocabulary } from "./wording.ts";

/** The numbers of a question. */
export const QUESTION_NUMBERS = [...TERMS, ...LIMITS, "serve", "budget", "redundancy"] as const;

/** An instance without its sites and its lists. */
export type Question = Pick<Instance, "goal" | "written" | typeof QUESTION_NUMBERS[number]>;

/** The settings that give each part of a question. */
const PARTS = {
  count: ["maxHubs", "newHubs"],
  limit: [...LIMITS, "rangeColumn", "capacityColumn", "terrain"],
  cost: [...COSTS, "priceColumn"],
  price: ["fixedCost", "priceColumn"],
  budget: ["budget"],
} as const satisfies Record<Part, readonly SettingName[]>;

/** Settings that are of no use without one of each list of others. */
const COMPANIONS: readonly (readonly [SettingName, readonly SettingName[]])[] = [
  ...namesIn("listing").filter(tableOf).map((name) => [name, [tableOf(name)!]] as const),
  ["priceColumn", ["candidates"]],
  ["rangeColumn", ["candidates", "existing"]],
  ["capacityColumn", ["candidates", "existing"]],
  ...[...RADIO, "heightColumn" as const, "terrainCrs" as const].map((name) => [name, ["terrain"]] as const),
  ["frequency", ["maxLoss"]],
  ["maxLoss", ["frequency"]],
  ["redundancy", ["candidates", "terrain"]],
  ["budget", ["candidates", "terrain"]],
  ["budget", ["priceColumn", "fixedCost"]],
];

/** A setting that cannot be used without one of some others. Each of those may need a certain value. */
export interface Need {
  readonly setting: SettingName;
  readonly oneOf: readonly (readonly [name: SettingName, value?: string])[];
}

function partsOf(given: Given): Record<Part, boolean> {
  const has = (part: Part): boolean => PARTS[part].some((name) => isGiven(given, name));
  // Candidates are only so many, so there any cost will do.
  const price = Number(given.fixedCost) > 0 || (has("cost") && given.candidates !== undefined);
  return { count: has("count"), limit: has("limit"), cost: has("cost"), price, budget: has("budget") };
}

/**
 * The settings as the rules here should see them, where a matrix is given. Its places are candidates, and its holes a
 * range. But a goal follows from that only if it has no lengths.
 */
export function givenWith(given: Given, { hasLengths, hasHoles }: Traits): Given {
  const listed = { ...given, candidates: given.candidates ?? true };
  const ranged = { ...listed, maxRadius: given.maxRadius ?? "0" };
  if (!hasLengths) return ranged;
  return hasHoles && (asksAnew(given) || given.budget || partsOf(given).count)
    ? { ...ranged, goal: goalFor(listed, false).word }
    : listed;
}

/** Whether settings ask a question of their own, or only amend one. No plan holds its terrain, so that asks nothing. */
export function asksAnew(given: Given): boolean {
  const { limit, cost } = partsOf({ ...given, terrain: undefined });
  return given.goal !== undefined || limit || cost;
}

/** The goal that is named, or else the one that follows. A contest file asks for the least cost. */
export function goalFor(given: Given, isContest: boolean): Goal {
  const parts = partsOf(given);
  return goalCalled(given.goal) ??
    (isContest ? LEAST_COST : Object.values(GOALS).find((goal) => goal.followsFrom(parts))!);
}

/** The costs that are taken where they are not given: only the radii count, until any cost is. */
export function usualCostsFor(given: Given): Record<typeof COSTS[number], string> {
  return { fixedCost: "0", radiusCost: partsOf(given).cost ? "0" : "1", loadCost: "0" };
}

/** The settings that cannot be used as they stand. `has` tells which are given. */
export function unusableIn(goal: Goal, has: (name: SettingName) => boolean): Need[] {
  const companions = [
    ...COMPANIONS,
    ...goal.shrinksRange ? [] : [["redundancy", ["maxRadius", "rangeColumn", "terrain"]] as const],
  ];
  const byGoal = ([["serve", "takesShare"], ["budget", "takesBudget"]] as const).filter(([, takes]) => !goal[takes]);
  const takers = (takes: keyof Goal): Goal[] =>
    Object.values(GOALS).filter((other) => other[takes]).sort((p, q) => p.number - q.number);
  return [
    ...companions.filter(([, others]) => !others.some(has))
      .map(([setting, others]): Need => ({ setting, oneOf: others.map((name) => [name]) })),
    ...byGoal.map(([setting, takes]): Need => ({ setting, oneOf: takers(takes).map(({ name }) => ["goal", name]) })),
  ].filter(({ setting }) => has(setting));
}

/** The parts that a goal still needs, each as the settings of which one would do. A contest file has its count. */
export function lackingIn(goal: Goal, given: Given, isContest: boolean): SettingName[][] {
  const parts = { ...partsOf(given), ...isContest && { count: true } };
  const advised = (part: Part): readonly SettingName[] =>
    part === "limit" ? LIMITS : part === "budget" && given.candidates === undefined ? [] : [PARTS[part][0]];
  return goal.needs.filter((oneOf) => !oneOf.some((part) => parts[part])).map((oneOf) => oneOf.flatMap(advised));
}

export function describeNeed({ setting, oneOf }: Need, nameOf: Vocabulary<SettingName>): string {
  return `Cannot use ${nameOf(setting)}: it needs ${oneOf.map((other) => nameOf(...other)).join(" or ")}`;
}

/** Throws unless the goal has all that it needs, and nothing that it cannot use. */
export function checkQuestion(
  given: Given,
  isContest: boolean,
  nameOf: Vocabulary<SettingName>,
  hasLayout = false,
): void {
  const goal = goalFor(given, isContest);
  checkUsable(goal, given, (name) => isGiven(given, name), nameOf);
  const [lacking] = lackingIn(goal, given, isContest);
  if (!lacking) return;
  const isBare = !asksAnew(given) && given.budget === undefined;
  const wanted: readonly SettingName[] = isBare ? ["maxHubs", ...LIMITS, "fixedCost"] : lacking;
  const bare = hasLayout
    ? "The layout is no JSON plan with a question, so the table"
    : "A table holds only the sites, so it";
  const lead = isBare ? bare : nameOf("goal", goal.name);
  const lines = wanted.map((name) => `${nameOf(name, settingOf(name).value)}: ${settingOf(name).help}`);
  const which = wanted.length > 1 ? " at least one of these" : "";
  throw new InputError([`${lead} also needs${which}:`, ...lines].join("\n  "));
}

/** The half of `checkQuestion` that also holds for the question of a stored plan. */
export function checkUsable(
  goal: Goal,
  given: Given,
  has: (name: SettingName) => boolean,
  nameOf: Vocabulary<SettingName>,
): void {
  if (PARTS.count.every(has)) {
    throw new InputError(`Cannot use both ${nameOf("maxHubs")} and ${nameOf("newHubs")}: give one of them`);
  }
  const [need] = unusableIn(goal, has);
  if (need) throw new InputError(describeNeed(need, nameOf));
  checkHubCount("maxHubs", Number(given.maxHubs ?? 1), goal, has("candidates"), nameOf);
}

function checkHubCount(
  name: SettingName,
  hubs: number,
  goal: Goal,
  hasCandidates: boolean,
  nameOf: Vocabulary<SettingName>,
): void {
  const [{ most }, { most: widest }] = [hasCandidates, true].map((listed) => hubCountFor(goal, listed));
  if (hubs <= most) return;
  const others = most < widest
    ? ` for the least cost. Each other ${nameOf("goal")} takes up to ${grouped(widest)}`
    : "";
  throw new InputError(
    `Cannot use ${nameOf(name)}: it asks for ${count(hubs, "hub")}, but it must be at most ${grouped(most)}${others}`,
  );
}

/** What a question is asked of. */
export interface Subject {
  readonly scale: Scale;
  /** A contest file's own terms, which hold where the settings have none. */
  readonly terms?: Given;
  readonly hasCandidates: boolean;
}

/** The question that checked settings ask. Without a count of all hubs, it allows as many as the goal takes. */
export function questionOf(given: Given, subject: Subject, nameOf: Vocabulary<SettingName>): Question {
  const goal = goalFor(given, subject.terms !== undefined);
  const maxHubs = String(hubCountFor(goal, subject.hasCandidates).most);
  const range = given.maxRadius === undefined ? undefined : inUnit(String(given.maxRadius), subject.scale);
  if (range?.fault) {
    throw new InputError(
      `Cannot use ${nameOf("maxRadius")}: it is ${quote(String(given.maxRadius))}, but ${range.fault}`,
    );
  }
  const usual: Given = { maxHubs, ...usualCostsFor(given), ...subject.terms, ...given.newHubs && { maxHubs } };
  const texts = QUESTION_NUMBERS.map((name) => [name, name === "maxRadius" ? range?.value : given[name] ?? usual[name]])
    .filter(([, text]) => text !== undefined);
  const numbers = Object.fromEntries(texts.map(([name, text]) => [name, Number(text)]));
  return { goal: goal.name, ...numbers, written: Object.fromEntries(texts) } as Question;
}

/** The instance with its count of hubs, once the existing ones are known. */
export function withCount(instance: Instance, { newHubs }: Given, nameOf: Vocabulary<SettingName>): Instance {
  const existing = instance.existing?.length ?? 0;
  const maxHubs = newHubs === undefined ? instance.maxHubs : Number(newHubs) + existing;
  if (maxHubs === 0) throw new InputError(`Cannot use ${nameOf("newHubs")}: it is 0, and there are no existing hubs`);
  if (existing > maxHubs) {
    const most = `at most ${count(maxHubs, "hub")} may be used, existing ones included`;
    const advice = `${nameOf("newHubs")} counts only the others`;
    throw new InputError(`Cannot use the existing hubs: there are ${grouped(existing)}, but ${most}. ${advice}`);
  }
  checkHubCount("newHubs", maxHubs, goalOf(instance), instance.candidates !== undefined, nameOf);
  const written = { ...instance.written, maxHubs: String(maxHubs) };
  return { ...instance, maxHubs, written };
}
