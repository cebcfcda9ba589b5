import { describeQuestion } from "../../formats/results/question.ts";
import { findingOf } from "../../formats/results/finding.ts";
import { describeCandidates, describeEnding, describeSearch, type Searched } from "../../formats/results/summary.ts";
import { figureOf, goalOf } from "../../model/goals/goals.ts";
import type { Claim } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { unitOf } from "../../model/units.ts";
import { count } from "../../model/wording.ts";
import type { Asked } from "../../planner/instance.ts";
import type { Progress } from "../../planner/search.ts";
import { tell } from "../io/streams.ts";

const BAR_WIDTH = 24;

function paint(code: number, text: string): string {
  return Deno.noColor ? text : `\x1b[${code}m${text}\x1b[0m`;
}

export function showProgress(instance: Instance, progress: Progress & Claim): void {
  const goal = goalOf(instance);
  const figures = new Set([
    goal.words.phrase(figureOf(goal, progress), unitOf(instance), instance.countsSites),
    count(progress.hubs, "hub"),
  ]);
  const best = progress.cost < Infinity ? `best: ${[...figures].join(", ")}` : "no layout yet";
  showBar(progress.fraction, findingOf(instance, progress, progress)?.gap ?? best);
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

/** Where the plan itself was shown `inWords`, only its time is left to tell. */
export function showSummary(instance: Instance, searched: Searched, inWords: boolean): void {
  if (inWords) {
    return tell(`Found ${describeEnding(searched)}. To keep a plan, add -o plan.json, or -o map.svg for a map\n`);
  }
  const { headline, details } = describeSearch(instance, searched);
  tell(`${paint(1, headline)} ${details}\n`);
  const places = describeCandidates(instance, searched.hubs);
  if (places) tell(`${places}\n`);
}

/** Tells a question that the user has not typed. */
export function showRemembered({ instance, isRemembered }: Asked): void {
  if (!isRemembered) return;
  tell(`${paint(2, `The plan asks: ${describeQuestion(instance)}`)}\n`);
}
