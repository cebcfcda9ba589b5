import { describeSearch, gapFigure } from "../../formats/results/summary.ts";
import { count, figure } from "../../model/wording.ts";
import type { Progress, Solution } from "../../solver/options.ts";
import { tell } from "../io/streams.ts";

const BAR_WIDTH = 24;

function paint(code: number, text: string): string {
  return Deno.noColor ? text : `\x1b[${code}m${text}\x1b[0m`;
}

export function showProgress({ fraction, cost, hubs, lowerBound }: Progress & { readonly lowerBound?: number }): void {
  const done = Math.round(BAR_WIDTH * fraction);
  const percent = `${Math.round(100 * fraction)}%`.padStart(4);
  const bar = paint(36, "█".repeat(done)) + paint(2, "░".repeat(BAR_WIDTH - done));
  const best = cost < Infinity ? `best cost ${figure(cost)}, ${count(hubs, "hub")}` : "no layout yet";
  const state = lowerBound ? `gap at most ${gapFigure(cost, lowerBound)}` : best;
  redraw(`${bar} ${percent}  ${state}`);
}

export function clearProgress(): void {
  redraw("");
}

let drawn = 0;

/** Overwrites the bar's line with spaces, which needs no escape code. */
function redraw(line: string): void {
  tell(`\r${" ".repeat(drawn)}\r${line}`);
  drawn = line === "" ? 0 : BAR_WIDTH + 45;
}

export function showSummary(solution: Solution, seconds: number, stopped: boolean): void {
  const { headline, details } = describeSearch({ ...solution, seconds, stopped });
  tell(`${paint(1, headline)} ${details}\n`);
}
