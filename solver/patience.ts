/** A search without a given time limit, which ends once it has long stopped gaining. */

import { NoLayoutError } from "../model/errors.ts";
import { figureOf, gainOver, goalOf } from "../model/goals/goals.ts";
import type { Instance } from "../model/instance.ts";
import type { SearchSettings } from "../model/search_settings.ts";
import { onceEach, rankedBy, type Solution, type SolveOptions } from "./goals/options.ts";
import { STEPS_PER_SECOND } from "./run/budget.ts";

/** The seconds of the first round for up to so many sites. It grows with that power of their count. */
const FIRST_ROUND = 0.13;
const FEW_SITES = 300;
const GROWTH = 0.4;
/** Candidates count as sites, at this share. */
const CANDIDATE = 0.25;
/**
 * The second round is this share of the first. For more sites, it is that again for each so many hubs, as gains then
 * come seldom.
 */
const SECOND = 0.55;
const HUBS = 4;
/** After a gain, the next round is this many times as long. */
const LONGER = 3;
/** A round that would take this share of the time that is left takes all of it. */
const MOST_SHARE = 0.25;
/** A gain below this share of the figure is none. */
const LEAST_GAIN = 5e-4;
/** A round counts only if it did this share of the work that a usual machine does in its time, or ended by itself. */
const LEAST_WORK = 0.02;

/** What one round is told beside the usual options. */
interface Round extends SolveOptions {
  readonly isResumed: boolean;
  readonly onBudget: (budget: { readonly steps: number }) => void;
}

/**
 * Searches plan for the time that they have, so this gives them ever longer rounds, each from the best layout so far.
 * It ends with one that gains nothing, or at the time limit.
 */
export async function solveInRounds(
  instance: Instance,
  options: SolveOptions & SearchSettings,
  clock: () => number,
  solve: (round: Round) => Promise<Solution>,
): Promise<Solution> {
  const { timeLimit: end, seed, signal, onProgress } = options;
  const [begin, onNotice] = [clock(), onceEach(options.onNotice)];
  const goal = goalOf(instance);
  const scale = Math.max(1, instance.x.length / FEW_SITES, CANDIDATE * (instance.candidates?.length ?? 0) / FEW_SITES);
  let seconds = FIRST_ROUND * scale ** GROWTH;
  let best: Solution | undefined;
  for (let number = 0;; number++) {
    const isLast = seconds > MOST_SHARE * (end - clock());
    const [from, budgets] = [clock(), [] as { readonly steps: number }[]];
    const found = await solve({
      ...options,
      timeLimit: isLast ? end : from + seconds,
      onBudget: (budget) => budgets.push(budget),
      seed: seed + number,
      start: best ?? options.start,
      isResumed: best !== undefined,
      onNotice,
      onProgress: onProgress && ((progress) =>
        onProgress({
          ...progress,
          ...best && progress.cost === Infinity && rankedBy(best),
          fraction: Math.min(1, (clock() - begin) / (end - begin) || 0),
        })),
    }).catch((error) => {
      if (!(error instanceof NoLayoutError) || (!best && (isLast || signal?.aborted || error.proved))) throw error;
      return best;
    });
    const [now, before] = [found, best].map((solution) => solution && figureOf(goal, rankedBy(solution)));
    const work = budgets.reduce((sum, { steps }) => sum + steps, 0) / STEPS_PER_SECOND;
    const wasFair = work >= LEAST_WORK * seconds || clock() - from < seconds / 2;
    const isStale = before !== undefined && wasFair && gainOver(goal, now!, before) <= LEAST_GAIN * before;
    if (found && (isLast || isStale || found.optimal || signal?.aborted)) return found;
    seconds = found && !best
      ? SECOND * seconds * Math.max(1, Math.min(scale, found.hubs.length / HUBS))
      : LONGER * seconds;
    best = found;
  }
}
