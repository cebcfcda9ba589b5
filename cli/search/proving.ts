import { writeCertificate } from "../../formats/results/certificate.ts";
import { describeGap } from "../../formats/results/summary.ts";
import type { Instance } from "../../model/instance.ts";
import { type Claim, claimIn, provesOptimal } from "../../model/result.ts";
import { boundOnClock, type BoundOptions } from "../../solver/bound.ts";
import { tell } from "../io/streams.ts";
import { withAdvice } from "./advice.ts";
import { clearProgress, showProgress } from "./progress.ts";

export interface Proved {
  readonly claim: Claim;
  readonly isOptimal: boolean;
  readonly certificateText: () => string;
  /** The summary is the answer, so it is told even where there is no terminal. */
  readonly tellSummary: () => void;
}

/** Proves a bound, with a progress bar on a terminal. */
export async function proveBound(
  instance: Instance,
  options: BoundOptions,
  clock: () => number,
  isQuiet: boolean,
): Promise<Proved> {
  const onProgress = Deno.stderr.isTerminal() && !isQuiet ? showProgress.bind(null, instance) : undefined;
  const proved = await boundOnClock(instance, { ...options, onProgress }, clock).catch(withAdvice(instance)).finally(
    () => onProgress && clearProgress(),
  );
  return {
    claim: claimIn(proved),
    isOptimal: provesOptimal(instance, proved, proved),
    certificateText: () => writeCertificate(proved.certificate),
    tellSummary: () => isQuiet || tell(`${describeGap(instance, proved)}\n`),
  };
}
