/** Results in words, for people. */

import type { Figures } from "../../model/figures.ts";
import { type Instance, isCovering, isPlain, totalDemandOf } from "../../model/instance.ts";
import { gapOf, type Layout } from "../../model/layout.ts";
import {
  type Assessment,
  type Claim,
  type Feasible,
  gapTo,
  type HubFigures,
  provesOptimal,
  type Ruling,
  type Verdict,
} from "../../model/result.ts";
import { count, figure } from "../../model/wording.ts";
import { describeCandidates, describeService, lengthFigure, shareFigure, usesOf } from "./service.ts";

/** Digits of each figure in the report. */
const DIGITS = 12;
/** A smaller gap, in percent, is shown as this: it is where a proof stops. */
const LEAST_PERCENT = 0.0001;

/** What is known of a search that has ended. */
interface Outcome extends Layout, Omit<Figures, "hubs"> {
  readonly optimal: boolean;
  readonly seconds: number;
  /** Whether the user ended it. */
  readonly stopped: boolean;
}

/** Two parts: "Cost 37", and "with 2 hubs for 6 sites, in 0.1 s, proved optimal". A cover is told by its service. */
export function describeSearch(instance: Instance, outcome: Outcome): { headline: string; details: string } {
  const { cost, hubs, assignment, optimal, seconds, stopped } = outcome;
  const remark = optimal ? ", proved optimal" : stopped ? ", stopped early" : "";
  if (isCovering(instance)) {
    return {
      headline: describeService(instance, usesOf(instance, outcome), outcome),
      details: `(in ${seconds.toFixed(1)} s${remark})`,
    };
  }
  const layout = `${count(hubs.length, "hub")} for ${count(assignment.length, "site")}`;
  return { headline: `Cost ${figure(cost)}`, details: `with ${layout}, in ${seconds.toFixed(1)} s${remark}` };
}

/** Whether a hub takes up one of the K. */
export function isCounted({ sensors, existing, backup }: HubFigures): boolean {
  return sensors > 0 || existing === true || backup === true;
}

/** The judge's findings as the numbers that a claim is compared with. */
export function figuresIn(verdict: Assessment): Figures {
  return { ...verdict, cost: Number(verdict.cost), hubs: verdict.hubs.filter(isCounted).length };
}

/** The judge's report, in lines. The baseline and the score are in it only where they mean something. */
export function describeVerdict(instance: Instance, verdict: Verdict): string {
  const comparison = isPlain(instance)
    ? row("Baseline cost", figure(verdict.baselineCost, DIGITS)) + row("Score", figure(verdict.score, DIGITS))
    : "";
  if (!verdict.feasible) return `Infeasible: ${verdict.reason}\n${comparison}`;
  const { cost, parts, hubs } = verdict;
  const existing = instance.existing?.length ? `, ${instance.existing.length} of them existing` : "";
  const places = describeCandidates(instance, hubs.filter(isCounted))?.concat("\n") ?? "";
  if (isCovering(instance)) {
    return `Feasible: ${describeService(instance, verdict.hubs, verdict)}\n${serviceRows(instance, verdict)}${places}`;
  }
  const mostHubs = Math.min(
    instance.maxHubs,
    (instance.candidates?.length ?? Infinity) + (instance.existing?.length ?? 0),
  );
  const costs = Object.entries(parts).map(([part, value]) => row(`  ${part}`, figure(value, DIGITS))).join("");
  return `Feasible\n${row("Cost", figure(cost, DIGITS))}${costs}${comparison}` +
    row("Hubs used", `${hubs.filter(isCounted).length} of ${mostHubs}${existing}`) + places;
}

function row(label: string, value: string): string {
  return `${label.padEnd(15)}${value}\n`;
}

function serviceRows(instance: Instance, verdict: Feasible): string {
  const { servedDemand, servedShare, largestRadius, meanDistance, cost, hubs } = verdict;
  const sites = hubs.reduce((sum, { sensors }) => sum + sensors, 0);
  return row("Served demand", `${figure(servedDemand, DIGITS)} (${shareFigure(servedShare)})`) +
    row("Served sites", `${figure(sites)} of ${figure(instance.x.length)}`) +
    row("Largest radius", lengthFigure(instance, largestRadius, DIGITS)) +
    row("Mean distance", lengthFigure(instance, meanDistance, DIGITS)) + row("Cost", figure(cost, DIGITS));
}

