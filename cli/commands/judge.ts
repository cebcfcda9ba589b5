import { readLayoutWith } from "../../formats/layout.ts";
import { describeVerdict } from "../../formats/results/summary.ts";
import { InfeasibleError } from "../../model/errors.ts";
import { INFEASIBLE, SUCCESS } from "../errors.ts";
import { bytesOf } from "../io/files.ts";
import { INPUT_FLAGS, loadInstance, notify } from "../io/input.ts";
import { askForAccess } from "../io/permissions.ts";
import { print } from "../io/print.ts";
import { loadJudge } from "../judging.ts";
import type { Arguments } from "../usage/arguments.ts";
import type { Command } from "../usage/command.ts";

export const judgeCommand: Command = {
  name: "judge",
  summary: "Check a layout, and print its cost and score",
  operands: ["INPUT", "LAYOUT"],
  flags: { json: { help: "print the verdict as JSON, with exact decimal figures" }, ...INPUT_FLAGS },
  example: "judge in.txt out.txt --json",
  run,
};

async function run(args: Arguments): Promise<number> {
  askForAccess(args.operands);
  const instance = await loadInstance(args);
  const { judge, reject } = await loadJudge();
  const reading = readLayoutWith(bytesOf(args.operands[1]), instance, notify);
  const verdict = await reading.then((layout) => judge(instance, layout), (error) => {
    if (error instanceof InfeasibleError) return reject(instance, error.message);
    throw error;
  });
  const { feasible, cost, baselineCost, score, reason } = verdict;
  if (args.has("json")) print(`${JSON.stringify({ feasible, cost, baselineCost, score, reason })}\n`);
  else print(describeVerdict(instance, verdict));
  return feasible ? SUCCESS : INFEASIBLE;
}
