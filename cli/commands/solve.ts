import { DEFAULT_TIME_LIMIT, secondsOf } from "../../model/search_settings.ts";
import { type Given, SETTING_NAMES } from "../../model/settings.ts";
import { withAdvice } from "../../planner/advice.ts";
import { askWithStart, findPlan } from "../../planner/search.ts";
import { writingTime } from "../../planner/writing_time.ts";
import { SUCCESS, UsageError } from "../errors.ts";
import { inputsOf, QUESTION_FLAGS, READING_FLAGS, requestOf } from "../io/input.ts";
import {
  checkBeside,
  checkedOutputs,
  layoutFormatFor,
  type Output,
  outputFlags,
  readOutputs,
  writerFor,
} from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import { notify } from "../io/streams.ts";
import { catchInterrupt } from "../search/interrupt.ts";
import { searchFlags } from "../search/settings.ts";
import { solveInThreads, workerSources } from "../search/threads.ts";
import { deadline, Stopwatch } from "../stopwatch.ts";
import type { Arguments } from "../usage/arguments.ts";
import type { Command } from "../usage/command.ts";
import { asFlag, flagsFor, readGiven } from "../usage/settings.ts";

/** The last step of a table's search may overrun: by this share of the seconds past so many, and at most by that. */
const OVERRUN = 0.05;
const BRIEF = 2;
const MOST_OVERRUN = 0.2;

export const solveCommand: Command = {
  name: "solve",
  summary: "Find the best plan",
  operands: ["[INPUT]"],
  flags: {
    "The question": QUESTION_FLAGS,
    "The result": {
      ...outputFlags("json on the Earth or a matrix, and else text"),
      ...flagsFor(["prove", "curve", "backdrop"]),
      certificate: { value: "FILE", help: "with --prove, write the certificate to FILE" },
      quiet: { short: "q", help: "show no progress and no summary" },
    },
    "The search": { ...searchFlags(), ...flagsFor(["start", "threads"], { threads: 1 }) },
    "The table": READING_FLAGS,
  },
  example: "solve sites.csv --hubs 8 --max-radius 2km -o plan.json -o map.svg",
  run,
};

async function run(args: Arguments): Promise<number> {
  const stopwatch = new Stopwatch();
  const given = readGiven(args, SETTING_NAMES);
  const threads = Number(given.threads ?? 1);
  const proofPaths = args.all("certificate");
  if (proofPaths.length > 0 && !args.has("prove")) throw new UsageError("--certificate needs --prove SECONDS");
  const inputs = [...inputsOf(args), ...threads > 1 ? workerSources() : []];
  stopwatch.excuse(() => askForAccess(inputs, [...args.all("output"), ...proofPaths]));
  const wanted = readOutputs(args);
  const asked = await askWithStart(requestOf(args, wanted, stopwatch, { ...studiesFor(given, wanted), ...given }));
  const { instance } = asked;
  const outputs = checkedOutputs(wanted, instance, layoutFormatFor(instance));
  const inWords = !asked.isContest && Deno.stdout.isTerminal() && !args.has("output") && !args.has("format");
  const write = await writerFor(outputs, instance, args, inWords);
  for (const path of proofPaths) checkBeside(path, outputs);
  const terminal = Deno.stderr.isTerminal() && !args.has("quiet") ? await import("../search/progress.ts") : undefined;
  terminal?.showRemembered(asked);

  const { signal, release } = catchInterrupt();
  const writing = writingTime(instance, inWords ? ["json"] : outputs.map(({ format }) => format));
  const seconds = secondsOf(given);
  const overrun = asked.isContest ? 0 : Math.min(MOST_OVERRUN, OVERRUN * Math.max(0, seconds - BRIEF));
  const end = deadline(seconds, writing.fixed + overrun);

  const wall = (): number => stopwatch.wall();
  let searched = { seconds: 0, stopped: false };
  const found = await findPlan(asked, {
    end,
    // Only a contest charges for CPU time, and several threads spend that faster than the wall clock runs, by design.
    clock: asked.isContest && threads === 1 ? () => stopwatch.charged() : wall,
    solver: threads === 1 ? undefined : (instance, options) => solveInThreads(instance, options, wall, threads),
    signal,
    timePerFurtherHub: writing.perFurtherHub,
    onNotice: notify,
    onProgress: terminal?.showProgress.bind(null, instance),
    onProofProgress: terminal?.showProgress.bind(null, instance),
    onSolved: () => searched = { seconds: wall(), stopped: signal.aborted },
  }).catch(withAdvice(instance, asFlag)).finally(() => terminal?.clearProgress());

  const { proved, optimal } = found;
  const proof = proved && await import("../search/proof.ts");
  await write(found, release, proof?.certificatesOf(proved!, proofPaths));
  terminal?.showSummary(instance, { ...found.layout, ...searched }, inWords);
  if (!args.has("quiet")) proof?.tellProof(instance, { ...proved!, optimal: optimal === true });
  return SUCCESS;
}

/** A report has a proof and a curve, unless the run must keep to a given time limit. */
function studiesFor({ curve, timeLimit }: Given, outputs: readonly Output[]): Given {
  const hasReport = outputs.some(({ format }) => format === "html");
  if (curve !== undefined && !hasReport) {
    throw new UsageError('--curve needs a report, as -o plan.html. The command "curve" writes a curve alone');
  }
  const seconds = String(DEFAULT_TIME_LIMIT);
  return hasReport && timeLimit === undefined ? { prove: seconds, curve: seconds } : {};
}
