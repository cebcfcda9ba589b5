import { recordOf } from "../../formats/given.ts";
import { FORMAT_TABLE } from "../../formats/output.ts";
import { noneIfNoLayout } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { SETTING_NAMES, SETTINGS } from "../../model/settings.ts";
import type { BoundOptions } from "../../solver/bound.ts";
import { DEFAULT_TIME_LIMIT, type Settings } from "../../solver/options.ts";
import { solveOnClock } from "../../solver/solve.ts";
import { SUCCESS, UsageError } from "../errors.ts";
import { INPUT_FLAGS, inputsOf, LIMIT_FLAGS, loadInstance, loadPlan } from "../io/input.ts";
import { checkBeside, checkOutputs, type Output, outputFlags, readOutputs, writerFor } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import { notify } from "../io/streams.ts";
import { withAdvice } from "../search/advice.ts";
import { catchInterrupt } from "../search/interrupt.ts";
import type { Proved } from "../search/proving.ts";
import { readSettings, searchFlags } from "../search/settings.ts";
import { solveInThreads, workerSources } from "../search/threads.ts";
import { writingTime } from "../search/writing_time.ts";
import { deadline, Stopwatch } from "../stopwatch.ts";
import type { Arguments } from "../usage/arguments.ts";
import type { Command } from "../usage/command.ts";
import { flagsFor, readGiven } from "../usage/settings.ts";

/** A large workbook or GIS file alone can take all of the default time limit. The search then still gets this many seconds. */
const LEAST_SEARCH = 2;

export const solveCommand: Command = {
  name: "solve",
  summary: "Find the best layout for a goal",
  operands: ["[INPUT]"],
  flags: {
    ...searchFlags(),
    ...flagsFor(["start", "threads", "prove", "curve"], { threads: 1 }),
    certificate: { value: "FILE", help: "with --prove, write the certificate to FILE" },
    quiet: { short: "q", help: "show no progress and no summary" },
    ...outputFlags("text"),
    ...flagsFor(["backdrop"]),
    ...LIMIT_FLAGS,
    ...INPUT_FLAGS,
  },
  example: "solve sites.csv --max-radius 5 --max-load 2000 --existing masts.csv -o plan.json -o map.svg",
  run,
};

async function run(args: Arguments): Promise<number> {
  const stopwatch = new Stopwatch();
  const settings = readSettings(args);
  const threads = args.number("threads", SETTINGS.threads.rule) ?? 1;
  const proofPaths = args.all("certificate");
  if (proofPaths.length > 0 && !args.has("prove")) throw new UsageError("--certificate needs --prove SECONDS");
  const startPath = args.text("start");
  const inputs = [...inputsOf(args), ...args.all("start"), ...threads > 1 ? workerSources() : []];
  stopwatch.excuse(() => askForAccess(inputs, [...args.all("output"), ...proofPaths]));
  const outputs = readOutputs(args, "text");
  const { proofTime, curveTime } = readStudies(args, outputs);
  const instance = await loadInstance(args, outputs, stopwatch);
  const start = startPath === undefined ? undefined : await loadPlan(startPath, instance, stopwatch);
  checkOutputs(outputs, instance);
  for (const path of proofPaths) checkBeside(path, outputs);
  const write = await writerFor(outputs, instance, args);
  const terminal = Deno.stderr.isTerminal() && !args.has("quiet") ? await import("../search/progress.ts") : undefined;

  const { signal, release } = catchInterrupt();
  const writing = writingTime(instance, outputs);
  const end = deadline(settings.timeLimit, writing.fixed);
  const isSlow = /\.(xls[xm]|km[lz]|gpx|gpkg|shp|zip)$/i.test(args.operands[0] ?? "") ||
    outputs.some(({ format }) => FORMAT_TABLE[format].givesCellsBack);
  const mayRunOver = isSlow && !args.has("time-limit");
  const timeLimit = mayRunOver ? Math.max(end, stopwatch.charged() + LEAST_SEARCH) : end;
  const options = {
    ...settings,
    timeLimit,
    start,
    signal,
    onNotice: notify,
    timePerFurtherHub: writing.perFurtherHub,
    onProgress: terminal?.showProgress.bind(null, instance),
  };
  // Several threads spend CPU time faster than the wall clock runs, by design.
  const search = threads === 1
    ? solveOnClock(instance, options, () => stopwatch.charged())
    : solveInThreads(instance, options, () => stopwatch.wall(), threads);
  const solution = await search.catch(withAdvice(instance)).finally(() => terminal?.clearProgress());
  const searched = { seconds: stopwatch.wall(), stopped: signal.aborted };

  const proved = proofTime === undefined ? undefined : await prove(instance, proofTime, stopwatch, args.has("quiet"), {
    ...settings,
    layout: solution,
    signal,
  });

  const curve = !curveTime ? undefined : await (await import("../../solver/curve.ts")).curveAround(
    instance,
    solution.hubs.length,
    { ...limitsFor(curveTime, settings, stopwatch), signal, known: solution },
    () => stopwatch.wall(),
  ).catch(noneIfNoLayout);

  const recorded = recordOf({ timeLimit: String(settings.timeLimit), ...readGiven(args, SETTING_NAMES) });
  const result = { instance, layout: solution, optimal: solution.optimal, seed: settings.seed, settings: recorded };
  const certificates = proved ? proofPaths.map((path) => ({ path, content: proved.certificateText() })) : [];
  await write({ ...result, curve, ...proved?.claim, ...proved?.isOptimal && { optimal: true } }, release, certificates);
  terminal?.showSummary(instance, solution, searched.seconds, searched.stopped);
  proved?.tellSummary();
  return SUCCESS;
}

/** The seconds for the proof and the curve. A report has both, unless the run must keep to a given time limit. */
function readStudies(args: Arguments, outputs: readonly Output[]): { proofTime?: number; curveTime?: number } {
  const hasReport = outputs.some(({ format }) => format === "html");
  if (args.has("curve") && !hasReport) {
    throw new UsageError('--curve needs a report, as -o plan.html. The command "curve" writes a curve alone');
  }
  const usual = hasReport && !args.has("time-limit") ? DEFAULT_TIME_LIMIT : undefined;
  return {
    proofTime: args.number("prove", SETTINGS.prove.rule) ?? usual,
    curveTime: args.number("curve", SETTINGS.curve.rule) ?? usual,
  };
}

/** What follows the search gets as many iterations a second as that. */
function limitsFor(seconds: number, { seed, iterations }: BoundOptions, stopwatch: Stopwatch): Partial<Settings> {
  const work = iterations && Math.floor(iterations * seconds / DEFAULT_TIME_LIMIT);
  return { seed, timeLimit: stopwatch.wall() + seconds, iterations: work };
}

async function prove(
  instance: Instance,
  seconds: number,
  stopwatch: Stopwatch,
  isQuiet: boolean,
  search: BoundOptions,
): Promise<Proved> {
  const { proveBound } = await import("../search/proving.ts");
  const options = { ...search, ...limitsFor(seconds, search, stopwatch) };
  return await proveBound(instance, options, () => stopwatch.wall(), isQuiet);
}
