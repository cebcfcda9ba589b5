import { checkLinks } from "./check_links.ts";
import { goalOf, GOALS, hubCountFor } from "./goals/goals.ts";
import { type Candidate, COSTS, hasAnyRange, type Instance } from "./instance.ts";
import { describeNeed, type Need, QUESTION_NUMBERS, unusableIn } from "./question.ts";
import {
  AMOUNT,
  CANDIDATE_COUNT,
  CANDIDATE_ROW,
  COORDINATE,
  firstBreach,
  insist,
  isList,
  type Rule,
  SITE_COUNT,
} from "./rules.ts";
import { LIMITS, type SettingName, SETTINGS } from "./settings.ts";
import { refuseUnknown } from "./spelling.ts";
import { count, series } from "./wording.ts";

const KEYS: readonly (keyof Instance)[] = [
  ...QUESTION_NUMBERS,
  ...["goal", "x", "y", "demand", "origin", "crs", "unit", "existing", "candidates", "links", "isUnplaced"] as const,
  ...["names", "ids", "heights", "countsSites", "notices", "advice", "sheet", "written"] as const,
];

/** `checkInstance` before a search, where a misspelt limit would silently give another plan. */
export function checkToSolve(instance: Instance): void {
  checkInstance(instance);
  refuseUnknown("the instance", instance, KEYS);
}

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
  if (instance.goal !== undefined && !Object.hasOwn(GOALS, instance.goal)) {
    const names = series(Object.keys(GOALS).map((name) => `"${name}"`));
    throw new RangeError(`Cannot use instance.goal: it must be one of ${names}`);
  }
  insist("instance.maxHubs", hubCountFor(goalOf(instance), instance.candidates !== undefined), instance.maxHubs);
  for (const cost of COSTS) insist(`instance.${cost}`, SETTINGS[cost].rule, instance[cost]);
  for (const name of [...LIMITS, "serve", "redundancy", "budget"] as const) {
    if (instance[name] !== undefined) insist(`instance.${name}`, SETTINGS[name].rule, instance[name]);
  }
  const { existing = [], candidates, maxHubs } = instance;
  checkPlaces("existing", existing, { least: 0, most: maxHubs, whole: true });
  // The table of candidates may have none left, once the existing hubs have taken theirs.
  const size = { ...CANDIDATE_COUNT, least: existing.length > 0 ? 0 : 1 };
  if (candidates !== undefined) checkPlaces("candidates", candidates, size);
  checkLinks(instance);
  const need = unusableOn(instance);
  if (need) {
    throw new RangeError(describeNeed(need, (name, value) => `instance.${name}${value ? ` = "${value}"` : ""}`));
  }
}

function checkPlaces(list: "existing" | "candidates", places: readonly Candidate[], size: Rule): void {
  if (!Array.isArray(places)) throw new TypeError(`Cannot use instance.${list}: it must be an array of hubs`);
  insist(`instance.${list}.length`, size, places.length);
  const rules = Object.entries({
    x: COORDINATE,
    y: COORDINATE,
    maxRadius: AMOUNT,
    maxLoad: AMOUNT,
    ...list === "candidates" && { fixedCost: AMOUNT, row: CANDIDATE_ROW },
  });
  for (const [index, place] of places.entries()) {
    for (const [key, rule] of rules) {
      if (rule === COORDINATE || place[key] !== undefined) {
        insist(`instance.${list}[${index}].${key}`, rule, place?.[key]);
      }
    }
  }
}

/** The first of an instance's terms that it cannot use. A place's own range counts as a range. */
export function unusableOn(instance: Instance): Need | undefined {
  const isKey = (name: string): name is keyof Instance => (KEYS as readonly string[]).includes(name);
  // An instance's `unit` is that of its plane, where the setting is that of a matrix.
  const has = (name: SettingName): boolean =>
    name === "terrain"
      ? instance.terrain !== undefined
      : name === "maxRadius"
      ? hasAnyRange(instance)
      : isKey(name) && name !== "unit" && instance[name] !== undefined;
  const [need] = unusableIn(goalOf(instance), has);
  return need && { ...need, oneOf: need.oneOf.filter(([name]) => isKey(name)) };
}
