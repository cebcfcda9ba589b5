import type { Random } from "../../../run/random.ts";
import type { Step } from "../../../run/step.ts";
import type { Partition } from "../../partition/partition.ts";
import { Rent } from "../../partition/rent.ts";
import { dissolve } from "./moves/dissolve.ts";
import { exchange } from "./moves/exchange.ts";
import { peel } from "./moves/peel.ts";
import { rebuild } from "./moves/rebuild.ts";
import { relocate } from "./moves/relocate.ts";
import { swap } from "./moves/swap.ts";
import { type Move, Neighbourhood } from "./neighbourhood.ts";
import { Penalty } from "./penalty.ts";

/** The moves, and how often each is drawn. */
export const MOVES: readonly { move: Move; weight: number }[] = [
  { move: relocate, weight: 1.5 },
  { move: swap, weight: 1.5 },
  { move: exchange, weight: 1 },
  { move: peel, weight: 3 },
  { move: rebuild, weight: 2 },
  { move: dissolve, weight: 0.5 },
];
const WEIGHTS = MOVES.map(({ weight }) => weight);
/** Steps between looks at the clock. */
const BATCH_STEPS = 10_000;
/** The temperature falls by this factor, and then drops to 0 over the last part of the run. */
const COOLING = 0.08;
const QUENCH = 0.1;
/** How fast the rent moves. Faster keeps nearer to the hub budget, but trades hubs less fairly. */
const RENT_DRIFT = 2e-4;
/** The first rent, beyond a hub's load term, as a share of a mean r². */
const FIRST_RENT = 0.12;
/** Uneven loads heat the run as Σ r² does, but count for at most this share of the load term. */
const MOST_UNEVENNESS = 1e-4;

/**
 * Simulated annealing on exact moves, until `progress` reaches 1. `heat` is the first temperature, in units of Σ r²
 * over the movable sites. Returns the best assignment that it saw, or the last one if none kept the limits.
 */
export function* anneal(
  partition: Partition,
  isEnough: (cost: number) => boolean,
  random: Random,
  heat: number,
  progress: () => number,
): Step<Int32Array> {
  const { problem, budget, hubs, used } = partition;
  const neighbourhood = new Neighbourhood(partition, random);
  const area = hubs.reduce((sum, hub) => sum + hub.circle.radius2, 0);
  const loadTerm = problem.loadCost * hubs.reduce((sum, hub) => sum + hub.load ** 2, 0);
  const unevenness = Math.min(Math.abs(loadTerm - problem.loadCost / used), MOST_UNEVENNESS * loadTerm);
  const hottest = heat * (area + unevenness) / partition.movable;
  const begin = progress();
  // Both terms fall as 1/hubs, so this is what the last hub of the budget would save.
  const rent = new Rent(problem, (loadTerm + FIRST_RENT * area) * used / problem.maxHubs ** 2, RENT_DRIFT);
  const best = partition.hubOf.slice();
  let least = partition.excess() > 0 ? Infinity : partition.cost;
  const penalty = problem.limits.areSet
    ? new Penalty(neighbourhood, (area + loadTerm) / used || Number.EPSILON)
    : undefined;

  function batch(temperature: number): void {
    for (const until = budget.steps + BATCH_STEPS; budget.steps < until; budget.steps += 10) {
      const usedBefore = partition.used;
      rent.update(usedBefore);
      neighbourhood.surcharge = rent.surcharge;
      MOVES[random.weighted(WEIGHTS)].move(neighbourhood);
      const opened = partition.used - usedBefore;
      const allowed = temperature * random.exponential() - rent.surcharge * opened;
      const isWithinBudget = partition.used <= problem.maxHubs;
      // No rent stands in the way of a record, but only without limits is every lower cost one.
      const toRecord = isWithinBudget ? least - partition.cost : -Infinity;
      if (!partition.settle(penalty ? allowed - penalty.forfeit(opened) : Math.max(allowed, toRecord))) continue;
      if (!isWithinBudget || partition.cost >= least || partition.excess() > 0) continue;
      least = partition.cost;
      best.set(partition.hubOf);
      budget.steps += problem.size >> 5;
    }
  }

  for (let now = begin; now < 1 && !(least < Infinity && isEnough(least)); now = progress()) {
    const done = (now - begin) / (1 - begin);
    penalty?.review(done);
    batch(hottest * COOLING ** done * Math.min(1, (1 - done) / QUENCH));
    if (least === Infinity && partition.used <= problem.maxHubs) {
      best.set(partition.hubOf);
      budget.steps += problem.size >> 5;
    }
    yield;
  }
  return best;
}
