import { checkToSolve } from "../model/check_instance.ts";
import { type Curve, type CurvePoint, POINT_COUNT } from "../model/curve.ts";
import { NoLayoutError } from "../model/errors.ts";
import { figureOf, gainOver, goalOf, hubCountFor, isBetter } from "../model/goals/goals.ts";
import type { Figures } from "../model/goals/names.ts";
import { type Instance, totalDemandOf } from "../model/instance.ts";
import { bareHub, type Layout, type Plan, radiiAndLoads } from "../model/layout.ts";
import { insist } from "../model/rules.ts";
import { DEFAULT_CURVE_TIME } from "../model/search_settings.ts";
import { count } from "../model/wording.ts";
import { checkOptions, onceEach, type Solution, type SolveOptions } from "./goals/options.ts";
import { solveOnClock } from "./solve.ts";

export type { CurvePoint } from "../model/curve.ts";

/** The share of the budget for the way up through the counts. The way down has the rest. */
const UPWARDS = 0.6;
/** About the least seconds that a search takes for each site, until one has shown what it takes here. */
const LEAST_PACE = 1e-6;
/** Without a time limit, each budget gets at least this many seconds for each site. */
const USUAL_PACE = 5e-6;
/** The curve about a plan has at most so many counts, and goes on this far past the plan's own. */
const MOST_AROUND = 16;
const BEYOND = 4;

/** Which hub budgets to try, and for how long. */
export interface CurveOptions extends Pick<SolveOptions, "iterations" | "seed" | "onNotice"> {
  /** The first hub budget. The default is 1, or the count of existing hubs. The last is the instance's `maxHubs`. */
  readonly fromHubs?: number;
  /** Seconds from the call, for all budgets together. The default is 10, or more for many sites and budgets. */
  readonly timeLimit?: number;
  /** Called about ten times a second, with the share of the limit that is used and the hub budget in hand. */
  readonly onProgress?: (progress: { readonly fraction: number; readonly hubs: number }) => void;
  /** Ends the work early. The promise still resolves, with the points so far. */
  readonly signal?: AbortSignal;
}

/**
 * Solves an instance for each hub budget up to its own, to show what one hub more is worth. The goal's figure never
 * gets worse along the points. They begin at the first budget for which it has a layout within the limits.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { curve } from "@relay-layout/relay-layout/solver";
 *
 * const sites = { x: [0, 1, 10, 20], y: [0, 0, 0, 0], demand: [2, 1, 5, 1], fixedCost: 0, radiusCost: 1, loadCost: 0 };
 * const points = await curve({ ...sites, goal: "mostDemand", maxRadius: 1, maxHubs: 3 });
 * assert.deepEqual(points.map(({ servedDemand }) => servedDemand), [5, 8, 9]);
 * ```
 *
 * @throws {TypeError | RangeError} If an argument is not of its kind or is out of range, or the goal is "fewestHubs".
 * @throws {NoLayoutError} If it has no layout for any budget.
 */
export async function curve(instance: Instance, options: CurveOptions = {}): Promise<CurvePoint[]> {
  const begin = performance.now();
  checkToSolve(instance);
  checkOptions(options, "fromHubs");
  const goal = goalOf(instance);
  if (goal.curve !== goal.name) throw new RangeError(`Cannot use instance.goal: "${goal.name}" has no curve`);
  const { maxHubs, existing = [] } = instance;
  const { fromHubs = Math.max(1, existing.length) } = options;
  const least = Math.max(1, existing.length, maxHubs + 1 - POINT_COUNT.most);
  insist("options.fromHubs", { least, most: maxHubs, whole: true }, fromHubs);
  return await curveOnClock(instance, { ...options, fromHubs }, () => (performance.now() - begin) / 1000);
}

/** What only our own front ends can ask for. */
interface InnerOptions extends CurveOptions {
  readonly fromHubs: number;
  /** A layout of the instance. The point for its count of hubs is no worse. */
  readonly known?: Found;
  /** Gives each point's plan its assignment. */
  readonly keepsLayouts?: boolean;
  /** Runs each search, for an instance that the solver cannot take as it is. */
  readonly solve?: (instance: Instance, options: SolveOptions, clock: () => number) => Promise<Solution>;
}

type Found = Layout & Omit<Figures, "hubs">;

