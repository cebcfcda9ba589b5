/** The current plan as a file. */

import { extensionOf, type Format, FORMAT_TABLE } from "../../formats/output.ts";
import { count } from "../../model/wording.ts";
import { stemOf } from "../command_line.ts";
import { engine } from "../engine/link.ts";
import { readBackdrop } from "./backdrops.ts";
import { current, work } from "./state.ts";
import { withAllStudies } from "./studies.ts";
import { inTurn } from "./turns.ts";
import { drawnUnder, pinsIn, type Run } from "./work.ts";

export async function exported(format: Format): Promise<File | undefined> {
  if (format === "html") return await withAllStudies((run) => written(run, format));
  const run = await inTurn(() => current.value);
  return run && await written(run, format);
}

async function written(run: Run, format: Format): Promise<File> {
  const { query, outcome, proof, loaded, loaded: { source: { file }, credit } } = run;
  const files = FORMAT_TABLE[format].hasMap ? drawnUnder(work.value, run) : [];
  const backdrops = await Array.fromAsync(
    files,
    async (backdrop) => {
      const { value } = await readBackdrop(loaded, backdrop);
      return value ? { ...value, isClosed: run.form.avoid?.includes(backdrop) } : [];
    },
  );
  const content = await engine.write(query, outcome, {
    given: { ...query.given, prove: outcome.easing ? undefined : proof?.seconds.toString() },
    notices: handiworkIn(run),
    title: file.name,
    credit,
    backdrops: backdrops.flat(),
    curve: format === "html" ? run.curve : undefined,
  }, format);
  return new File([content], stemOf(file) + extensionOf(format));
}

/** A hub that was pinned only after the search has had no bearing on the plan. */
function handiworkIn({ origin, outcome }: Run): string[] {
  if (origin.kind === "edited") return ["The plan was changed by hand"];
  const pins = origin.kind === "solved" ? origin.pins : origin.kind === "curve" ? pinsIn(outcome).length : 0;
  return pins > 0 ? [`The plan was found around ${count(pins, "pinned hub")}`] : [];
}
