/** What the command says of a search, and of the judge's findings. */

import { describeCandidate, rowOf } from "../../model/candidates.ts";
import { existingAmong } from "../../model/existing.ts";
import { goalOf, hubCountFor, isPlain } from "../../model/goals/goals.ts";
import type { Figures } from "../../model/goals/names.ts";
import { type Instance, totalDemandOf } from "../../model/instance.ts";
import type { Hub, Layout } from "../../model/layout.ts";
import { hasLengths } from "../../model/reach.ts";
import { type Feasible, figuresIn, isCounted, type Ruling, type Verdict } from "../../model/result.ts";
import { lengthFigure } from "../../model/units.ts";
import { count, figure, series, shareFigure } from "../../model/wording.ts";
import { describeService, type Told } from "./answer.ts";
import { findingOf } from "./finding.ts";

/** Digits of each figure in the judge's report. */
const DIGITS = 12;
/** The candidates that a sentence names. */
const MOST_NAMED = 20;

/** What is known of a search that has ended. */
export interface Searched extends Layout, Omit<Figures, "hubs"> {
  readonly optimal: boolean;
  readonly seconds: number;
  /** Whether the user ended it. */
  readonly stopped: boolean;
}

/** Two parts: "Cost 37", and "with 2 hubs for 6 sites, in 0.1 s, proved optimal". A cover is told by its service. */
export function describeSearch(instance: Instance, searched: Searched): { headline: string; details: string } {
  const { cost, hubs, assignment } = searched;
  const ending = describeEnding(searched);
  if (!goalOf(instance).weighsCosts) {
    return { headline: describeService(instance, toldOf(instance, searched)), details: `(${ending})` };
  }
  const layout = `${count(hubs.length, "hub")} for ${count(assignment.length, "site")}`;
  return { headline: `Cost ${figure(cost)}`, details: `with ${layout}, ${ending}` };
}

export function describeEnding({ optimal, seconds, stopped }: Searched): string {
  return `in ${seconds.toFixed(1)} s${optimal ? ", proved optimal" : stopped ? ", stopped early" : ""}`;
}

function toldOf(
  instance: Instance,
  { hubs, assignment, cost, servedDemand, largestRadius, meanDistance }: Searched,
): Told {
  const sites = new Int32Array(hubs.length + 1);
  for (let site = 0; site < assignment.length; site++) sites[assignment[site]]++;
  const total = totalDemandOf(instance);
  const uses = existingAmong(instance, hubs).map((existing, hub) => ({
    sensors: sites[hub + 1],
    existing: Boolean(existing),
    backup: (instance.redundancy ?? 1) > 1 && sites[hub + 1] === 0 && sites[0] < assignment.length,
  }));
  const servedShare = sites[0] === 0 || servedDemand >= total ? 1 : servedDemand / total;
  return { hubs: uses, cost, largestRadius, meanDistance, servedShare };
}

/** 'On the candidates "School" (row 2) and row 5', or nothing if there are none. */
export function describeCandidates({ candidates = [] }: Instance, hubs: readonly Hub[]): string | undefined {
  const rows = hubs.flatMap(({ candidateRow }) => candidateRow ?? []);
  const named = rows.slice(0, MOST_NAMED).map((row) =>
    describeCandidate(row, candidates.find((_, index) => rowOf(candidates, index) === row)?.name)
  );
  return rows.length > 0
    ? `On the candidate${rows.length > 1 ? "s" : ""} ${series(named, MOST_NAMED, rows.length)}`
    : undefined;
}

/** The judge's report, in lines. The baseline and the score are in it only where they mean something. */
export function describeVerdict(instance: Instance, verdict: Verdict): string {
  const comparison = isPlain(instance)
    ? row("Baseline cost", figure(verdict.baselineCost, DIGITS)) + row("Score", figure(verdict.score, DIGITS))
    : "";
  if (!verdict.feasible) return `Infeasible: ${verdict.reason}\n${comparison}`;
  const { cost, parts } = verdict;
  const hubs = verdict.hubs.filter(isCounted);
  const existing = instance.existing?.length ? `, ${instance.existing.length} of them existing` : "";
  const places = describeCandidates(instance, hubs)?.concat("\n") ?? "";
  if (!goalOf(instance).weighsCosts) {
    return `Feasible: ${describeService(instance, verdict)}\n${serviceRows(instance, verdict)}${places}`;
  }
  const isOpen = instance.maxHubs === hubCountFor(goalOf(instance), Boolean(instance.candidates)).most;
  const costs = Object.entries(parts).map(([part, value]) => row(`  ${part}`, figure(value, DIGITS))).join("");
  return `Feasible\n${row("Cost", figure(cost, DIGITS))}${costs}${comparison}` +
    row("Hubs used", `${hubs.length}${isOpen ? "" : ` of ${instance.maxHubs}`}${existing}`) + places;
}

function row(label: string, value: string): string {
  return `${label.padEnd(15)}${value}\n`;
}

function serviceRows(instance: Instance, verdict: Feasible): string {
  const { servedDemand, servedShare, largestRadius, meanDistance, cost, hubs } = verdict;
  const sites = hubs.reduce((sum, { sensors }) => sum + sensors, 0);
  const [share, served] = [`(${shareFigure(servedShare)})`, `${figure(sites)} of ${figure(instance.x.length)}`];
  const lengths = row("Largest radius", lengthFigure(instance, largestRadius, DIGITS)) +
    row("Mean distance", lengthFigure(instance, meanDistance, DIGITS));
  return (instance.countsSites ? "" : row("Served demand", `${figure(servedDemand, DIGITS)} ${share}`)) +
    row("Served sites", instance.countsSites ? `${served} ${share}` : served) +
    (hasLengths(instance) ? lengths : "") + row("Cost", figure(cost, DIGITS));
}

/** The lines that a certificate adds to the judge's report. */
export function describeRuling(instance: Instance, verdict: Verdict, ruling: Ruling): string {
  if (!ruling.holds) return `Refused: ${ruling.reason}\n`;
  const { words, bound } = goalOf(instance);
  const finding = verdict.feasible ? findingOf(instance, figuresIn(verdict), ruling, DIGITS) : undefined;
  const proved = words.lowerBound
    ? row("Lower bound", words.lowerBound(ruling[bound]!, DIGITS))
    : row("Proved", finding?.bound ?? words.bound(ruling[bound]!, instance, DIGITS));
  const among = ruling.among && (words.lowerBound || !finding) ? row("With hubs on", ruling.among) : "";
  if (!finding) return proved + among;
  return proved + among + row("Gap", finding.isMet ? `none, so ${finding.gap}` : finding.gap.replace(/^gap /, ""));
}
