import { upTo } from "../../model/rules.ts";
import { solveOnClock } from "../../solver/solve.ts";
import { SUCCESS } from "../errors.ts";
import { INPUT_FLAGS, loadInstance, loadLayout } from "../io/input.ts";
import { checkOutputs, outputFlags, readOutputs, writerFor } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import { catchInterrupt } from "../search/interrupt.ts";
import { clearProgress, showProgress, showSummary } from "../search/progress.ts";
import { readSettings, SEARCH_FLAGS } from "../search/settings.ts";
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
    ...SEARCH_FLAGS,
    start: { value: "LAYOUT", help: "continue from a layout, text or JSON, and never return a dearer one" },
    threads: { value: "N", help: "run N independent searches, and keep the best (default 1)" },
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
  const startPath = args.text("start");
  const inputs = [...args.operands, ...args.all("start"), ...threads > 1 ? workerSources() : []];
  stopwatch.excuse(() => askForAccess(inputs, args.all("output")));
  const outputs = readOutputs(args, "text");
  const instance = await loadInstance(args, outputs, stopwatch);
  const start = startPath === undefined ? undefined : await loadLayout(startPath, instance, stopwatch);
  checkOutputs(outputs, instance);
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

  const { seed, iterations = null } = settings;
  const limits = { timeLimit: iterations === null ? settings.timeLimit : null, iterations };
  const recorded = { ...limits, threads, start: startPath ?? null };
  await write({ instance, layout: solution, optimal: solution.optimal, seed, settings: recorded }, release);
  if (shows) showSummary(solution, stopwatch.wall(), signal.aborted);
  return SUCCESS;
}
