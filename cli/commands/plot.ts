import { SUCCESS } from "../errors.ts";
import { INPUT_FLAGS, inputsOf, LIMIT_FLAGS, loadInstance, loadLayout } from "../io/input.ts";
import { checkOutputs, outputFlags, readOutputs, writerFor } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import { refuseInfeasible } from "../judging.ts";
import type { Command } from "../usage/command.ts";
import { flagsFor } from "../usage/settings.ts";

export const plotCommand: Command = {
  name: "plot",
  summary: "Draw any layout as SVG, or write it in another format",
  operands: ["INPUT", "LAYOUT"],
  flags: { ...outputFlags("svg"), ...flagsFor(["backdrop"]), ...LIMIT_FLAGS, ...INPUT_FLAGS },
  example: "plot in.txt out.txt --output map.svg",
  async run(args) {
    askForAccess(inputsOf(args), args.all("output"));
    const outputs = readOutputs(args, "svg");
    const instance = await loadInstance(args, outputs);
    const layout = await loadLayout(args.operands[1], instance);
    await refuseInfeasible(instance, layout);
    checkOutputs(outputs, instance);
    const write = await writerFor(outputs, instance, args);
    await write({ instance, layout });
    return SUCCESS;
  },
};
