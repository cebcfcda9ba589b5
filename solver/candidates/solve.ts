/** `solve` for an instance with candidates. */

import { claimOf, LEAST_FIGURE, provesOptimal } from "../../model/claim.ts";
import { newHubsAmong } from "../../model/existing.ts";
import { NO_LAYOUT } from "../../model/goals/goal.ts";
import { figureOf, figuresAlone, hubsInRadius, isBetter } from "../../model/goals/goals.ts";
import type { Figures } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import type { Layout, Plan, TightLayout } from "../../model/layout.ts";
import { HUB_COUNT } from "../../model/rules.ts";
import { capitalised } from "../../model/wording.ts";
import { meetsBound } from "../goals/optimal.ts";
import type { Run, Solution, SolveOptions } from "../goals/options.ts";
import { Budget } from "../run/budget.ts";
import { breathe, finish } from "../run/step.ts";
import { searchOnCandidates } from "./engine.ts";
import type { Field } from "./field/field.ts";
import { fieldOf } from "./field/survey.ts";
import { isPastByRounding } from "./field/inspect.ts";
import { Ledger, Misled } from "./field/ledger.ts";
import { atRest, settle } from "./field/settle.ts";
import type { Rounding } from "./field/units.ts";
import { choiceOf, layoutOf, measured } from "./layouts.ts";
import { describeLost, noLayoutIn, OutOfReachError } from "./obstacles.ts";

/** The share of the budget for a first layout whose hubs stand anywhere, and under a capacity that share. */
const UNBOUND = 0.4;
const UNBOUND_LOADED = 0.6;
/**
 * With fewer sites or candidates than this, the search needs no such start, nor with fewer sites than that for a
 * capacity.
 */
const FEW = 50;
const FEW_LOADED = 1000;

export async function solveOnCandidates(instance: Instance, options: SolveOptions, run: Run): Promise<Solution> {
  const surveyed = (rounding?: Rounding): Promise<Field> =>
    breathe(fieldOf(instance, run.budget, rounding), run.clock, () => run.report(NO_LAYOUT));
  const field = await surveyed();
  if (field.missable < 0) throw new OutOfReachError(field);
  if (field.lostSites.length > 0) options.onNotice?.(capitalised(describeLost(field)));
  const free = run.isResumed ? undefined : unboundOf(field);
  const guide = free && await run.solvePart(free, free.maxLoad === undefined ? UNBOUND : UNBOUND_LOADED);
  const starts = [options.start, guide].filter((plan) => plan !== undefined);
  let ledger = new Ledger(field);
  if (!await search(ledger, starts, run)) {
    const cautious = new Ledger(await surveyed("up"));
    const found = ledger.incumbent ? [layoutOf(field, ledger.incumbent)] : [];
    if (cautious.field.missable >= 0) await search(cautious, [...found, ...starts], run);
    if (!ledger.incumbent || (cautious.incumbent && !isBetter(instance, ledger.best, cautious.best))) ledger = cautious;
  }
  if (!ledger.isFeasible) throw ledger.field.missable < 0 ? new OutOfReachError(ledger.field) : noLayoutIn(ledger);
  await breathe(ledger.close(), run.clock, () => run.report(figuresAlone(ledger.best)));
  const { hubs: _, ...figures } = figuresAlone(ledger.best);
  const layout = layoutOf(ledger.field, ledger.best);
  return { ...layout, ...figures, optimal: isOptimal(ledger, layout), recoveries: 0 };
}

/** Returns whether the search has come to its end, without being misled by rounding. */
async function search(ledger: Ledger, starts: readonly Plan[], run: Run): Promise<boolean> {
  const report = (): void => run.report(ledger.isFeasible ? figuresAlone(ledger.best) : NO_LAYOUT);
  try {
    for (const start of starts) await breathe(ledger.offer(choiceOf(ledger.field, start)), run.clock, report);
    await breathe(searchOnCandidates(ledger, run.random, run.isResumed), run.clock, report);
    return true;
  } catch (error) {
    if (error instanceof Misled) return false;
    throw error;
  }
}

/**
 * The instance without its candidates and ranges, where loads cost, or radii do and one capacity holds for all. The
 * search for hubs anywhere balances loads far better, and its hubs then move to the nearest candidates.
 */
function unboundOf({ instance, goal, size, placeCount, maxHubs, capacities, budget }: Field): Instance | undefined {
  const { x, y, demand, origin, fixedCost, radiusCost, loadCost, candidates = [] } = instance;
  // Under a capacity, its first layouts are poor.
  const isEven = budget.usedOfAll() < 1 && size >= FEW_LOADED && capacities[0] < Infinity &&
    capacities.every((capacity) => capacity === capacities[0]);
  const maxLoad = isEven ? candidates[0]?.maxLoad ?? instance.maxLoad : undefined;
  const isHelpful = goal.weighsCosts && (loadCost > 0 || (radiusCost > 0 && isEven)) &&
    Math.min(size, placeCount) >= FEW && !instance.links;
  const existing = instance.existing?.map(({ x, y }) => ({ x, y })) ?? [];
  if (!isHelpful || existing.length >= HUB_COUNT.most) return undefined;
  const price = candidates.reduce((sum, candidate) => sum + (candidate.fixedCost ?? fixedCost) / candidates.length, 0);
  return {
    x,
    y,
    demand,
    origin,
    existing,
    radiusCost,
    loadCost,
    maxLoad,
    fixedCost: price,
    maxHubs: Math.min(maxHubs, HUB_COUNT.most),
  };
}

function isOptimal({ field, field: { instance, goal }, best, proved }: Ledger, layout: Layout): boolean {
  if (!proved) return false;
  // The proof was then of the fewest hubs, and a site in doubt may have been left out of it.
  if (goal.servesMost && best.isFull) return !field.isInDoubt;
  if (figureOf(goal, best) > LEAST_FIGURE) return provesOptimal(instance, claimOf(instance, proved), best);
  // A least figure of 0 needs no proof, but one that only underflows does. `meetsBound` knows no prices and no backups.
  if (goal.servesMost || hubsInRadius(instance) > 1 || (goal.weighsCosts && best.spend > 0)) return false;
  const unpriced = { ...instance, fixedCost: 0, written: { ...instance.written, fixedCost: undefined } };
  return meetsBound(unpriced, layout, { [goal.figure]: 0 });
}

/** The field for work on one layout, with no search. Without candidates, its new hubs count as those. */
function fieldAround(instance: Instance, layout: Layout): Field {
  const { candidates = newHubsAmong(instance, layout.hubs) } = instance;
  return finish(fieldOf({ ...instance, candidates }, new Budget({ seconds: 0, clock: () => 0 })));
}

/** The figures of a caller's layout, or which rule it breaks. */
export function measureOnCandidates(instance: Instance, layout: Layout): Figures | string {
  const settled = measured(fieldAround(instance, layout), layout);
  return typeof settled === "string" ? settled : figuresAlone(settled);
}

/** A feasible layout with its hubs where they are, and each site at the hub that the goal promises it. */
export function atNearestHubs(instance: Instance, layout: TightLayout): TightLayout {
  const field = fieldAround(instance, layout);
  const rested = finish(atRest(field, finish(settle(field, choiceOf(field, layout)))));
  return field.shortfallOf(rested.missed) > 0 || isPastByRounding(field, rested) ? layout : layoutOf(field, rested);
}
