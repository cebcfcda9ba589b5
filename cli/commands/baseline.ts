import { readingRecordOf } from "../../formats/given.ts";
import { LEAST_COST } from "../../model/goals/least_cost.ts";
import { SETTING_NAMES, TERMS } from "../../model/settings.ts";
import { ask } from "../../planner/ask.ts";
import { loadJudge } from "../../planner/load_judge.ts";
import { SUCCESS } from "../errors.ts";
import { READING_FLAGS, requestOf } from "../io/input.ts";
import { checkedOutputs, layoutFormatFor, outputFlags, readOutputs, writerFor } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import type { Command } from "../usage/command.ts";
import { flagsFor, readGiven } from "../usage/settings.ts";

export const baselineCommand: Command = {
  name: "baseline",
  summary: "Print the contest's baseline, which scores 500,000",
  operands: ["[INPUT]"],
  flags: {
    "The terms": flagsFor(TERMS),
    "The result": outputFlags("json on the Earth, and else text"),
    "The table": READING_FLAGS,
  },
  example: "baseline in.txt --output baseline.svg",
  async run(args) {
    askForAccess(args.operands, args.all("output"));
    const wanted = readOutputs(args);
    const { instance, given } = await ask({
      ...requestOf(args, wanted, undefined, { ...readGiven(args, SETTING_NAMES), goal: LEAST_COST.word }),
      onlyLooks: true,
    });
    const write = await writerFor(checkedOutputs(wanted, instance, layoutFormatFor(instance)), instance, args);
    await write({ instance, layout: (await loadJudge()).baseline(instance), settings: readingRecordOf(given) });
    return SUCCESS;
  },
};
