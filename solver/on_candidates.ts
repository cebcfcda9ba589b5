/** `solve` and `bound` for an instance with candidates. */

import { type Certificate, claimOf } from "../model/certificate.ts";
import { newHubsAmong } from "../model/existing.ts";
import { type Figures, NO_LAYOUT } from "../model/figures.ts";
import type { Instance } from "../model/instance.ts";
import type { Layout } from "../model/layout.ts";
import { LEAST_FIGURE, provesOptimal } from "../model/result.ts";
import { HUB_COUNT } from "../model/rules.ts";
import { emptyCertificateOf } from "./anywhere/proof/certificate.ts";
import { Field, NONE } from "./candidates/field/field.ts";
import { Ledger } from "./candidates/field/ledger.ts";
import type { Settled } from "./candidates/field/settle.ts";
import { certify, type Standing } from "./candidates/ladder.ts";
import { choiceOf, layoutOf, measured } from "./candidates/layouts.ts";
import { describeLost, noLayoutIn, OutOfReachError } from "./candidates/obstacles.ts";
import { partsOf } from "./candidates/proof/certificate.ts";
import { onCandidates } from "./goals/on_candidates.ts";
import type { PartSolver, Proving, Solution, SolveOptions } from "./options.ts";
import { decimalOf } from "./problem/decimals.ts";
import { distance2Of, siteSpot } from "./problem/written.ts";
import { Budget } from "./run/budget.ts";
import type { Random } from "./run/random.ts";
import { breathe } from "./run/step.ts";

/** The share of the budget for a first layout whose hubs stand anywhere. */
const UNBOUND = 0.4;
/** With fewer sites or candidates than this, the search needs no such start. */
const FEW = 50;

/** `report` hears the best layout's figures about ten times a second. */
export async function solveOnCandidates(
  instance: Instance,
  { start, onNotice }: SolveOptions,
  run: {
    budget: Budget;
    random: Random;
    clock: () => number;
    report: (figures: Figures) => void;
    solvePart: PartSolver;
  },
): Promise<Solution> {
  const field = new Field(instance, run.budget);
  if (field.missable < 0) throw new OutOfReachError(field);
  if (field.lostSites.length > 0) onNotice?.(describeLost(field).replace(/^n/, "N"));
  const ledger = new Ledger(field);
  if (start) ledger.offer(choiceOf(field, start));
  const free = unboundOf(field);
  const guide = free && await run.solvePart(free, UNBOUND);
  if (guide) ledger.offer(choiceOf(field, guide));
  await breathe(
    onCandidates(ledger, run.random),
    run.clock,
    () => run.report(ledger.best ? figuresIn(ledger.best) : NO_LAYOUT),
  );
  if (!ledger.best) throw noLayoutIn(ledger);
  const { hubs: _, ...figures } = figuresIn(ledger.best);
  return { ...layoutOf(field, ledger.best), ...figures, optimal: isOptimal(ledger, ledger.best), recoveries: 0 };
}

/**
 * The instance without its candidates and limits, where loads cost. The search for hubs anywhere balances those far
 * better, and its hubs then move to the nearest candidates.
 */
function unboundOf({ instance, size, placeCount, maxHubs }: Field): Instance | undefined {
  const { x, y, demand, origin, fixedCost, radiusCost, loadCost, goal = "leastCost", candidates = [] } = instance;
  const isHelpful = goal === "leastCost" && loadCost > 0 && Math.min(size, placeCount) >= FEW;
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
    fixedCost: price,
    maxHubs: Math.min(maxHubs, HUB_COUNT.most),
  };
}

function figuresIn({ cost, hubs, servedDemand, largestRadius }: Figures): Figures {
  return { cost, hubs, servedDemand, largestRadius };
}

function isOptimal(
  { field, field: { instance, instance: { goal, written = {} } }, proved }: Ledger,
  best: Settled,
): boolean {
  if (!proved) return false;
  if (goal === "fewestHubs") return true;
  if (goal === "mostDemand" && best.missed === 0) return !field.isInDoubt;
  const figure = goal === "mostDemand" ? best.servedDemand : goal === "leastRange" ? best.largestRadius : best.cost;
  if (figure > LEAST_FIGURE) return provesOptimal(instance, claimOf(instance, proved), best);
  // A figure of 0 needs no proof, but one that only underflows does.
  const isFree = (cost: "fixedCost" | "radiusCost" | "loadCost"): boolean =>
    decimalOf(written[cost] ?? instance[cost]).units === 0n;
  const hasNoRadii = (): boolean =>
    best.placeOf().every((place, site) =>
      place === NONE ||
      distance2Of(instance, field.listed[field.places.order[place]], siteSpot(instance, field.sites.order[site]))
          .units === 0n
    );
  if (goal === "mostDemand") return false;
  return goal === "leastRange"
    ? hasNoRadii()
    : best.spend === 0 && isFree("loadCost") && (isFree("radiusCost") || hasNoRadii());
}

/** The figures of a caller's layout, or which rule it breaks. Without candidates, its new hubs count as those. */
export function measureOnCandidates(instance: Instance, layout: Layout): Figures | string {
  const { candidates = newHubsAmong(instance, layout.hubs) } = instance;
  const settled = measured(new Field({ ...instance, candidates }, new Budget({ seconds: 0, clock: () => 0 })), layout);
  return typeof settled === "string" ? settled : figuresIn(settled);
}

export async function certifyOnCandidates(instance: Instance, guide: Solution, proving: Proving): Promise<Certificate> {
  const budget = new Budget(proving);
  const before = budget.now();
  const field = new Field(instance, budget);
  const standing: Standing = { proved: { lowerBound: 0 } };
  const best = measured(field, guide) as Settled;
  budget.begin(budget.now() - before);
  await breathe(
    certify(field, best, standing),
    proving.clock,
    () => proving.onProgress(budget.usedOfAll(), standing.proved),
  );
  return { ...emptyCertificateOf(instance), proof: {}, ...standing.proved, ...standing.tree && partsOf(standing.tree) };
}
