import { type Certificate, CERTIFICATE_VERSION } from "../../model/certificate.ts";
import type { Instance } from "../../model/instance.ts";
import { AMOUNT, breach, COORDINATE, firstBreach, type Rule, upTo } from "../../model/rules.ts";
import { count, grouped } from "../../model/wording.ts";
import { type Meter, Refusal } from "./refusal.ts";

/** These keep the check's memory and its depth of calls small. */
const MOST_ITEMS = 100_000;
const MOST_DIVISIONS = 200;
/** What it takes to set up a case: in any event, and for each item, existing hub and division above it. */
const CASE_STEPS = 5000;
const SETUP_STEPS = 500;
/** On candidates, an item takes only this for each of its prizes. */
const PRIZE_STEPS = 5;
/** Far above any cost, and far below where a double overflows. */
const PRIZE: Rule = { least: 0, most: 1e100, whole: false };
const RENT: Rule = { ...PRIZE, least: -PRIZE.most };
/** A cell's middle may be rounded to just outside the sites' range. */
const MIDDLE: Rule = { least: 2 * COORDINATE.least, most: 2 * COORDINATE.most, whole: false };

type Fields = Readonly<Record<string, unknown>>;

/**
 * Throws a `Refusal` unless `value` has all the parts of a certificate for the instance, each in its range. It
 * counts the work of setting up each case, before any is checked.
 */
export function checkShape(value: unknown, instance: Instance, meter: Meter): asserts value is Certificate {
  const { version, lowerBound, fingerprint, sensors, cells, witnesses, proof, ...others } = fields(value, "it");
  const [size, existing] = [instance.x.length, instance.existing?.length ?? 0];
  number(version, upTo(CERTIFICATE_VERSION), `"version"`);
  if (instance.goal === "mostDemand" && others.mostDemand !== undefined) {
    number(others.mostDemand, PRIZE, `"mostDemand"`);
  }
  if (instance.goal === "leastRange" && others.leastRange !== undefined) {
    number(others.leastRange, AMOUNT, `"leastRange"`);
  }
  if (typeof fingerprint !== "string") throw new Refusal(`lacks "fingerprint"`);
  number(lowerBound, PRIZE, `"lowerBound"`);
  const items = list(sensors, `"sensors"`).length + list(cells, `"cells"`).length +
    list(witnesses, `"witnesses"`).length;
  if (items > MOST_ITEMS && !instance.candidates) {
    throw new Refusal(`has ${count(items, "item")}, but the limit is ${grouped(MOST_ITEMS)}`);
  }

  const isLoaded = new Uint8Array(size + 1);
  function claim(members: unknown, name: string): void {
    for (const site of numbers(members, upTo(size), name)) {
      if (isLoaded[site]++ > 0) throw flaw(name, `it counts the demand of site ${site} a second time`);
    }
  }
  claim(sensors, `"sensors"`);
  list(cells, `"cells"`).forEach((cell, index) => {
    const name = `cell ${index + 1}`;
    const { x, y, sensors } = fields(cell, name);
    number(x, MIDDLE, `"x" of ${name}`);
    number(y, MIDDLE, `"y" of ${name}`);
    if (list(sensors, `"sensors" of ${name}`).length === 0) throw flaw(name, "it must have a site");
    claim(sensors, `"sensors" of ${name}`);
  });
  numbers(witnesses, upTo(size), `"witnesses"`);
  const scope = { items, size, existing, meter, whole: new Set(list(sensors, `"sensors"`)) };
  if ("counts" in fields(proof, `"proof"`)) return checkCountingArgument(proof as Fields);
  if (!instance.candidates) return checkArgument(proof, "proof", 0, scope);
  if (list(witnesses, `"witnesses"`).length > 0) throw flaw(`"witnesses"`, "on candidates there are none");
  checkCandidateArgument(proof, "proof", 0, scope, instance);
}

interface Scope {
  readonly items: number;
  readonly size: number;
  readonly existing: number;
  readonly meter: Meter;
  readonly whole: ReadonlySet<unknown>;
}

