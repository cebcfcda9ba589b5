import { count, grouped } from "./errors.ts";
import type { Instance, Layout, Terms } from "./model.ts";
import { compareDecimals, toNumeral } from "./numeral.ts";

/** The values that a field may take. */
export interface Rule {
  readonly least: number;
  readonly most: number;
  readonly whole: boolean;
}

export const SENSOR_COUNT: Rule = { least: 1, most: 5_000_000, whole: true };
export const HUB_COUNT: Rule = { least: 1, most: 1_000, whole: true };
export const COORDINATE: Rule = { least: -1e9, most: 1e9, whole: false };
/** A demand or a cost constant. */
export const AMOUNT: Rule = { least: 0, most: 1e15, whole: false };

export const TERM_RULES: Readonly<Record<keyof Terms, Rule>> = {
  maxHubs: HUB_COUNT,
  fixedCost: AMOUNT,
  radiusCost: AMOUNT,
  loadCost: AMOUNT,
};

/** The whole numbers from 1 to `most`. */
export function upTo(most: number): Rule {
  return { least: 1, most, whole: true };
}

/**
 * How `value` breaks `rule`, as the words that follow "but", or nothing if it does not. `written` is
 * its text, where the double may have been rounded onto a limit or onto a whole number.
 */
export function breach(rule: Rule, value: unknown, written?: string): string | undefined {
  if (typeof value !== "number" || value !== value) return "it must be a decimal number";
  const { least, most, whole } = rule, long = written !== undefined;
  if (value < least || (long && value === least && compareDecimals(written, String(least)) < 0)) {
    return least === 0 ? "it must not be negative" : `it must be at least ${show(least)}`;
  }
  if (value > most || (long && value === most && compareDecimals(written, String(most)) > 0)) {
    return `it must be at most ${show(most)}`;
  }
  if (whole && (!Number.isInteger(value) || (long && toNumeral(written).exponent < 0))) {
    return "it must be a whole number";
  }
}

function show(limit: number): string {
  return /0{9}$/.test(String(limit)) ? limit.toExponential().replace("+", "") : grouped(limit);
}

/** Throws unless an argument of the library keeps to its rule. */
export function insist(name: string, rule: Rule, value: unknown): void {
  const fault = breach(rule, value);
  if (fault === undefined) return;
  const message = `Cannot use ${name}: it is ${typeof value === "string" ? `"${value}"` : String(value)}, but ${fault}`;
  throw typeof value === "number" ? new RangeError(message) : new TypeError(message);
}

/** Throws a `TypeError` or a `RangeError` unless `instance` is one within the limits. */
export function checkInstance(instance: Instance): void {
  for (const column of ["x", "y", "demand"] as const) {
    const values = instance?.[column], rule = column === "demand" ? AMOUNT : COORDINATE;
    if (!isList(values)) throw new TypeError(`Cannot use instance.${column}: it must be an array of numbers`);
    insist(`instance.${column}.length`, SENSOR_COUNT, values.length);
    if (values.length !== instance.x.length) {
      const lengths = `${count(values.length, "value")}, but instance.x has ${instance.x.length}`;
      throw new RangeError(`Cannot use instance.${column}: it has ${lengths}`);
    }
    const index = firstBreach(rule, values);
    if (index >= 0) insist(`instance.${column}[${index}]`, rule, values[index]);
  }
  for (const [term, rule] of Object.entries(TERM_RULES)) {
    insist(`instance.${term}`, rule, instance[term as keyof Terms]);
  }
}

/** Why `layout` is infeasible for `instance`, or nothing if it is feasible. */
export function infeasibility(instance: Instance, layout: Layout): string | undefined {
  if (!Array.isArray(layout?.hubs) || !isList(layout.assignment)) {
    throw new TypeError("Cannot use the layout: it must have the arrays hubs and assignment");
  }
  const { hubs, assignment, written } = layout;
  const countFault = breach(upTo(instance.maxHubs), hubs.length);
  if (countFault) return `The hub count is ${hubs.length}, but ${countFault}`;
  for (let hub = 0; hub < hubs.length; hub++) {
    for (const axis of ["x", "y"] as const) {
      const value = hubs[hub]?.[axis], text = written?.[axis]?.[hub], fault = breach(COORDINATE, value, text);
      if (fault) return `Hub ${hub + 1}: ${axis} is ${text ?? describe(value)}, but ${fault}`;
    }
  }
  if (assignment.length !== instance.x.length) {
    return `The layout assigns ${count(assignment.length, "sensor")}, but there are ${grouped(instance.x.length)}`;
  }
  const rule = upTo(hubs.length), sensor = firstBreach(rule, assignment);
  if (sensor < 0) return undefined;
  return `Sensor ${sensor + 1}: its hub is ${describe(assignment[sensor])}, but ${breach(rule, assignment[sensor])}`;
}

function describe(value: unknown): string {
  return typeof value === "number" ? String(value) : value === undefined ? "missing" : "not a number";
}

function isList(values: unknown): values is ArrayLike<unknown> {
  return typeof values === "object" && values !== null && "length" in values;
}

function firstBreach(rule: Rule, values: ArrayLike<unknown>): number {
  for (let index = 0; index < values.length; index++) {
    if (breach(rule, values[index]) !== undefined) return index;
  }
  return -1;
}
