import { type Candidate, COSTS, type Goal, hasAnyRange, hubCountFor, type Instance, takesShare } from "./instance.ts";
import {
  AMOUNT,
  CANDIDATE_COUNT,
  COORDINATE,
  firstBreach,
  insist,
  isList,
  type Rule,
  SITE_COUNT,
  upTo,
} from "./rules.ts";
import { LIMITS, SETTINGS } from "./settings.ts";
import { count, series } from "./wording.ts";

const GOALS: readonly Goal[] = Object.values(SETTINGS.goal.choices);

/** Throws a `TypeError` or a `RangeError` unless `instance` is one within the limits. */
export function checkInstance(instance: Instance): void {
  for (const column of ["x", "y", "demand"] as const) {
    const values = instance?.[column];
    const rule = column === "demand" ? AMOUNT : COORDINATE;
    if (!isList(values)) throw new TypeError(`Cannot use instance.${column}: it must be an array of numbers`);
    insist(`instance.${column}.length`, SITE_COUNT, values.length);
    if (values.length !== instance.x.length) {
      const lengths = `${count(values.length, "value")}, but instance.x has ${instance.x.length}`;
      throw new RangeError(`Cannot use instance.${column}: it has ${lengths}`);
    }
    const index = firstBreach(rule, values);
    if (index >= 0) insist(`instance.${column}[${index}]`, rule, values[index]);
  }
  checkGoal(instance);
  insist("instance.maxHubs", hubCountFor(instance.goal, instance.candidates !== undefined), instance.maxHubs);
  for (const cost of COSTS) insist(`instance.${cost}`, SETTINGS[cost].rule, instance[cost]);
  for (const limit of LIMITS) {
    if (instance[limit] !== undefined) insist(`instance.${limit}`, SETTINGS[limit].rule, instance[limit]);
  }
  const { existing = [], maxHubs } = instance;
  checkPlaces("existing", existing, { least: 0, most: maxHubs, whole: true });
  checkCandidates(instance);
}

function checkPlaces(list: "existing" | "candidates", places: readonly Candidate[], size: Rule): void {
  if (!Array.isArray(places)) throw new TypeError(`Cannot use instance.${list}: it must be an array of hubs`);
  insist(`instance.${list}.length`, size, places.length);
  const rules = Object.entries({
    x: COORDINATE,
    y: COORDINATE,
    maxRadius: AMOUNT,
    maxLoad: AMOUNT,
    ...list === "candidates" && { fixedCost: AMOUNT, row: upTo(Number.MAX_SAFE_INTEGER) },
  });
  for (const [index, place] of places.entries()) {
    for (const [key, rule] of rules) {
      if (rule === COORDINATE || place[key] !== undefined) {
        insist(`instance.${list}[${index}].${key}`, rule, place?.[key]);
      }
    }
  }
}

function checkCandidates(instance: Instance): void {
  const { candidates, goal, existing = [] } = instance;
  // The table of candidates may have none left, once the existing hubs have taken theirs.
  const size = { ...CANDIDATE_COUNT, least: existing.length > 0 ? 0 : 1 };
  if (candidates !== undefined) checkPlaces("candidates", candidates, size);
  for (const term of ["redundancy", "budget"] as const) {
    if (instance[term] === undefined) continue;
    insist(`instance.${term}`, SETTINGS[term].rule, instance[term]);
    if (!candidates) throw new RangeError(`Cannot use instance.${term}: it needs instance.candidates`);
  }
  if (instance.budget !== undefined && goal !== "mostDemand") {
    throw new RangeError(`Cannot use instance.budget: the goal must be "mostDemand"`);
  }
  if (instance.redundancy !== undefined && !hasAnyRange(instance)) {
    throw new RangeError("Cannot use instance.redundancy: it needs a range, as maxRadius");
  }
}

function checkGoal({ goal, serve }: Instance): void {
  if (goal !== undefined && !GOALS.includes(goal)) {
    throw new RangeError(`Cannot use instance.goal: it must be one of ${series(GOALS.map((name) => `"${name}"`))}`);
  }
  if (serve === undefined) return;
  insist("instance.serve", SETTINGS.serve.rule, serve);
  if (!takesShare(goal)) {
    throw new RangeError(`Cannot use instance.serve: the goal must be "fewestHubs" or "leastRange"`);
  }
}
