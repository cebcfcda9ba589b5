/** From what is typed into the form to a question. */

import { type GivenTerms, hasCosts, hasLimits, USUAL_COSTS } from "../../formats/terms.ts";
import { type Goal, hubCountFor, takesShare } from "../../model/instance.ts";
import { LIMITS, SETTINGS, TERMS, wordFor } from "../../model/settings.ts";
import { quote } from "../../model/wording.ts";
import { DEFAULT_TIME_LIMIT } from "../../solver/options.ts";
import type { Scene } from "../engine/messages.ts";
import { readNumber } from "./numbers.ts";

/** The new hubs of a table whose user names no count: the root of the sites' count, up to this. */
const USUAL_HUBS = 8;

export const FIELDS = [...TERMS, ...LIMITS, "serve", "budget", "redundancy", "timeLimit"] as const;
export type Field = typeof FIELDS[number];
export type Fields = { readonly [field in Field]?: string };

/** What the fields are read against. */
export interface Context {
  /** The goal that the user has picked, if any. */
  readonly goal?: Goal;
  readonly scene?: Pick<Scene, "terms" | "demand" | "unit">;
  readonly existing?: number;
  /** What the tables of existing hubs and candidates add to the question. */
  readonly lists?: GivenTerms;
}

export interface Filled {
  readonly goal: Goal;
  /** The question as the command would be given it, with the time limit. */
  readonly given: GivenTerms & { readonly timeLimit: string };
  /** The fields that this question has. */
  readonly shown: readonly Field[];
  /** What each field stands for while it is empty. */
  readonly defaults: Fields;
  readonly faults: Fields;
  /** What the question still needs. */
  readonly lacks: Fields;
}

export function fill(fields: Fields, { goal: picked, scene, existing = 0, lists = {} }: Context): Filled {
  const texts: Fields = Object.fromEntries(FIELDS.map((field) => [field, fields[field]?.trim() || undefined]));
  const own = scene?.terms;
  const goal = picked ?? (own ? "leastCost" : goalFor({ ...texts, ...lists }));
  const shown = FIELDS.filter((field) =>
    field === "serve"
      ? takesShare(goal)
      : field === "budget"
      ? goal === "mostDemand" && lists.candidates !== undefined
      : field === "radiusCost" || field === "loadCost"
      ? goal === "leastCost" || texts[field] !== undefined
      : true
  );
  const numerals: Partial<Record<Field, string>> = {};
  const faults: Partial<Record<Field, string>> = {};
  for (const field of shown.filter((field) => texts[field] !== undefined)) {
    // Until there are sites, any unit will do.
    const { numeral, fault } = readNumber(field, texts[field]!, scene ? scene.unit : "km");
    if (field !== "redundancy" || Number(numeral) !== 1) numerals[field] = numeral;
    if (fault) faults[field] = `“${SETTINGS[field].label}” is ${quote(texts[field]!)}, but ${fault}`;
  }

  const terms = { ...numerals, ...lists };
  const isPriced = Number(terms.fixedCost) > 0 || terms.priceColumn !== undefined;
  const isOpen = goal === "fewestHubs" || terms.budget !== undefined || (goal === "leastCost" && isPriced);
  const usual = existing + Math.min(USUAL_HUBS, Math.round(Math.sqrt(scene?.demand.length ?? Infinity)));
  const { most } = hubCountFor(goal, lists.candidates !== undefined);
  // The command wants a count for the least cost, unless there are candidates.
  const needsCount = !own && (!isOpen || (goal === "leastCost" && lists.candidates === undefined));
  const maxHubs = String(isOpen ? most : Math.min(most, usual));
  return {
    goal,
    given: {
      ...(!own || goal !== "leastCost") && { goal: wordFor("goal", goal) },
      ...needsCount && { maxHubs },
      timeLimit: String(DEFAULT_TIME_LIMIT),
      ...numerals,
    },
    shown,
    defaults: {
      ...own ?? { maxHubs: goal === "fewestHubs" ? "to find" : isOpen ? "no limit" : maxHubs, ...USUAL_COSTS },
      maxRadius: goal === "leastRange" ? "to find" : "no limit",
      maxLoad: "no limit",
      budget: "no limit",
      serve: "100",
      redundancy: "1",
      timeLimit: String(DEFAULT_TIME_LIMIT),
    },
    faults,
    lacks: lacksOf(goal, terms),
  };
}

function goalFor(given: GivenTerms): Goal {
  if (hasCosts(given)) return "leastCost";
  if (!hasLimits(given)) return "leastRange";
  return given.maxHubs === undefined ? "fewestHubs" : "mostDemand";
}

function lacksOf(goal: Goal, terms: GivenTerms): Fields {
  const { redundancy, candidates, maxRadius, rangeColumn, budget, priceColumn, fixedCost } = terms;
  return {
    ...(goal === "fewestHubs" || goal === "mostDemand") && !hasLimits(terms) &&
      { maxRadius: "This question needs a range, or a capacity" },
    ...redundancy && (maxRadius ?? rangeColumn) === undefined && { maxRadius: "A redundancy needs a range" },
    ...redundancy && !candidates && { redundancy: "This needs candidates. Choose a table, or take your own sites" },
    ...budget && (priceColumn ?? fixedCost) === undefined &&
      { budget: "A budget needs a price per hub, or a price column in the candidates" },
  };
}

/** The entries that ask for a stored result's `settings` again. Those that an empty field stands for stay empty. */
export function fieldsFor(
  settings: Readonly<Record<string, unknown>>,
  goal: Goal,
  context: Context,
): { fields: Fields; goal?: Goal } {
  const usual: Record<string, unknown> = {
    maxHubs: hubCountFor(goal, context.lists?.candidates !== undefined).most,
    ...USUAL_COSTS,
    ...context.scene?.terms,
    timeLimit: DEFAULT_TIME_LIMIT,
  };
  const typed = FIELDS.filter((field) => typeof settings[field] === "number");
  const fieldsOf = (some: readonly Field[]): Fields =>
    Object.fromEntries(some.map((field) => [field, String(settings[field])]));
  const sparse = typed.filter((field) => settings[field] !== Number(usual[field]));
  const { given } = fill(fieldsOf(sparse), { ...context, goal });
  const keepsCount = given.maxHubs === undefined || Number(given.maxHubs) === settings.maxHubs;
  const fields = fieldsOf(keepsCount ? sparse : typed.filter((field) => field === "maxHubs" || sparse.includes(field)));
  return { fields, goal: fill(fields, context).goal === goal ? undefined : goal };
}
