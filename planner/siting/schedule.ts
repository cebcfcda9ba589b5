/** Shares a time limit, or a count of iterations, out among several searches. */

import { NO_LAYOUT } from "../../model/goals/goal.ts";
import type { Figures } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { type SearchSettings, searchSettingsOf } from "../../model/search_settings.ts";
import { onceEach, rankedBy, type Solution } from "../../solver/goals/options.ts";
import { type InnerOptions, SECONDS_PER_ITERATION } from "../../solver/solve.ts";

/** Runs one search, with the time limit read as a time on the clock. */
export type Solver = (instance: Instance, options: InnerOptions & SearchSettings) => Promise<Solution>;

export class Schedule {
  /** All that there are, or that the iterations take on a usual machine. */
  readonly seconds: number;
  readonly options: InnerOptions & SearchSettings;
  /** The best layout so far that keeps to the ground. Progress shows it. */
  best?: Solution;
  readonly #clock: () => number;
  readonly #solver: Solver;
  readonly #begin: number;
  /** With iterations, the share that the searches have been given. */
  #given = 0;
  #searches = 0;
  #toldAt = -Infinity;

  constructor(options: InnerOptions, clock: () => number, solver: Solver) {
    this.options = { ...options, ...searchSettingsOf(options), onNotice: onceEach(options.onNotice) };
    const { timeLimit, iterations } = this.options;
    [this.#clock, this.#solver, this.#begin] = [clock, solver, clock()];
    this.seconds = iterations === undefined ? Math.max(0, timeLimit - this.#begin) : SECONDS_PER_ITERATION * iterations;
  }

  /** The share that is gone, from 0 to 1. */
  get used(): number {
    if (this.options.signal?.aborted || this.seconds === 0) return 1;
    return this.options.iterations === undefined
      ? Math.min(1, (this.#clock() - this.#begin) / this.seconds)
      : this.#given;
  }

  /** Whether other work may go on, which has until the share `end`. Iterations never cut it short. */
  allows(end: number): boolean {
    this.#tell(this.best && rankedBy(this.best));
    return this.options.iterations === undefined ? this.used < end : !this.options.signal?.aborted;
  }

  /** For a search of another instance until the share `end`, whose layouts are of no concern to the user. */
  aside(end: number): Schedule {
    const { iterations, start } = this.options;
    const onProgress = (): void => this.#tell(this.best && rankedBy(this.best));
    const own = { ...this.#limitsUntil(end), start: start && { hubs: start.hubs }, onProgress, onSketch: undefined };
    return new Schedule(
      { ...this.options, ...own, iterations: iterations && (own.iterations || 1) },
      this.#clock,
      this.#solver,
    );
  }

  #limitsUntil(end: number): { timeLimit: number; iterations?: number } {
    const [{ iterations }, share] = [this.options, Math.max(0, Math.min(1, end) - this.used)];
    this.#given += share;
    return {
      timeLimit: this.#begin + Math.min(1, end) * this.seconds,
      iterations: iterations && Math.floor(share * iterations),
    };
  }

  /** Searches until the share `end`. */
  async solve(instance: Instance, end: number, own: InnerOptions = {}): Promise<Solution> {
    const { seed, start: _, ...others } = this.options;

    return await this.#solver(instance, {
      ...others,
      seed: (seed + this.#searches++) % Number.MAX_SAFE_INTEGER,
      ...this.#limitsUntil(end),
      onProgress: (progress) => this.#tell(progress.cost < Infinity ? progress : this.best && rankedBy(this.best), 0),
      ...own,
    });
  }

  #tell(figures: Figures = NO_LAYOUT, pause = 0.1): void {
    if (this.#clock() < this.#toldAt + pause) return;
    this.#toldAt = this.#clock();
    this.options.onProgress?.({ ...figures, fraction: this.used });
  }
}
