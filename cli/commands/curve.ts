import { writeCurveSvg } from "../../formats/curve/chart.ts";
import { writeCurveCsv, writeCurveJson, writeCurveTable } from "../../formats/curve/rows.ts";
import { recordOf } from "../../formats/given.ts";
import { asksForFewest, type GivenTerms } from "../../formats/terms.ts";
import { POINT_COUNT } from "../../model/curve.ts";
import { breach } from "../../model/rules.ts";
import { namesIn, SETTINGS } from "../../model/settings.ts";
import { count, grouped, quote } from "../../model/wording.ts";
import { curveOnClock, usualTimeFor } from "../../solver/curve.ts";
import { DEFAULT_CURVE_TIME } from "../../solver/options.ts";
import { SUCCESS, UsageError } from "../errors.ts";
import { deliver } from "../io/delivery.ts";
import { INPUT_FLAGS, inputsOf, LIMIT_FLAGS, loadInstance, readTerms } from "../io/input.ts";
import { checkOutputs, outputFlags, readOutputs } from "../io/output.ts";
import { askForAccess } from "../io/permissions.ts";
import { notify } from "../io/streams.ts";
import { withAdvice } from "../search/advice.ts";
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
  summary: "Solve for each hub count, to show what one hub more is worth",
  operands: ["[INPUT]"],
  flags: {
    ...searchFlags(DEFAULT_CURVE_TIME),
    quiet: { short: "q", help: "show no progress" },
    ...outputFlags("text", FORMATS),
    ...LIMIT_FLAGS,
    ...INPUT_FLAGS,
    hubs: { value: "FROM..TO", help: "the hub counts, such as 1..25" },
    "new-hubs": { value: "FROM..TO", help: SETTINGS.newHubs.help },
  },
  example: "curve sites.csv --goal most-demand --max-radius 2 --hubs 1..25 -o curve.csv -o curve.svg",
  run,
};

async function run(args: Arguments): Promise<number> {
  const stopwatch = new Stopwatch();
  const settings = readSettings(args, DEFAULT_CURVE_TIME);
  const { terms, span } = readQuestion(args);
  stopwatch.excuse(() => askForAccess(inputsOf(args), args.all("output")));
  const outputs = readOutputs(args, "text", FORMATS);
  const instance = await loadInstance(args, outputs, stopwatch, terms);
  checkOutputs(outputs, instance);
  const fromHubs = Math.max(1, instance.existing?.length ?? 0, instance.maxHubs - span);
  const timeLimit = args.has("time-limit") ? settings.timeLimit : usualTimeFor(instance, fromHubs);
  const shows = Deno.stderr.isTerminal() && !args.has("quiet");

  const { signal, release } = catchInterrupt();
  const points = await curveOnClock(instance, {
    ...settings,
    timeLimit: deadline(timeLimit, 0),
    fromHubs,
    signal,
    onNotice: notify,
    onProgress: ({ fraction, hubs }) => shows && showBar(fraction, count(hubs, "hub")),
  }, () => stopwatch.wall()).catch(withAdvice(instance)).finally(() => shows && clearProgress());

  const given = readGiven(args, [...namesIn("reading", "listing", "search"), "existing", "candidates"]);
  const recorded = recordOf({ timeLimit: String(timeLimit), ...given });
  const curve = { instance, fromHubs, points, seed: settings.seed, settings: recorded };
  deliver(
    outputs.map(({ path, format }) => ({ path, content: WRITERS[format as keyof typeof WRITERS](curve) })),
    release,
  );
  return SUCCESS;
}

/** The terms of the last hub count, and how many counts come before it. */
function readQuestion(args: Arguments): { terms: GivenTerms; span: number } {
  const terms = readTerms(args, COUNTS);
  if (terms.goal === "fewest-hubs" || (terms.goal === undefined && asksForFewest(terms))) {
    const goals = `${asFlag("goal", "mostDemand")}, ${asFlag("goal", "leastRange")} or ${asFlag("goal", "leastCost")}`;
    throw new UsageError(`The fewest hubs have no curve, as they are one count. Give ${goals}`);
  }
  const ranges = COUNTS.filter((name) => args.has(SETTINGS[name].flag)).map((name) => readRange(args, name));
  if (ranges.length === 0) throw new UsageError("curve needs the hub counts, such as --hubs 1..25");
  const lasts = Object.fromEntries(ranges.map(({ name, to }) => [name, String(to)]));
  return { terms: { ...terms, ...lasts }, span: ranges[0].to - ranges[0].from };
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
