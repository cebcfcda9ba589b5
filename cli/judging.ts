import type * as Baseline from "../judge/baseline.ts";
import type * as Judge from "../judge/judge.ts";
import { InfeasibleError } from "../model/errors.ts";
import { type Instance, isPlain } from "../model/instance.ts";
import type { Layout } from "../model/layout.ts";
import { loadPackage } from "../model/packages.ts";

/** Loads the judge and its package, which the contest path does without. */
export async function loadJudge(): Promise<typeof Judge & typeof Baseline> {
  await loadPackage("decimal.js");
  return { ...await import("../judge/judge.ts"), ...await import("../judge/baseline.ts") };
}

/** Throws if a layout that could be read is past a limit, or lacks an existing hub. */
export async function refuseInfeasible(instance: Instance, layout: Layout): Promise<void> {
  if (isPlain(instance)) return;
  const { reason } = (await loadJudge()).judge(instance, layout);
  if (reason) throw new InfeasibleError(reason);
}
