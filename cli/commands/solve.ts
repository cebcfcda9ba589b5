import type { Instance } from "../../model/instance.ts";
import { upTo } from "../../model/rules.ts";
import type { BoundOptions } from "../../solver/bound.ts";
import { DEFAULT_TIME_LIMIT, OPTION_RULES } from "../../solver/options.ts";
import { solveOnClock } from "../../solver/solve.ts";
import { SUCCESS, UsageError } from "../errors.ts";
import { INPUT_FLAGS, loadInstance, loadLayout } from "../io/input.ts";
import { checkBeside, checkOutputs, outputFlags, readOutputs, writerFor } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import { catchInterrupt } from "../search/interrupt.ts";
import { clearProgress, showProgress, showSummary } from "../search/progress.ts";
import type { Proved } from "../search/proving.ts";
import { readSettings, searchFlags } from "../search/settings.ts";
import { solveInThreads, workerSources } from "../search/threads.ts";
import { writingTime } from "../search/writing_time.ts";
import { deadline, Stopwatch } from "../stopwatch.ts";
import type { Arguments } from "../usage/arguments.ts";
import type { Command } from "../usage/command.ts";

const MOST_THREADS = 64;
/** A large workbook alone can take all of the default time limit. The search then still gets this many seconds. */
const LEAST_SEARCH = 2;

export const solveCommand: Command = {
  name: "solve",
  summary: "Find a cheap layout",
  operands: ["[INPUT]"],
  flags: {
    ...searchFlags(),
    start: { value: "LAYOUT", help: "continue from a layout, text or JSON, and never return a dearer one" },
    threads: { value: "N", help: "run N searches that share what they find (default 1)" },
    prove: { value: "SECONDS", help: "then spend this long on proving how far the layout can be from the optimum" },
    certificate: { value: "FILE", help: "with --prove, write the certificate to FILE" },
    quiet: { short: "q", help: "show no progress and no summary" },
    ...outputFlags("text"),
    ...INPUT_FLAGS,
  },
  example: "solve sites.csv --hubs 8 --fixed-cost 100 --radius-cost 1 --load-cost 0.001 -o plan.json -o map.svg",
  run,
};

async function run(args: Arguments): Promise<number> {
  const stopwatch = new Stopwatch();
  const settings = readSettings(args);
  const threads = args.number("threads", upTo(MOST_THREADS)) ?? 1;
  const proofTime = args.number("prove", OPTION_RULES.timeLimit);
  const proofPaths = args.all("certificate");
  if (proofPaths.length > 0 && proofTime === undefined) throw new UsageError("--certificate needs --prove SECONDS");
  const startPath = args.text("start");
  const inputs = [...args.operands, ...args.all("start"), ...threads > 1 ? workerSources() : []];
  stopwatch.excuse(() => askForAccess(inputs, [...args.all("output"), ...proofPaths]));
  const outputs = readOutputs(args, "text");
  const instance = await loadInstance(args, outputs, stopwatch);
  const start = startPath === undefined ? undefined : await loadLayout(startPath, instance, stopwatch);
  checkOutputs(outputs, instance);
  for (const path of proofPaths) checkBeside(path, outputs);
  const write = await writerFor(outputs);
  const shows = Deno.stderr.isTerminal() && !args.has("quiet");

  const { signal, release } = catchInterrupt();
  const end = deadline(settings.timeLimit, writingTime(instance, outputs));
  const hasWorkbook = /\.xls[xm]$/i.test(args.operands[0] ?? "") || outputs.some(({ format }) => format === "xlsx");
  const mayRunOver = hasWorkbook && !args.has("time-limit");
  const timeLimit = mayRunOver ? Math.max(end, stopwatch.charged() + LEAST_SEARCH) : end;
  const options = { ...settings, timeLimit, start, signal, onProgress: shows ? showProgress : undefined };
  // Several threads spend CPU time faster than the wall clock runs, by design.
  const solution = threads === 1
    ? await solveOnClock(instance, options, () => stopwatch.charged())
    : await solveInThreads(instance, options, () => stopwatch.wall(), threads);
  if (shows) clearProgress();
  const searched = { seconds: stopwatch.wall(), stopped: signal.aborted };

  const proved = proofTime === undefined ? undefined : await prove(instance, proofTime, stopwatch, args.has("quiet"), {
    ...settings,
    layout: solution,
    signal,
  });

  const { seed, iterations = null } = settings;
  const limits = { timeLimit: iterations === null ? settings.timeLimit : null, iterations };
  const recorded = { ...limits, threads, start: startPath ?? null, ...proofTime !== undefined && { prove: proofTime } };
  const result = { instance, layout: solution, optimal: solution.optimal, seed, settings: recorded };
  const certificates = proved ? proofPaths.map((path) => ({ path, content: proved.certificateText() })) : [];
  await write({ ...result, lowerBound: proved?.lowerBound }, release, certificates);
  if (shows) showSummary(solution, searched.seconds, searched.stopped);
  proved?.tellSummary();
  return SUCCESS;
}

async function prove(
  instance: Instance,
  seconds: number,
  stopwatch: Stopwatch,
  isQuiet: boolean,
  search: BoundOptions,
): Promise<Proved> {
  const { proveBound } = await import("../search/proving.ts");
  // The proof gets as many iterations a second as the search.
  const iterations = search.iterations && Math.floor(search.iterations * seconds / DEFAULT_TIME_LIMIT);
  const options = { ...search, timeLimit: stopwatch.wall() + seconds, iterations };
  return await proveBound(instance, options, () => stopwatch.wall(), isQuiet);
}
