import { DEFAULT_PROOF_TIME } from "../../solver/options.ts";
import { SUCCESS } from "../errors.ts";
import { checkWritable, deliver } from "../io/delivery.ts";
import { INPUT_FLAGS, inputsOf, LIMIT_FLAGS, loadInstance, loadLayout } from "../io/input.ts";
import { STANDARD } from "../io/paths.ts";
import { askForAccess } from "../io/permissions.ts";
import { notify } from "../io/streams.ts";
import { refuseInfeasible } from "../judging.ts";
import { catchInterrupt } from "../search/interrupt.ts";
import { proveBound } from "../search/proving.ts";
import { readSettings, searchFlags } from "../search/settings.ts";
import { deadline, Stopwatch } from "../stopwatch.ts";
import type { Command } from "../usage/command.ts";

/** Seconds that writing a certificate takes for each site. */
const WRITING_TIME = 5e-7;

export const boundCommand: Command = {
  name: "bound",
  summary: "Prove a figure that no layout can beat, and write the certificate",
  operands: ["INPUT", "[LAYOUT]"],
  flags: {
    ...searchFlags(DEFAULT_PROOF_TIME),
    quiet: { short: "q", help: "show no progress and no summary" },
    output: { value: "FILE", short: "o", help: "write the certificate to FILE" },
    ...LIMIT_FLAGS,
    ...INPUT_FLAGS,
  },
  example: "bound in.txt out.txt --output proof.json",
  async run(args) {
    const stopwatch = new Stopwatch();
    const settings = readSettings(args, DEFAULT_PROOF_TIME);
    const path = args.text("output") ?? STANDARD;
    stopwatch.excuse(() => askForAccess(inputsOf(args), args.all("output")));
    const instance = await loadInstance(args, [], stopwatch);
    const layout = args.operands.length > 1 ? await loadLayout(args.operands[1], instance, stopwatch) : undefined;
    if (layout) await refuseInfeasible(instance, layout);
    checkWritable(path);

    const { signal, release } = catchInterrupt();
    const timeLimit = deadline(settings.timeLimit, WRITING_TIME * instance.x.length);
    const options = { ...settings, timeLimit, layout, signal, onNotice: notify };
    const { certificateText, tellSummary } = await proveBound(
      instance,
      options,
      () => stopwatch.wall(),
      args.has("quiet"),
    );
    deliver([{ path, content: certificateText() }], release);
    tellSummary();
    return SUCCESS;
  },
};
