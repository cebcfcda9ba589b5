import type * as Baseline from "../judge/baseline.ts";
import type * as Judge from "../judge/judge.ts";
import { loadPackage } from "../model/packages.ts";

/** Loads the judge and its package, which the contest path does without. */
export async function loadJudge(): Promise<typeof Judge & typeof Baseline> {
  await loadPackage("decimal.js");
  return { ...await import("../judge/judge.ts"), ...await import("../judge/baseline.ts") };
}
