import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import type { Incumbent } from "../partition/incumbent.ts";
import { mended } from "./mend/mend.ts";
import { polish } from "./polish/polish.ts";
import type { Spots } from "./polish/stacks.ts";

/** The share of a polish that goes to a lead which is past the limits. The rest goes to whatever is then best. */
const REPAIR_SHARE = 0.45;
/** A lead is mended only if it is this much cheaper than the best layout. */
const WORTH_MENDING = 0.01;

/** Tries to get a lead that is past the limits within them, in part of the time up to `end`. */
export function* repair(incumbent: Incumbent, random: Random, end: number, spots?: Spots): Step {
  const { budget } = incumbent.best;
  function mend(): void {
    const { lead, cost } = incumbent;
    const hubOf = lead.cost < (1 - WORTH_MENDING) * cost && !budget.expired && mended(lead);
    if (hubOf) incumbent.offer(hubOf);
  }
  mend();
  const { lead } = incumbent;
  if (lead.excess() === 0) return;
  yield* polish(incumbent, random, budget.partWay(REPAIR_SHARE, end), spots, "lead");
  if (incumbent.lead !== lead) mend();
}