/**
 * The curve about a plan with `hubs` hubs. For the fewest hubs, it shows how much each count can serve. `known` is that
 * plan, if it is one of the instance.
 */
export async function curveAround(
  asked: Instance,
  hubs: number,
  options: Omit<InnerOptions, "fromHubs">,
  clock: () => number,
): Promise<Curve> {
  const { x, existing = [], candidates } = asked;
  const goal = goalOf(asked);
  const isBorrowed = goal.curve !== goal.name;
  const most = Math.min(hubCountFor(goal, Boolean(candidates)).most, existing.length + (candidates ?? x).length);
  // The fewest hubs that serve all leave nothing for one more to gain.
  const beyond = isBorrowed && asked.serve === undefined ? 0 : BEYOND;
  const maxHubs = Math.max(hubs, Math.min(most, hubs + beyond));
  const fromHubs = Math.max(1, existing.length, maxHubs + 1 - MOST_AROUND);
  const instance: Instance = {
    ...asked,
    maxHubs,
    ...isBorrowed && { goal: goal.curve, serve: undefined },
  };
  return {
    instance,
    fromHubs,
    points: await curveOnClock(instance, { ...options, fromHubs, keepsLayouts: true }, clock),
  };
}

/** `curve` for arguments that are already checked, with the time limit read as a time on `clock`, in seconds. */
export async function curveOnClock(
  instance: Instance,
  options: InnerOptions,
  clock: () => number,
): Promise<CurvePoint[]> {
  const budgets = Array.from({ length: instance.maxHubs + 1 - options.fromHubs }, (_, at) => options.fromHubs + at);
  const { timeLimit = usualTimeFor(instance, options.fromHubs) } = options;
  const tracer = new Tracer(instance, { ...options, timeLimit, onNotice: onceEach(options.onNotice) }, clock);
  if (options.known) tracer.record(options.known.hubs.length, options.known);
  await tracer.pass(budgets, 0, UPWARDS);
  await tracer.pass(budgets.toReversed(), UPWARDS, 1);
  if (options.known) tracer.tried.add(options.known.hubs.length);
  const skipped = budgets.filter((hubs) => !tracer.tried.has(hubs));
  if (skipped.length > 0 && !options.signal?.aborted) {
    const counts = `${count(skipped.length, "hub count")} of ${budgets.length}`;
    options.onNotice?.(`The time limit was too short for ${counts}, which were skipped`);
  }

  const last = Math.max(...tracer.tried);
  const points: CurvePoint[] = [];
  for (const hubs of budgets.filter((hubs) => hubs <= last)) {
    // A layout with fewer hubs is also one for this budget.
    const [own, before] = [tracer.best.get(hubs), points.at(-1)];
    if (own || before) {
      points.push({
        ...own && !(before && beats(instance, before, own)) ? own : before!,
        hubs,
        skipped: !tracer.tried.has(hubs),
      });
    }
  }
  if (points.length === 0) throw tracer.failure;
  return points;
}

export function usualTimeFor({ x, maxHubs }: Instance, fromHubs: number): number {
  return Math.max(DEFAULT_CURVE_TIME, Math.ceil(USUAL_PACE * x.length * (maxHubs + 1 - fromHubs)));
}

/** Goes through hub budgets, and starts each search from the one before. */
class Tracer {
  readonly best = new Map<number, CurvePoint>();
  readonly tried = new Set<number>();
  failure?: NoLayoutError;
  readonly #instance: Instance;
  readonly #options: InnerOptions & { readonly timeLimit: number };
  readonly #clock: () => number;
  #latest?: Found;
  /** The seconds that a search takes, however few it is given. */
  #least: number;

  constructor(instance: Instance, options: InnerOptions & { readonly timeLimit: number }, clock: () => number) {
    this.#instance = instance;
    this.#options = options;
    this.#clock = clock;
    this.#least = LEAST_PACE * instance.x.length;
  }

