import { describeRuling, describeVerdict } from "../../formats/results/summary.ts";
import { claimIn, gapTo } from "../../model/claim.ts";
import { goalOf } from "../../model/goals/goals.ts";
import { figuresIn, serviceIn } from "../../model/result.ts";
import { unitOf } from "../../model/units.ts";
import { check, type Checked } from "../../planner/judging.ts";
import { INFEASIBLE, SUCCESS } from "../errors.ts";
import { bytesOf } from "../io/files.ts";
import { inputsOf, QUESTION_FLAGS, READING_FLAGS, REMEMBERED, requestOf } from "../io/input.ts";
import { askForAccess } from "../io/permissions.ts";
import { print } from "../io/print.ts";
import { showRemembered } from "../search/progress.ts";
import type { Arguments } from "../usage/arguments.ts";
import type { Command } from "../usage/command.ts";

const NO_SERVICE = { servedDemand: null, servedShare: null, largestRadius: null, meanDistance: null, newHubs: null };

export const judgeCommand: Command = {
  name: "judge",
  summary: "Check a layout, and print its figures",
  operands: ["INPUT", "LAYOUT"],
  flags: {
    "The result": {
      certificate: {
        value: "FILE",
        help: "also check this certificate from bound, and print the gap",
        brief: "also check a proof, and print the gap",
      },
      json: { help: "print the verdict as JSON, with exact decimal figures", brief: "print the verdict as JSON" },
    },
    [REMEMBERED]: QUESTION_FLAGS,
    "The table": READING_FLAGS,
  },
  example: "judge sites.csv plan.json",
  run,
};

async function run(args: Arguments): Promise<number> {
  const proofPath = args.text("certificate");
  askForAccess([...inputsOf(args), ...args.all("certificate")]);
  const checked = await check(requestOf(args), proofPath === undefined ? undefined : bytesOf(proofPath));
  const { instance, verdict, ruling } = checked;
  if (Deno.stderr.isTerminal()) showRemembered(checked);
  if (args.has("json")) print(`${JSON.stringify(findings(checked))}\n`);
  else print(describeVerdict(instance, verdict) + (ruling ? describeRuling(instance, verdict, ruling) : ""));
  return verdict.feasible && ruling?.holds !== false ? SUCCESS : INFEASIBLE;
}

function findings({ instance, verdict, ruling }: Checked): object {
  const { feasible, cost, baselineCost, score, reason } = verdict;
  const service = verdict.feasible ? serviceIn(verdict) : NO_SERVICE;
  const found = { feasible, cost, baselineCost, score, reason, ...service, unit: unitOf(instance) };
  if (!ruling) return found;
  const claim = ruling.holds ? claimIn(instance, ruling) : { [goalOf(instance).bound]: null };
  const gap = verdict.feasible && ruling.holds ? gapTo(instance, ruling, figuresIn(verdict)) : null;
  return { ...found, reason: reason ?? ruling.reason, ...claim, gap };
}