function checkArgument(value: unknown, path: string, depth: number, scope: Scope): void {
  // A caller's cases may share their parts, and so be far more than they look.
  scope.meter.add(CASE_STEPS + SETUP_STEPS * (scope.items + scope.existing + depth));
  const argument = fields(value, `"${path}"`);
  const { rent, prizes, tolls = [], mostHubs, together } = argument;
  if (!("mostHubs" in argument || "together" in argument)) {
    number(rent, RENT, `"${path}.rent"`);
    if (numbers(tolls, PRIZE, `"${path}.tolls"`).length !== scope.existing) {
      throw flaw(`"${path}.tolls"`, `it must have ${count(scope.existing, "number")}, one for each existing hub`);
    }
    if (numbers(prizes, PRIZE, `"${path}.prizes"`).length === scope.items) return;
    throw flaw(`"${path}.prizes"`, `it must have ${count(scope.items, "number")}, one for each item`);
  }
  if (depth === MOST_DIVISIONS) throw new Refusal(`divides its cases more than ${MOST_DIVISIONS} deep`);
  if ("mostHubs" in argument) {
    number(mostHubs, { ...upTo(scope.size), least: scope.existing > 0 ? 0 : 1 }, `"${path}.mostHubs"`);
  } else if (
    list(together, `"${path}.together"`).length !== 2 ||
    ![0, 1].every((at) => scope.whole.has((together as unknown[])[at]))
  ) {
    throw flaw(`"${path}.together"`, `it must name two of "sensors"`);
  }
  for (const answer of ["yes", "no"]) checkArgument(argument[answer], `${path}.${answer}`, depth + 1, scope);
}

function checkCountingArgument({ counts, mostLoad }: Fields): void {
  if (counts !== true) throw flaw(`"proof.counts"`, "it must be true");
  if (mostLoad !== undefined) number(mostLoad, PRIZE, `"proof.mostLoad"`);
}

function checkCandidateArgument(value: unknown, path: string, depth: number, scope: Scope, instance: Instance): void {
  const { prizes, backups, interest, place, radius, yes, no } = fields(value, `"${path}"`);
  scope.meter.add(CASE_STEPS);
  for (const [key, values] of Object.entries({ prizes, backups })) {
    if (values === undefined) continue;
    scope.meter.add(PRIZE_STEPS * scope.items);
    if (numbers(values, PRIZE, `"${path}.${key}"`).length === scope.items) continue;
    throw flaw(`"${path}.${key}"`, `it must have ${count(scope.items, "number")}, one for each item`);
  }
  if (backups !== undefined && (instance.redundancy ?? 1) === 1) throw flaw(`"${path}.backups"`, "no site needs any");
  if (interest !== undefined) number(interest, PRIZE, `"${path}.interest"`);
  if (place === undefined) return;
  number(place, upTo(scope.existing + instance.candidates!.length), `"${path}.place"`);
  if (radius !== undefined) number(radius, AMOUNT, `"${path}.radius"`);
  if (depth === MOST_DIVISIONS) throw new Refusal(`divides its cases more than ${MOST_DIVISIONS} deep`);
  for (const [answer, argument] of Object.entries({ yes, no })) {
    checkCandidateArgument(argument, `${path}.${answer}`, depth + 1, scope, instance);
  }
}

function flaw(name: string, cause: string): Refusal {
  return new Refusal(`has a fault in ${name}: ${cause}`);
}

function fields(value: unknown, name: string): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Fields;
  throw value === undefined ? new Refusal(`lacks ${name}`) : flaw(name, "it must be an object");
}

function list(value: unknown, name: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw value === undefined ? new Refusal(`lacks ${name}`) : flaw(name, "it must be an array");
}

function number(value: unknown, rule: Rule, name: string): void {
  const cause = breach(rule, value);
  if (cause) throw value === undefined ? new Refusal(`lacks ${name}`) : flaw(name, cause);
}

function numbers(value: unknown, rule: Rule, name: string): readonly number[] {
  const values = list(value, name);
  const index = firstBreach(rule, values);
  if (index >= 0) number(values[index], rule, `entry ${index + 1} of ${name}`);
  return values as readonly number[];
}