/** A lower bound to `digits` digits, rounded down so that it stays true. An upper one is rounded up. */
export function boundFigure(lowerBound: number, digits: number = 6, round = Math.floor): string {
  if (lowerBound === 0) return "0";
  const power = Math.floor(Math.log10(lowerBound)) + 1 - digits;
  // A figure keeps all of its whole part, until it takes an exponent.
  const unit = 10 ** (lowerBound < 1e15 ? Math.min(0, power) : power);
  return figure(round(lowerBound / unit) * unit, digits);
}

export function gapFigure(cost: number, lowerBound: number): string {
  return percentFigure(gapOf(cost, lowerBound));
}

/** A gap in percent, rounded up to two digits, or to a tenth from 10% on. */
function percentFigure(gap: number): string {
  const percent = 100 * gap;
  if (percent <= LEAST_PERCENT) return `${percent === 0 ? 0 : LEAST_PERCENT}%`;
  const decimals = Math.max(1, 1 - Math.floor(Math.log10(percent)));
  return `${Number((Math.ceil(percent * 10 ** decimals) / 10 ** decimals).toFixed(decimals))}%`;
}

/** What a proof says: "no layout costs less than 3,316,545", or the like for its goal. */
export function describeClaim(instance: Instance, claim: Claim, digits: number = 6): string {
  const { lowerBound = 0, leastHubs, mostDemand, leastRange } = claim;
  const existing = instance.existing?.length ? " with the existing ones" : "";
  if (leastHubs !== undefined) return `every layout needs at least ${count(leastHubs, "hub")}${existing}`;
  if (mostDemand !== undefined) {
    const total = figure(totalDemandOf(instance), digits);
    return `no layout serves more than ${boundFigure(mostDemand, digits, Math.ceil)} of ${total}`;
  }
  if (leastRange === undefined) return `no layout costs less than ${boundFigure(lowerBound, digits)}`;
  return `every layout needs a range of at least ${boundFigure(leastRange, digits)}${instance.origin ? " km" : ""}`;
}

/** The gap in percent, where the goal has one. */
export function claimedGap(claim: Claim, figures: Omit<Figures, "hubs">): string | undefined {
  const gap = claim.leastHubs === undefined ? gapTo(claim, figures) : undefined;
  return gap === undefined ? undefined : percentFigure(gap);
}

/** The goal's own figure: "cost 37", "12 hubs", "demand 480 served" or "range 1.48 km". */
export function describeFigures(instance: Instance, { cost, hubs, servedDemand, largestRadius }: Figures): string {
  if (instance.goal === "fewestHubs") return count(hubs, "hub");
  if (instance.goal === "mostDemand") return `demand ${figure(servedDemand)} served`;
  return instance.goal === "leastRange" ? `range ${lengthFigure(instance, largestRadius, 6)}` : `cost ${figure(cost)}`;
}

/** "cost 3,330,033; no layout costs less than 3,316,545; gap at most 0.41%", or the like for its goal. */
export function describeGap(instance: Instance, proved: Figures & Claim): string {
  const gap = claimedGap(proved, proved);
  const end = provesOptimal(instance, proved, proved)
    ? ", so this layout is optimal"
    : gap
    ? `; gap at most ${gap}`
    : proved.leastHubs === proved.hubs
    ? ", so these are the fewest"
    : "";
  return `${describeFigures(instance, proved)}; ${describeClaim(instance, proved)}${end}`;
}

/** The lines that a certificate adds to the judge's report. */
export function describeRuling(instance: Instance, verdict: Verdict, ruling: Ruling): string {
  if (!ruling.holds) return `Refused: ${ruling.reason}\n`;
  const figures = verdict.feasible && { ...verdict, cost: Number(verdict.cost), hubs: verdict.hubs.length };
  const isOptimal = figures && provesOptimal(instance, ruling, figures);
  const optimal = isOptimal ? row("Gap", "none, so the layout is optimal") : undefined;
  if (ruling.leastHubs !== undefined) {
    return row("Lower bound", `at least ${count(ruling.leastHubs, "hub")}`) + (optimal ?? "");
  }
  const bound = isCovering(instance)
    ? row("Proved", describeClaim(instance, ruling, DIGITS))
    : row("Lower bound", boundFigure(ruling.lowerBound, DIGITS));
  return bound + (optimal ?? (figures ? row("Gap", `at most ${claimedGap(ruling, figures)}`) : ""));
}
