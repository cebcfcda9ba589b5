import { describeCandidates } from "../../formats/results/service.ts";
import { claimedGap, describeFigures, describeSearch } from "../../formats/results/summary.ts";
import { type Instance, isCovering } from "../../model/instance.ts";
import type { Claim } from "../../model/result.ts";
import { count } from "../../model/wording.ts";
import type { Progress, Solution } from "../../solver/options.ts";
import { tell } from "../io/streams.ts";

const BAR_WIDTH = 24;

function paint(code: number, text: string): string {
  return Deno.noColor ? text : `\x1b[${code}m${text}\x1b[0m`;
}

export function showProgress(instance: Instance, progress: Progress & Claim): void {
  const { fraction, cost, hubs, lowerBound, mostDemand, leastRange } = progress;
  const beside = instance.goal === "fewestHubs" ? "" : `, ${count(hubs, "hub")}`;
  const best = cost < Infinity
    ? `best${isCovering(instance) ? ":" : ""} ${describeFigures(instance, progress)}${beside}`
    : "no layout yet";
  const state = lowerBound || mostDemand || leastRange ? `gap at most ${claimedGap(progress, progress)}` : best;
  showBar(fraction, state);
}

export function showBar(fraction: number, state: string): void {
  const done = Math.round(BAR_WIDTH * fraction);
  const percent = `${Math.round(100 * fraction)}%`.padStart(4);
  const bar = paint(36, "█".repeat(done)) + paint(2, "░".repeat(BAR_WIDTH - done));
  redraw(`${bar} ${percent}  ${state}`);
}

export function clearProgress(): void {
  redraw("");
}

let drawn = 0;

/** Overwrites the bar's line with spaces, which needs no escape code. */
function redraw(line: string): void {
  tell(`\r${" ".repeat(drawn)}\r${line}`);
  drawn = line === "" ? 0 : BAR_WIDTH + 55;
}

export function showSummary(instance: Instance, solution: Solution, seconds: number, stopped: boolean): void {
  const { headline, details } = describeSearch(instance, { ...solution, seconds, stopped });
  tell(`${paint(1, headline)} ${details}\n`);
  const places = describeCandidates(instance, solution.hubs);
  if (places) tell(`${places}\n`);
}
