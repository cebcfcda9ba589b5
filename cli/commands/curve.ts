import { writeCurveSvg } from "../../formats/curve/chart.ts";
import { writeCurveCsv, writeCurveJson, writeCurveTable } from "../../formats/curve/rows.ts";
import { POINT_COUNT } from "../../model/curve.ts";
import { loadPackage } from "../../model/packages.ts";
import { breach } from "../../model/rules.ts";
import { DEFAULT_CURVE_TIME } from "../../model/search_settings.ts";
import { SETTING_NAMES, SETTINGS } from "../../model/settings.ts";
import { count, grouped, quote } from "../../model/wording.ts";
import { withAdvice } from "../../planner/advice.ts";
import { askForCurve, traceCurve } from "../../planner/curve.ts";
import { SUCCESS, UsageError } from "../errors.ts";
import { deliver } from "../io/delivery.ts";
import { inputsOf, QUESTION_FLAGS, READING_FLAGS, requestOf } from "../io/input.ts";
import { checkedOutputs, outputFlags, readOutputs } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import { notify } from "../io/streams.ts";
import { catchInterrupt } from "../search/interrupt.ts";
import { clearProgress, showBar } from "../search/progress.ts";
import { readSettings, searchFlags } from "../search/settings.ts";
import { deadline, Stopwatch } from "../stopwatch.ts";
import type { Arguments } from "../usage/arguments.ts";
import type { Command } from "../usage/command.ts";
import { asFlag, readGiven } from "../usage/settings.ts";

const WRITERS = { text: writeCurveTable, csv: writeCurveCsv, json: writeCurveJson, svg: writeCurveSvg };
const FORMATS = Object.keys(WRITERS) as (keyof typeof WRITERS)[];
const COUNTS = ["maxHubs", "newHubs"] as const;

export const curveCommand: Command = {
  name: "curve",
  summary: "Show what each hub more is worth",
  operands: ["[INPUT]"],
  flags: {
    "The question": {
      ...QUESTION_FLAGS,
      hubs: {
        value: "FROM..TO",
        help: "the hub counts, such as 1..25",
        brief: "the counts, such as 1..25: finds the least range",
      },
      "new-hubs": { value: "FROM..TO", help: SETTINGS.newHubs.help },
    },
    "The result": { ...outputFlags("text", FORMATS), quiet: { short: "q", help: "show no progress" } },
    "The search": searchFlags(DEFAULT_CURVE_TIME),
    "The table": READING_FLAGS,
  },
  example: "curve sites.csv --max-radius 2km --hubs 1..25 -o curve.csv -o curve.svg",
  run,
};

async function run(args: Arguments): Promise<number> {
  const stopwatch = new Stopwatch();
  const { seed, iterations } = readSettings(args);
  const ranges = COUNTS.filter((name) => args.has(SETTINGS[name].flag)).map((name) => readRange(args, name));
  if (ranges.length === 0) throw new UsageError("curve needs the hub counts, such as --hubs 1..25");
  const others = readGiven(args, SETTING_NAMES.filter((name) => !ranges.some((range) => range.name === name)));
  const given = { ...others, ...Object.fromEntries(ranges.map(({ name, to }) => [name, String(to)])) };
  stopwatch.excuse(() => askForAccess(inputsOf(args), args.all("output")));
  const wanted = readOutputs(args, FORMATS);
  const asked = await askForCurve(requestOf(args, wanted, stopwatch, given));
  const outputs = checkedOutputs(wanted, asked.instance, "text");
  if (outputs.some(({ format }) => format === "svg")) await loadPackage("d3-array");
  const shows = Deno.stderr.isTerminal() && !args.has("quiet");

  const { signal, release } = catchInterrupt();
  const curve = await traceCurve(asked, ranges[0].to - ranges[0].from, {
    seed,
    iterations,
    signal,
    endOf: (timeLimit) => deadline(timeLimit, 0),
    onNotice: notify,
    onProgress: ({ fraction, hubs }) => shows && showBar(fraction, count(hubs, "hub")),
  }, () => stopwatch.wall()).catch(withAdvice(asked.instance, asFlag)).finally(() => shows && clearProgress());
  deliver(
    outputs.map(({ path, format }) => ({ path, content: WRITERS[format as keyof typeof WRITERS](curve) })),
    release,
  );
  return SUCCESS;
}

/** A count alone stands for all up to it. */
function readRange(args: Arguments, name: typeof COUNTS[number]): { name: string; from: number; to: number } {
  const { flag, rule } = SETTINGS[name];
  const text = args.text(flag)!;
  const [, first = rule.least, last] = /^(?:(\d+)\.\.)?(\d+)$/.exec(text) ?? [];
  const [from, to] = [Number(first), Number(last)];
  const fault = last === undefined
    ? "it must be two whole numbers, as in 1..25"
    : from > to
    ? "the smaller count must come first"
    : breach(rule, from) ?? breach(rule, to) ??
      (to - from >= POINT_COUNT.most ? `a curve has at most ${grouped(POINT_COUNT.most)} counts` : undefined);
  if (fault) throw new UsageError(`Cannot use --${flag}: it is ${quote(text)}, but ${fault}`);
  return { name, from, to };
}
