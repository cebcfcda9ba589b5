/** Results in words, for people. */

import type { Instance } from "../../model/instance.ts";
import { gapOf, type Layout } from "../../model/layout.ts";
import type { HubFigures, Ruling, Verdict } from "../../model/result.ts";
import { count, figure } from "../../model/wording.ts";

/** Digits of each figure in the report. */
const DIGITS = 12;
/** A smaller gap, in percent, is shown as this: it is where a proof stops. */
const LEAST_PERCENT = 0.0001;

/** What is known of a search that has ended. */
interface Outcome extends Layout {
  readonly cost: number;
  readonly optimal: boolean;
  readonly seconds: number;
  /** Whether the user ended it. */
  readonly stopped: boolean;
}

/** One sentence in two parts: "Cost 37", and "with 2 hubs for 6 sensors, in 0.1 s, proved optimal". */
export function describeSearch(outcome: Outcome): { headline: string; details: string } {
  const { cost, hubs, assignment, optimal, seconds, stopped } = outcome;
  const remark = optimal ? ", proved optimal" : stopped ? ", stopped early" : "";
  const layout = `${count(hubs.length, "hub")} for ${count(assignment.length, "sensor")}`;
  return { headline: `Cost ${figure(cost)}`, details: `with ${layout}, in ${seconds.toFixed(1)} s${remark}` };
}

/** Whether a hub takes up one of the K. */
export function isCounted({ sensors, existing }: HubFigures): boolean {
  return sensors > 0 || existing === true;
}

/** The judge's report, in lines. */
export function describeVerdict(instance: Instance, verdict: Verdict): string {
  const row = (label: string, value: string): string => `${label.padEnd(15)}${figure(value, DIGITS)}\n`;
  const comparison = row("Baseline cost", verdict.baselineCost) + row("Score", verdict.score);
  if (!verdict.feasible) return `Infeasible: ${verdict.reason}\n${comparison}`;
  const { cost, parts, hubs } = verdict;
  const used = hubs.filter(isCounted).length;
  const existing = instance.existing?.length ? `, ${instance.existing.length} of them existing` : "";
  return `Feasible\n${row("Cost", cost)}` +
    row("  fixed", parts.fixed) + row("  radius", parts.radius) + row("  load", parts.load) +
    `${comparison}Hubs used      ${used} of ${instance.maxHubs}${existing}\n`;
}

/** A lower bound to `digits` digits, rounded down so that it stays true. */
export function boundFigure(lowerBound: number, digits: number = 6): string {
  if (lowerBound === 0) return "0";
  const power = Math.floor(Math.log10(lowerBound)) + 1 - digits;
  // A figure keeps all of its whole part, until it takes an exponent.
  const unit = 10 ** (lowerBound < 1e15 ? Math.min(0, power) : power);
  return figure(Math.floor(lowerBound / unit) * unit, digits);
}

/** A gap in percent, rounded up to two digits, or to a tenth from 10% on. */
export function gapFigure(cost: number, lowerBound: number): string {
  const percent = 100 * gapOf(cost, lowerBound);
  if (percent <= LEAST_PERCENT) return `${percent === 0 ? 0 : LEAST_PERCENT}%`;
  const decimals = Math.max(1, 1 - Math.floor(Math.log10(percent)));
  return `${Number((Math.ceil(percent * 10 ** decimals) / 10 ** decimals).toFixed(decimals))}%`;
}

export function describeLeastHubs(leastHubs: number): string {
  return `every layout needs at least ${count(leastHubs, "hub")}`;
}

/** "cost 3,330,033; no layout costs less than 3,316,545; gap at most 0.41%", or the like for the fewest hubs. */
export function describeGap(
  { cost, hubs, lowerBound, leastHubs }: { cost: number; hubs: number; lowerBound: number; leastHubs?: number },
): string {
  if (leastHubs !== undefined) {
    return `${count(hubs, "hub")}; ${describeLeastHubs(leastHubs)}${
      leastHubs === hubs ? ", so these are the fewest" : ""
    }`;
  }
  const bound = `no layout costs less than ${boundFigure(lowerBound)}`;
  return `cost ${figure(cost)}; ${bound}; gap at most ${gapFigure(cost, lowerBound)}`;
}

/** The lines that a certificate adds to the judge's report. */
export function describeRuling(verdict: Verdict, ruling: Ruling): string {
  if (!ruling.holds) return `Refused: ${ruling.reason}\n`;
  if (ruling.leastHubs !== undefined) return `Lower bound    at least ${count(ruling.leastHubs, "hub")}\n`;
  const gap = verdict.feasible ? `Gap            at most ${gapFigure(Number(verdict.cost), ruling.lowerBound)}\n` : "";
  return `Lower bound    ${boundFigure(ruling.lowerBound, DIGITS)}\n${gap}`;
}