  /** Shares the part of the budget between two shares out among the `budgets`. Where it is too short, it skips some. */
  async pass(budgets: readonly number[], from: number, to: number): Promise<void> {
    const { timeLimit, iterations, signal } = this.#options;
    const clock = this.#clock;
    const end = clock() + (timeLimit - clock()) * (to - from) / (1 - from);
    // Where the way up had to skip, the way down fills its gaps.
    const gaps = budgets.filter((hubs) => !this.tried.has(hubs));
    const pending = gaps.length > 0 ? gaps : budgets;
    for (let at = 0; at < pending.length && !(signal?.aborted && this.tried.size > 0);) {
      const affordable = iterations === undefined ? Math.floor((end - clock()) / this.#least) : Infinity;
      if (affordable < 1 && this.tried.has(this.#instance.maxHubs)) return;
      const searches = Math.max(1, Math.min(pending.length - at, affordable));
      if (this.tried.size > 0) at += Math.floor((pending.length - at) / searches) - 1;
      const [begin, seconds] = [clock(), Math.max(0, end - clock()) / searches];
      const limits = {
        timeLimit: begin + seconds,
        iterations: iterations && Math.floor(iterations * (to - from) / pending.length),
      };
      await this.#solve(pending[at], limits, (fraction) => from + (to - from) * (at + fraction) / pending.length);
      at++;
      if (clock() - begin > 1.5 * seconds) this.#least = (this.#least + clock() - begin) / 2;
    }
  }

  async #solve(hubs: number, limits: SolveOptions, shareOf: (fraction: number) => number): Promise<void> {
    const { seed, signal, onNotice, onProgress, known, solve = solveOnClock } = this.#options;
    const instance = { ...this.#instance, maxHubs: hubs };
    const latest = this.#latest;
    const start = latest && (latest.hubs.length <= hubs ? latest : planOf(instance, latest));
    const options = { ...limits, seed, signal, onNotice, start };
    this.tried.add(hubs);
    try {
      const report = ({ fraction }: { fraction: number }): void => onProgress?.({ fraction: shareOf(fraction), hubs });
      this.#latest = await solve(instance, { ...options, onProgress: report }, this.#clock);
    } catch (error) {
      if (!(error instanceof NoLayoutError)) throw error;
      if (hubs === this.#instance.maxHubs || !this.failure) this.failure = error;
      return;
    }
    // The plan that a curve is drawn around has had more time than any search here, so the next count starts from it.
    if (!this.record(hubs, this.#latest) && known?.hubs.length === hubs) this.#latest = known;
  }

  /** Returns whether it is the best for its count. */
  record(hubs: number, found: Found): boolean {
    const instance = { ...this.#instance, maxHubs: hubs };
    const { servedDemand, largestRadius, meanDistance, cost, assignment } = found;
    const total = totalDemandOf(instance);
    const servedShare = total > 0 ? servedDemand / total : 1;
    const point = {
      hubs,
      servedDemand,
      servedShare,
      largestRadius,
      ...goalOf(instance).sumsLengths && { meanDistance },
      cost,
      skipped: false,
      plan: { ...planOf(instance, found), ...this.#options.keepsLayouts && { assignment } },
    };
    const known = this.best.get(hubs);
    if (!known || beats(instance, point, known)) this.best.set(hubs, point);
    return this.best.get(hubs) === point;
  }
}

/** Unlike `isBetter`, it lets the last digit of the goal's figure decide, so that no curve turns back by that. */
function beats(instance: Instance, one: CurvePoint, other: CurvePoint): boolean {
  const goal = goalOf(instance);
  const [ours, theirs] = [one, other].map((point): Figures => ({ ...point, hubs: point.plan.hubs.length }));
  const gain = gainOver(goal, figureOf(goal, ours), figureOf(goal, theirs));
  return gain === 0 ? isBetter(instance, ours, theirs) : gain > 0;
}

/** A solution's hubs with their radii. Those with the least load go, if it has more than the instance allows. */
function planOf(instance: Instance, solution: Layout): Plan {
  const { maxHubs, existing = [] } = instance;
  const { radii, loads } = radiiAndLoads(instance, solution);
  const hubs = solution.hubs.map((place, hub) => ({
    ...place,
    radius: radii[hub + 1],
    load: hub < existing.length ? Number.MAX_VALUE : loads[hub + 1],
  }));
  const kept = hubs.length > maxHubs ? hubs.sort((p, q) => q.load - p.load).slice(0, maxHubs) : hubs;
  return { hubs: kept.map((hub) => ({ ...bareHub(hub), radius: hub.radius })) };
}
