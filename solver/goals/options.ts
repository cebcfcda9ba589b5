import { figuresAlone } from "../../model/goals/goals.ts";
import type { Figures, Statement } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import type { Layout, Plan } from "../../model/layout.ts";
import { insist } from "../../model/rules.ts";
import { SEARCH_NAMES, SEARCH_SETTINGS } from "../../model/search_settings.ts";
import { refuseUnknown } from "../../model/spelling.ts";
import type { Allowance, Budget } from "../run/budget.ts";
import type { Random } from "../run/random.ts";

/** How long to search, and from where. */
export interface SolveOptions {
  /** Seconds from the call. The default is 4. */
  readonly timeLimit?: number;
  /** A count of work that replaces the time limit, so that a seed gives the same layout on every run. */
  readonly iterations?: number;
  /** A whole number from 0. The default is 1. */
  readonly seed?: number;
  /** A layout to continue from, or only its hubs. The solution is never worse than one that is feasible. */
  readonly start?: Plan;
  /** Called about ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** Hears what the user should know about the search, such as that it had to do without WebAssembly. */
  readonly onNotice?: (notice: string) => void;
  /** Ends the search early. The promise still resolves, with the best layout so far. */
  readonly signal?: AbortSignal;
}

/** A listener that passes each notice on only the first time. */
export function onceEach(onNotice: SolveOptions["onNotice"]): (notice: string) => void {
  const told = new Set<string>();
  return (notice) => {
    if (!told.has(notice)) onNotice?.(notice);
    told.add(notice);
  };
}

/** How a search is going. */
export interface Progress {
  /** The share of the limit that is used, from 0 to 1. */
  readonly fraction: number;
  /** The cost of the best layout so far, or Infinity while none keeps the limits. */
  readonly cost: number;
  /** Its count of hubs. */
  readonly hubs: number;
  /** The demand that it serves. */
  readonly servedDemand: number;
  /** The range that it needs. */
  readonly largestRadius: number;
  /** For the goal "leastDistance": its mean distance. */
  readonly meanDistance?: number;
}

/** A layout that begins with the existing hubs and has no other empty one, and what the solver knows of it. */
export interface Solution extends Layout {
  /** Each site's hub, numbered from 1, or 0 if it is not served. */
  readonly assignment: Int32Array;
  /** The total cost, computed in doubles. */
  readonly cost: number;
  /** The demand that is served, computed in doubles. */
  readonly servedDemand: number;
  /** The range that the layout needs, as in the judge's verdict, computed in doubles. */
  readonly largestRadius: number;
  /** For the goal "leastDistance": the mean distance from a site to its hub, weighted by demand. */
  readonly meanDistance?: number;
  /**
   * Whether it is proved that no layout beats the goal's figure, by more than a relative 1e-9. For the fewest hubs
   * without a share to serve or candidates, it also says that none with as many is cheaper.
   */
  readonly optimal: boolean;
  /** How often the search met a number that was not finite, and stepped back. Anything but 0 is a fault to report. */
  readonly recoveries: number;
}

export function rankedBy(solution: Solution): Figures {
  return figuresAlone({ ...solution, hubs: solution.hubs.length });
}

/**
 * Throws a `TypeError` or a `RangeError` unless each option is known, of its kind and in its range. `own` is the one
 * that only the calling function has.
 */
export function checkOptions(
  options: Omit<SolveOptions, "onProgress"> & { readonly onProgress?: unknown },
  own: string,
): void {
  checkListeners(options, [...SEARCH_NAMES, own]);
  for (const name of SEARCH_NAMES) {
    if (options[name] !== undefined) insist(`options.${name}`, SEARCH_SETTINGS[name].rule, options[name]);
  }
}

/** The same for the listeners and the signal. Any other option must be among `others`. */
export function checkListeners(
  options: { readonly [name in "onProgress" | "onNotice" | "signal"]?: unknown },
  others: readonly string[],
): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError("Cannot use the options: they must be an object");
  }
  refuseUnknown("the options", options, [...others, "onProgress", "onNotice", "signal"]);
  for (const name of ["onProgress", "onNotice"] as const) {
    if (options[name] === undefined || typeof options[name] === "function") continue;
    throw new TypeError(`Cannot use options.${name}: it must be a function`);
  }
  if (options.signal !== undefined && !(options.signal instanceof AbortSignal)) {
    throw new TypeError("Cannot use options.signal: it must be an AbortSignal");
  }
}

/** A proof's budget, and who hears of it. */
export interface Proving extends Allowance {
  readonly seed: number;
  readonly onProgress: (fraction: number, proved: Statement) => void;
  /** Solves an instance on the same clock, for a layout that guides a proof. */
  readonly solve: (instance: Instance, options: SolveOptions) => Promise<Solution>;
}

/** One call of `solve`, as an engine gets it. */
export interface Run {
  readonly budget: Budget;
  readonly random: Random;
  readonly clock: () => number;
  /** Hears the best layout's figures about ten times a second. */
  readonly report: (figures: Figures) => void;
  readonly solvePart: PartSolver;
  /** Whether the start is what a search like this one has just found. */
  readonly isResumed: boolean;
}

/**
 * Solves another instance in a share of the budget that is left, and gives nothing if that has no layout. Progress
 * shows the figures `shown` meanwhile.
 */
export type PartSolver = (
  part: Instance,
  share: number,
  start?: Plan,
  shown?: Figures,
) => Promise<Solution | undefined>;
