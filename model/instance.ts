import type { Place } from "./globe.ts";
import { AMOUNT, COORDINATE, firstBreach, HUB_COUNT, insist, isList, type Rule, SENSOR_COUNT } from "./rules.ts";
import type { Sheet } from "./sheet.ts";
import { count } from "./wording.ts";

/** The hub budget and the cost constants: a used hub costs P + A·radius² + B·load². */
export interface Terms {
  /** K, the most hubs that a layout may have. */
  readonly maxHubs: number;
  /** P, paid for each used hub. */
  readonly fixedCost: number;
  /** A, paid for each unit of squared radius. */
  readonly radiusCost: number;
  /** B, paid for each unit of squared load. */
  readonly loadCost: number;
}

/**
 * The text of the numbers that a double may not give back, by index. A number without an entry
 * stands for its shortest decimal form, `String(value)`.
 */
export type Digits = readonly (string | undefined)[];

export const TERM_RULES: Readonly<Record<keyof Terms, Rule>> = {
  maxHubs: HUB_COUNT,
  fixedCost: AMOUNT,
  radiusCost: AMOUNT,
  loadCost: AMOUNT,
};

/** Each term's letter and meaning, for help texts and messages. */
export const TERM_WORDS: Readonly<Record<keyof Terms, { readonly letter: string; readonly meaning: string }>> = {
  maxHubs: { letter: "K", meaning: "the most hubs that may be used" },
  fixedCost: { letter: "P", meaning: "the cost of each hub that is used" },
  radiusCost: { letter: "A", meaning: "a hub's cost for each unit of its radius squared" },
  loadCost: { letter: "B", meaning: "a hub's cost for each unit of its load squared" },
};

export const TERMS = Object.keys(TERM_RULES) as readonly (keyof Terms)[];

/** A problem to solve: the sensors, as three columns of equal length, and the terms. */
export interface Instance extends Terms {
  /** Each sensor's first coordinate. */
  readonly x: ArrayLike<number>;
  /** Each sensor's second coordinate. */
  readonly y: ArrayLike<number>;
  /** What each sensor adds to its hub's load. */
  readonly demand: ArrayLike<number>;
  /**
   * For sites given by latitude and longitude: the place at x = y = 0. The coordinates are then kilometres on the
   * azimuthal equidistant map about it, and every distance is the great circle.
   */
  readonly origin?: Place;
  /** Each sensor's name, if a table gave them. */
  readonly names?: readonly string[];
  /** Each sensor's id, if a table gave them beside the names. */
  readonly ids?: readonly string[];
  /** What the reader of a table had to say about it. A JSON result repeats it. */
  readonly notices?: readonly string[];
  /** The table's own cells, if its reader was asked to keep them. */
  readonly sheet?: Sheet;
  /** Set by the readers, so that the judge sees long numbers as they were written. */
  readonly written?: {
    readonly x?: Digits;
    readonly y?: Digits;
    readonly demand?: Digits;
    readonly fixedCost?: string;
    readonly radiusCost?: string;
    readonly loadCost?: string;
  };
}

/** Throws a `TypeError` or a `RangeError` unless `instance` is one within the limits. */
export function checkInstance(instance: Instance): void {
  for (const column of ["x", "y", "demand"] as const) {
    const values = instance?.[column];
    const rule = column === "demand" ? AMOUNT : COORDINATE;
    if (!isList(values)) throw new TypeError(`Cannot use instance.${column}: it must be an array of numbers`);
    insist(`instance.${column}.length`, SENSOR_COUNT, values.length);
    if (values.length !== instance.x.length) {
      const lengths = `${count(values.length, "value")}, but instance.x has ${instance.x.length}`;
      throw new RangeError(`Cannot use instance.${column}: it has ${lengths}`);
    }
    const index = firstBreach(rule, values);
    if (index >= 0) insist(`instance.${column}[${index}]`, rule, values[index]);
  }
  for (const term of TERMS) insist(`instance.${term}`, TERM_RULES[term], instance[term]);
}
