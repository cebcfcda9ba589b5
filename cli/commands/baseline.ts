import { SUCCESS } from "../errors.ts";
import { INPUT_FLAGS, loadInstance } from "../io/input.ts";
import { checkOutputs, outputFlags, readOutputs, writerFor } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import { loadJudge } from "../judging.ts";
import type { Command } from "../usage/command.ts";

export const baselineCommand: Command = {
  name: "baseline",
  summary: "Print the baseline layout, which scores 500,000",
  operands: ["[INPUT]"],
  flags: { ...outputFlags("text"), ...INPUT_FLAGS },
  example: "baseline in.txt --output baseline.svg",
  async run(args) {
    askForAccess(args.operands, args.all("output"));
    const outputs = readOutputs(args, "text");
    const instance = await loadInstance(args, outputs);
    checkOutputs(outputs, instance);
    const write = await writerFor(outputs, instance, args);
    const { baseline } = await loadJudge();
    await write({ instance, layout: baseline(instance) });
    return SUCCESS;
  },
};
