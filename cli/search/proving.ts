import { writeCertificate } from "../../formats/results/certificate.ts";
import { describeGap } from "../../formats/results/summary.ts";
import type { Instance } from "../../model/instance.ts";
import { boundOnClock, type BoundOptions } from "../../solver/bound.ts";
import { tell } from "../io/streams.ts";
import { clearProgress, showProgress } from "./progress.ts";

export interface Proved {
  readonly lowerBound: number;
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
  const onProgress = Deno.stderr.isTerminal() && !isQuiet ? showProgress : undefined;
  const { cost, lowerBound, certificate } = await boundOnClock(instance, { ...options, onProgress }, clock);
  if (onProgress) clearProgress();
  return {
    lowerBound,
    certificateText: () => writeCertificate(certificate),
    tellSummary: () => isQuiet || tell(`${describeGap(cost, lowerBound)}\n`),
  };
}
