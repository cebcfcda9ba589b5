/** From what is typed into the form to a question. */

import { among, isGiven } from "../../model/given.ts";
import type { Goal } from "../../model/goals/goal.ts";
import { GOALS } from "../../model/goals/goals.ts";
import { LEAST_COST } from "../../model/goals/least_cost.ts";
import type { Figures, GoalName } from "../../model/goals/names.ts";
import {
  describeNeed,
  givenWith,
  goalFor,
  lackingIn,
  questionOf,
  unusableIn,
  usualCostsFor,
} from "../../model/question.ts";
import { DEFAULT_TIME_LIMIT, secondsOf } from "../../model/search_settings.ts";
import { type Given, LIMITS, RADIO, type SettingName, SETTINGS, TERMS } from "../../model/settings.ts";
import { USUAL_MASTS } from "../../model/terrain.ts";
import type { Scale } from "../../model/units.ts";
import { quote } from "../../model/wording.ts";
import type { LinkFacts, Scene } from "../engine/messages.ts";
import { asControl } from "../words.ts";
import { readNumber, sureOf } from "./numbers.ts";

/** The new hubs of a table whose user names no count: the root of the sites' count, up to this. */
const USUAL_HUBS = 8;

export const FIELDS = [...TERMS, ...LIMITS, "serve", "budget", "redundancy", ...RADIO, "timeLimit"] as const;
export type Field = typeof FIELDS[number];
export type Fields = { readonly [field in Field]?: string };

/** What the fields are read against. */
export interface Context {
  /** The goal that the user has picked, if any. */
  readonly goal?: GoalName;
  readonly scene?: Pick<Scene, "terms" | "demand" | "unit">;
  readonly existing?: number;
  /** What the lists and the ground add to the question. */
  readonly lists?: Given;
  readonly links?: Omit<LinkFacts, "count">;
}

/** Until there are sites, any unit will do. */
export function scaleFor({ scene, links }: Context): Scale {
  return links ? { links } : { unit: scene ? scene.unit : "km" };
}

export interface Filled {
  readonly goal: GoalName;
  /** The question as the command would be given it, with the time limit. */
  readonly given: Given;
  /** The fields that this question has, and any other that is filled in. */
  readonly shown: readonly Field[];
  /** What each field stands for while it is empty. */
  readonly defaults: Fields;
  readonly faults: Fields;
  /** What the question still needs, or cannot use. */
  readonly lacks: Fields;
}

export function fill(fields: Fields, context: Context): Filled {
  const { goal: picked, scene, existing = 0, lists = {}, links } = context;
  const numerals: Partial<Record<Field, string>> = {};
  const faults: Partial<Record<Field, string>> = {};
  for (const field of FIELDS) {
    const text = fields[field]?.trim();
    if (!text) continue;
    const { value, fault } = readNumber(field, text, scaleFor(context));
    if (field !== "redundancy" || Number(value) !== 1) numerals[field] = value;
    if (fault) faults[field] = `“${SETTINGS[field].label}” is ${quote(text)}, but ${fault}`;
  }

  const own = scene?.terms;
  const bare = { ...numerals, ...lists, goal: picked };
  const entered = links ? givenWith(bare, links) : bare;
  const goal = goalFor(entered, own !== undefined);
  const needsCount = lackingIn(goal, entered, own !== undefined).some((oneOf) => oneOf.includes("maxHubs"));
  const count = needsCount ? { maxHubs: usualHubsFor({ scene, existing }) } : {};
  const isOffered: Partial<Record<Field, boolean>> = {
    serve: goal.takesShare === true,
    radiusCost: goal.weighsCosts === true,
    loadCost: goal.weighsCosts === true,
    maxRadius: links?.hasLengths,
    ...Object.fromEntries(RADIO.map((field) => [field, lists.terrain !== undefined])),
  };
  const sought = soughtField(goal.name);
  return {
    goal: goal.name,
    given: {
      ...(!own || goal !== LEAST_COST) && { goal: goal.word },
      ...count,
      // A contest's search takes all its time.
      ...own && { timeLimit: String(DEFAULT_TIME_LIMIT) },
      ...numerals,
    },
    shown: FIELDS.filter((field) => (isOffered[field] ?? true) || Boolean(fields[field])),
    defaults: {
      maxHubs: "no limit",
      maxRadius: "no limit",
      ...sought && { [sought]: "to find" },
      ...count,
      ...own as Fields ?? usualCostsFor(entered),
      maxLoad: "no limit",
      budget: "no limit",
      serve: "100",
      redundancy: "1",
      hubHeight: String(USUAL_MASTS.hubHeight),
      siteHeight: String(USUAL_MASTS.siteHeight),

      timeLimit: String(DEFAULT_TIME_LIMIT),
    },
    faults,
    lacks: lacksOf(goal, { ...entered, ...count }, own !== undefined),
  };
}

export function usualHubsFor({ scene, existing = 0 }: Context): string {
  return String(existing + Math.min(USUAL_HUBS, Math.round(Math.sqrt(scene?.demand.length ?? Infinity))));
}

/** The field that holds a question's answer. */
export function soughtField(goal: GoalName): Field | undefined {
  const fields: Partial<Record<keyof Figures, Field>> = { hubs: "maxHubs", largestRadius: "maxRadius" };
  return fields[GOALS[goal].figure];
}

/** Each message stands at the field that would mend it. */
function lacksOf(goal: Goal, given: Given, isContest: boolean): Fields {
  const isField = (name: SettingName): boolean => (FIELDS as readonly string[]).includes(name);
  const lacking = lackingIn(goal, given, isContest).map((oneOf) => [
    oneOf[0],
    `This question needs ${oneOf.map((name) => asControl(name)).join(" or ")}`,
  ]);
  const unusable = unusableIn(goal, (name) => isGiven(given, name)).map((need) => [
    need.oneOf[0][0] === "maxRadius" ? "maxRadius" : need.setting,
    describeNeed(need, asControl),
  ]);
  return Object.fromEntries([...lacking, ...unusable].filter(([name]) => isField(name as SettingName)));
}

/** For entries in which each point is known to be a decimal one. */
export function withSurePoints(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).map(([field, text]) => [field, sureOf(text)]));
}

/** The entries that ask a stored plan's question again. Those that an empty field stands for stay empty. */
export function fieldsFor(recalled: Given, context: Context): { fields: Fields; goal?: GoalName } {
  const { name: goal } = goalFor(recalled, true);
  const hasCandidates = (context.lists?.candidates ?? context.links) !== undefined;
  const subject = { scale: scaleFor(context), terms: context.scene?.terms, hasCandidates };
  function askedBy(fields: Fields): string {
    const { given, defaults } = fill(fields, { ...context, goal });
    const { written: _, ...question } = questionOf({ ...given, ...context.lists }, subject, asControl);
    const radio = RADIO.map((name) => Number(given[name] ?? defaults[name]));
    return JSON.stringify([question, radio, secondsOf(given)]);
  }
  let fields = withSurePoints(among(recalled, FIELDS) as Fields);
  const asked = askedBy(fields);
  // The radius cost goes last, as any other cost changes what its empty field stands for.
  for (const field of [...FIELDS.filter((field) => field !== "radiusCost"), "radiusCost"] as const) {
    const { [field]: _, ...others } = fields;
    // A count that the page would fill in is still the user's, and the goal may follow from it.
    const isCount = field === "maxHubs" && fill(others, { ...context, goal }).given.maxHubs !== undefined;
    if (!isCount && askedBy(others) === asked) fields = others;
  }
  return { fields, goal: fill(fields, context).goal === goal ? undefined : goal };
}
