/** Results in words, for people. */

import type { Instance } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import type { Verdict } from "../../model/result.ts";
import { count, figure } from "../../model/wording.ts";

/** Digits of each figure in the report. */
const DIGITS = 12;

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

/** The judge's report, in lines. */
export function describeVerdict(instance: Instance, verdict: Verdict): string {
  const row = (label: string, value: string): string => `${label.padEnd(15)}${figure(value, DIGITS)}\n`;
  const comparison = row("Baseline cost", verdict.baselineCost) + row("Score", verdict.score);
  if (!verdict.feasible) return `Infeasible: ${verdict.reason}\n${comparison}`;
  const { cost, parts, hubs } = verdict;
  const used = hubs.filter((hub) => hub.sensors > 0).length;
  return `Feasible\n${row("Cost", cost)}` +
    row("  fixed", parts.fixed) + row("  radius", parts.radius) + row("  load", parts.load) +
    `${comparison}Hubs used      ${used} of ${instance.maxHubs}\n`;
}
