import { InfeasibleError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import type { Verdict } from "../../model/result.ts";
import { figure } from "../../model/wording.ts";
import { INFEASIBLE, SUCCESS } from "../errors.ts";
import { print } from "../io/files.ts";
import { INPUT_FLAGS, loadInstance, loadLayout } from "../io/input.ts";
import type { Arguments, Command } from "../usage/command.ts";

/** Digits of each figure in the report for people. */
const DIGITS = 12;

export const judgeCommand: Command = {
  name: "judge",
  summary: "Check a layout, and print its cost and score",
  operands: ["INPUT", "LAYOUT"],
  flags: { json: { help: "print the verdict as JSON, with exact decimal figures" }, ...INPUT_FLAGS },
  example: "judge in.txt out.txt --json",
  run,
};

async function run(args: Arguments): Promise<number> {
  const instance = await loadInstance(args);
  const { judge, reject } = await import("../../judge/judge.ts");
  const verdict = await loadLayout(args.operands[1], instance).then((layout) => judge(instance, layout), (error) => {
    if (error instanceof InfeasibleError) return reject(instance, error.message);
    throw error;
  });
  const { feasible, cost, baselineCost, score, reason } = verdict;
  if (args.has("json")) print(`${JSON.stringify({ feasible, cost, baselineCost, score, reason })}\n`);
  else print(describe(instance, verdict));
  return feasible ? SUCCESS : INFEASIBLE;
}

function describe(instance: Instance, verdict: Verdict): string {
  const row = (label: string, value: string): string => `${label.padEnd(15)}${figure(value, DIGITS)}\n`;
  const comparison = row("Baseline cost", verdict.baselineCost) + row("Score", verdict.score);
  if (!verdict.feasible) return `Infeasible: ${verdict.reason}\n${comparison}`;
  const { cost, parts, hubs } = verdict;
  const used = hubs.filter((hub) => hub.sensors > 0).length;
  return `Feasible\n${row("Cost", cost)}` +
    row("  fixed", parts.fixed) + row("  radius", parts.radius) + row("  load", parts.load) +
    `${comparison}Hubs used      ${used} of ${instance.maxHubs}\n`;
}
