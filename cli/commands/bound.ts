import { DEFAULT_PROOF_TIME } from "../../model/search_settings.ts";
import { withAdvice } from "../../planner/advice.ts";
import { askWithLayout } from "../../planner/judging.ts";
import { prove } from "../../planner/proving.ts";
import { SUCCESS } from "../errors.ts";
import { checkWritable, deliver } from "../io/delivery.ts";
import { inputsOf, QUESTION_FLAGS, READING_FLAGS, REMEMBERED, requestOf } from "../io/input.ts";
import { STANDARD } from "../io/paths.ts";
import { askForAccess } from "../io/permissions.ts";
import { notify } from "../io/streams.ts";
import { catchInterrupt } from "../search/interrupt.ts";
import { clearProgress, showProgress, showRemembered } from "../search/progress.ts";
import { certificatesOf, tellProof } from "../search/proof.ts";
import { readSettings, searchFlags } from "../search/settings.ts";
import { deadline, Stopwatch } from "../stopwatch.ts";
import type { Command } from "../usage/command.ts";
import { asFlag } from "../usage/settings.ts";

/** Seconds that writing a certificate takes for each site. */
const WRITING_TIME = 5e-7;

export const boundCommand: Command = {
  name: "bound",
  summary: "Prove a figure that no layout can beat",
  operands: ["INPUT", "[LAYOUT]"],
  flags: {
    "The result": {
      output: { value: "FILE", short: "o", help: "write the certificate to FILE", brief: "where the certificate goes" },
      quiet: { short: "q", help: "show no progress and no summary" },
    },
    "The search": searchFlags(DEFAULT_PROOF_TIME),
    [REMEMBERED]: QUESTION_FLAGS,
    "The table": READING_FLAGS,
  },
  example: "bound sites.csv plan.json --output proof.json",
  async run(args) {
    const stopwatch = new Stopwatch();
    const settings = readSettings(args, DEFAULT_PROOF_TIME);
    const path = args.text("output") ?? STANDARD;
    stopwatch.excuse(() => askForAccess(inputsOf(args), args.all("output")));
    const asked = await askWithLayout(requestOf(args, [], stopwatch));
    const { instance, layout } = asked;
    checkWritable(path);
    const shows = Deno.stderr.isTerminal() && !args.has("quiet");
    if (shows) showRemembered(asked);

    const { signal, release } = catchInterrupt();
    const timeLimit = deadline(settings.timeLimit, WRITING_TIME * instance.x.length);
    const onProgress = shows ? showProgress.bind(null, instance) : undefined;
    const options = { ...settings, timeLimit, layout, signal, onNotice: notify, onProgress };
    const proved = await prove(instance, options, () => stopwatch.wall())
      .catch(withAdvice(instance, asFlag)).finally(() => shows && clearProgress());
    deliver(certificatesOf(proved, [path]), release);
    if (!args.has("quiet")) tellProof(instance, proved);
    return SUCCESS;
  },
};
