import { readingRecordOf } from "../../formats/given.ts";
import { askWithLayout } from "../../planner/judging.ts";
import { SUCCESS } from "../errors.ts";
import { inputsOf, QUESTION_FLAGS, READING_FLAGS, REMEMBERED, requestOf } from "../io/input.ts";
import { checkedOutputs, outputFlags, readOutputs, writerFor } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import type { Command } from "../usage/command.ts";
import { flagsFor } from "../usage/settings.ts";

export const plotCommand: Command = {
  name: "plot",
  summary: "Draw any layout as SVG, or write it in another format",
  operands: ["INPUT", "LAYOUT"],
  flags: {
    "The result": { ...outputFlags("svg"), ...flagsFor(["backdrop"]) },
    [REMEMBERED]: QUESTION_FLAGS,
    "The table": READING_FLAGS,
  },
  example: "plot sites.csv plan.json --output map.svg",
  async run(args) {
    askForAccess(inputsOf(args), args.all("output"));
    const wanted = readOutputs(args);
    const { instance, layout, given } = await askWithLayout({ ...requestOf(args, wanted), onlyLooks: true });
    const write = await writerFor(checkedOutputs(wanted, instance, "svg"), instance, args);
    await write({ instance, layout: layout!, settings: readingRecordOf(given) });
    return SUCCESS;
  },
};
