/** The entry of the one-file bundle: a contest file in, a layout out, under Deno or Node. */

import process from "node:process";
import { readInstance } from "../formats/contest/instance.ts";
import { writeLayout } from "../formats/contest/layout.ts";
import { solveContest } from "../solver/contest.ts";
import { complain, UsageError } from "./errors.ts";
import { print } from "./io/print.ts";
import { notify } from "./io/streams.ts";
import { readSettings, searchFlags } from "./search/settings.ts";
import { deadline, Stopwatch } from "./stopwatch.ts";
import { Arguments } from "./usage/arguments.ts";

try {
  const args = new Arguments(process.argv.slice(2), searchFlags());
  const settings = readSettings(args);
  if (args.operands.length > 0 || process.stdin.isTTY) throw new UsageError("Give the instance on standard input");
  const stopwatch = new Stopwatch();
  const instance = await readInstance(stopwatch.excusing(process.stdin));
  const timeLimit = deadline(settings.timeLimit, 0);
  print(writeLayout(solveContest(instance, { ...settings, timeLimit }, () => stopwatch.charged(), notify)));
} catch (error) {
  process.exitCode = complain(error);
}
