import { readLayout } from "../../formats/layout.ts";
import { readCertificate } from "../../formats/results/certificate.ts";
import { describeRuling, describeVerdict } from "../../formats/results/summary.ts";
import { checkCertificate } from "../../judge/certificate/check.ts";
import { InfeasibleError } from "../../model/errors.ts";
import { claimIn, gapTo, type Ruling, serviceIn, type Verdict } from "../../model/result.ts";
import { INFEASIBLE, SUCCESS, UsageError } from "../errors.ts";
import { bytesOf } from "../io/files.ts";
import { INPUT_FLAGS, inputsOf, LIMIT_FLAGS, loadInstance } from "../io/input.ts";
import { isStandardInput } from "../io/paths.ts";
import { askForAccess } from "../io/permissions.ts";
import { print } from "../io/print.ts";
import { notify } from "../io/streams.ts";
import { loadJudge } from "../judging.ts";
import type { Arguments } from "../usage/arguments.ts";
import type { Command } from "../usage/command.ts";

const NO_SERVICE = { servedDemand: null, servedShare: null, largestRadius: null, meanDistance: null, newHubs: null };

export const judgeCommand: Command = {
  name: "judge",
  summary: "Check a layout, and print its figures",
  operands: ["INPUT", "LAYOUT"],
  flags: {
    certificate: { value: "FILE", help: "also check this certificate from bound, and print the layout's gap" },
    json: { help: "print the verdict as JSON, with exact decimal figures" },
    ...LIMIT_FLAGS,
    ...INPUT_FLAGS,
  },
  example: "judge in.txt out.txt --json",
  run,
};

async function run(args: Arguments): Promise<number> {
  const proofPath = args.text("certificate");
  if (proofPath !== undefined && isStandardInput(proofPath) && args.operands.some(isStandardInput)) {
    throw new UsageError("Cannot read both the certificate and another file from standard input");
  }
  askForAccess([...inputsOf(args), ...args.all("certificate")]);
  const instance = await loadInstance(args);
  const { judge, reject } = await loadJudge();
  const reading = readLayout(bytesOf(args.operands[1]), instance, notify);
  const verdict = await reading.then((layout) => judge(instance, layout), (error) => {
    if (error instanceof InfeasibleError) return reject(instance, error.message);
    throw error;
  });
  const ruling = proofPath === undefined
    ? undefined
    : checkCertificate(instance, await readCertificate(bytesOf(proofPath)));
  if (args.has("json")) print(`${JSON.stringify(findings(verdict, ruling))}\n`);
  else print(describeVerdict(instance, verdict) + (ruling ? describeRuling(instance, verdict, ruling) : ""));
  return verdict.feasible && ruling?.holds !== false ? SUCCESS : INFEASIBLE;
}

function findings(verdict: Verdict, ruling?: Ruling): object {
  const { feasible, cost, baselineCost, score, reason } = verdict;
  const found = { feasible, cost, baselineCost, score, reason, ...verdict.feasible ? serviceIn(verdict) : NO_SERVICE };
  if (!ruling) return found;
  const gap = verdict.feasible && ruling.holds ? gapTo(ruling, { ...verdict, cost: Number(cost) }) : null;
  return {
    ...found,
    reason: reason ?? ruling.reason,
    lowerBound: ruling.lowerBound,
    gap,
    ...ruling.holds && claimIn(ruling),
  };
}
