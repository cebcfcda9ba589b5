import type { Step } from "./step.ts";

/** The steps (distances measured, roughly) that one of the user's iterations stands for. */
const STEPS_PER_ITERATION = 10_000;
/** The steps that a second has, on a usual machine. */
export const STEPS_PER_SECOND = 7e7;
export const SECONDS_PER_ITERATION = STEPS_PER_ITERATION / STEPS_PER_SECOND;

export interface Allowance {
  /** The reading of `clock` at which the search must be over. */
  readonly seconds: number;
  /** When given, replaces the clock. */
  readonly iterations?: number;
  readonly clock: () => number;
  readonly signal?: AbortSignal;
}

/** The time limit, the work limit and the abort signal as one number: the share that is used up. */
export class Budget {
  /** The work done so far. Every loop that takes time adds to it. */
  steps = 0;
  readonly #allowance: Allowance;
  #start = 0;
  #stepsBefore = 0;
  #end: number;
  /** The part of the whole budget that shares count in. */
  #window = { from: 0, to: 1 };

  constructor(allowance: Allowance) {
    this.#allowance = allowance;
    const { iterations, seconds } = allowance;
    this.#end = iterations === undefined ? seconds : iterations * STEPS_PER_ITERATION;
  }

  /** The present, in seconds or in steps: only differences and ratios of it mean anything. */
  now(): number {
    return this.#allowance.iterations === undefined ? this.#allowance.clock() : this.steps;
  }

  /** Counts shares from the present, and keeps `reserve` (a difference of `now`) for after the search. */
  begin(reserve: number): void {
    this.#start = this.now();
    this.#stepsBefore = this.steps;
    this.keep(reserve);
  }

  /** Keeps so much more for after the search. */
  keep(reserve: number): void {
    this.#end -= reserve;
  }

  /** So many seconds, as a difference of `now`. */
  lengthOf(seconds: number): number {
    return seconds * (this.#allowance.iterations === undefined ? 1 : STEPS_PER_SECOND);
  }

  /** Counts the iterations that a search with a budget of its own was given. */
  spend(iterations = 0): void {
    this.steps += iterations * STEPS_PER_ITERATION;
  }

  /** The whole budget, as a difference of `now`. */
  get length(): number {
    return this.#end - this.#start;
  }

  /** About how many seconds lie between the shares 0 and 1. */
  get seconds(): number {
    const { from, to } = this.#window;
    return (to - from) * (this.#end - this.#start) / this.lengthOf(1);
  }

  get aborted(): boolean {
    return this.#allowance.signal?.aborted ?? false;
  }

  /** Whether the limit is reached. After an abort there is still time to finish up, until then. */
  get expired(): boolean {
    return this.#elapsed() >= 1;
  }

  /** Whether a share of the time limit is gone. A count of work has no such hurry: it limits only the search. */
  isPast(share: number): boolean {
    const { iterations, seconds, clock } = this.#allowance;
    return iterations === undefined && clock() > share * seconds;
  }

  /** From 0 at the beginning to 1 when the search must stop. */
  usedOfAll(): number {
    return this.aborted ? 1 : this.#elapsed();
  }

  /** The same for the step that runs `until` some share, or else for the whole search. */
  used(): number {
    const { from, to } = this.#window;
    const used = this.usedOfAll();
    return used >= to ? 1 : (used - from) / (to - from);
  }

  /** Runs a step as if the budget began now, and ended at the share `end`. */
  *until<Value>(end: number, step: Step<Value>): Step<Value> {
    const outer = this.#window;
    this.#window = { from: this.usedOfAll(), to: outer.to - (1 - end) * (outer.to - outer.from) };
    try {
      return yield* step;
    } finally {
      this.#window = outer;
    }
  }

  #elapsed(): number {
    return this.#end <= this.#start ? 1 : Math.min(1, (this.now() - this.#start) / (this.#end - this.#start));
  }

  /** The share that lies `fraction` of the way from the present to the share `end`. */
  partWay(fraction: number, end: number): number {
    const used = this.used();
    return Math.min(end, used + fraction * (end - used));
  }

  /** The share that `steps` will take, at the speed measured so far: 0 before any work has been done. */
  shareOf(steps: number): number {
    const done = this.steps - this.#stepsBefore;
    const width = Math.max(Number.EPSILON, this.#window.to - this.#window.from);
    return done === 0 ? 0 : steps * this.#elapsed() / done / width;
  }
}
