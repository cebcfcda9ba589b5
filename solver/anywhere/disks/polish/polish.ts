import type { Random } from "../../../run/random.ts";
import type { Step } from "../../../run/step.ts";
import type { Incumbent } from "../../partition/incumbent.ts";
import { Partition } from "../../partition/partition.ts";
import { anneal } from "./anneal.ts";
import { Outskirts } from "./outskirts.ts";
import { type Spots, Stacks } from "./stacks.ts";

/** The first temperature of a polish, in units of Σ r² over the movable sites. */
const HEAT = 0.9;
/** What it takes to set a polish up, in code that is still cold, and to take it in, in steps a site. */
const OVERHEAD_STEPS = 40;
/** The share of a polish that moves whole stacks. The rest evens out the loads, site by site. */
const STACKS_SHARE = 0.85;

/** The first temperature of a fresh anneal, in the same units. It must melt the start. */
const MELTING_HEAT = 2.5;
/** The first anneal's steps for each site, and how much longer each next one is. */
const FIRST_STEPS = 30_000;
const LENGTHENING = 1.15;
/** Fresh anneals that must end on the best cost, for nothing more to be hoped for. */
const CONFIRMATIONS = 8;
const SAME_COST = 1e-12;

/**
 * Anneals the outskirts of one of the incumbent's layouts up to the share `end` of the budget: first whole stacks, if
 * the sites share `spots`.
 */
export function* polish(
  incumbent: Incumbent,
  random: Random,
  end: number,
  spots?: Spots,
  which: "best" | "lead" = "best",
): Step {
  const { budget, problem } = incumbent.best;
  const hasTime = (end: number): boolean =>
    !incumbent.isSettled && budget.used() + budget.shareOf(OVERHEAD_STEPS * problem.size) < end;
  function* annealOutskirts(whole: Partition, end: number): Step<Int32Array> {
    const outskirts = new Outskirts(whole);
    return outskirts.expand(
      yield* anneal(
        outskirts.partition,
        (cost) => incumbent.wouldSettle(cost),
        random,
        HEAT,
        () => budget.used() / end,
      ),
    );
  }

  const stacksEnd = budget.partWay(STACKS_SHARE, end);
  if (spots && hasTime(stacksEnd)) {
    const stacks = new Stacks(incumbent[which], spots);
    incumbent.offer(stacks.expand(yield* annealOutskirts(stacks.partition, stacksEnd)));
  }
  if (hasTime(end)) incumbent.offer(yield* annealOutskirts(incumbent[which], end));
}

/** Anneals a small instance from scratch, again and again, until the runs agree or the budget is used. */
export function* reanneal(incumbent: Incumbent, random: Random): Step {
  const { budget, problem, hubOf: start } = incumbent.best;
  let confirmations = 0;
  for (let steps = FIRST_STEPS * problem.size; confirmations < CONFIRMATIONS; steps *= LENGTHENING) {
    if (incumbent.isSettled || budget.used() >= 1) return;
    const begin = budget.steps;
    const used = budget.used();
    const record = incumbent.cost;
    const progress = (): number => Math.max((budget.steps - begin) / steps, (budget.used() - used) / (1 - used));
    const partition = new Partition(problem, start.slice(), budget);
    const annealed = incumbent.offer(
      yield* anneal(partition, (cost) => incumbent.wouldSettle(cost), random, MELTING_HEAT, progress),
    );
    const cost = annealed.excess() > 0 ? NaN : annealed.cost;
    if (cost < record * (1 - SAME_COST)) confirmations = 1;
    else if (cost <= record * (1 + SAME_COST)) confirmations++;
  }
}
