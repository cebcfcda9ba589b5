import type { Step } from "../context.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Random } from "../random.ts";
import { Rent } from "../rent.ts";
import { dissolve } from "./moves/dissolve.ts";
import { exchange } from "./moves/exchange.ts";
import { found } from "./moves/found.ts";
import { peel } from "./moves/peel.ts";
import { rebuild } from "./moves/rebuild.ts";
import { relocate } from "./moves/relocate.ts";
import { swap } from "./moves/swap.ts";
import type { Partition } from "./partition.ts";
import { type Move, Workshop } from "./workshop.ts";
import { knob, trace } from "../knob.ts";

const MOVES: readonly Move[] = [relocate, swap, exchange, peel, rebuild, dissolve, found];
const MOVE_WEIGHTS = [
  knob("Mrel", 2),
  knob("Mswap", 2),
  knob("Mex", 1),
  knob("Mpeel", 3),
  knob("Mreb", 2),
  knob("Mdis", 0.5),
  knob("Mfound", 1),
];
/** Steps between looks at the clock. */
const BATCH_STEPS = 20_000;
/** The last temperature, as a share of the first. */
const COOLING = knob("COOL", 0.03);
const RENT_DRIFT = knob("PDRIFT", 3e-4);

/**
 * Simulated annealing on exact moves, until the share `end` of the budget is used. `heat` is the first
 * temperature, in units of a mean r². Returns the least cost that it saw.
 */
export function* anneal(
  partition: Partition,
  incumbent: Incumbent,
  random: Random,
  heat: number,
  end: number,
): Step<Int32Array> {
  const { problem, budget, hubs, used } = partition, workshop = new Workshop(partition, random);
  const area = hubs.reduce((sum, hub) => sum + hub.circle.radius2, 0);
  const loadTerm = problem.loadCost * hubs.reduce((sum, hub) => sum + hub.load ** 2, 0);
  const rent = new Rent(problem, (loadTerm + knob("RENT0", 0.3) * area) / used, RENT_DRIFT);
  // Sensors on one spot have no area, and only the loads are left to anneal.
  const hottest = heat * (area + 1e-4 * loadTerm) / used, start = budget.used();
  const best = partition.hubOf.slice();
  let least = Infinity, moves = 0;

  function keepIfBest(): void {
    if (!(partition.cost < least && partition.used <= problem.maxHubs)) return;
    least = partition.cost;
    best.set(partition.hubOf);
    budget.steps += problem.size >> 5;
  }

  function batch(temperature: number): void {
    for (const until = budget.steps + BATCH_STEPS; budget.steps < until; budget.steps += 10) {
      rent.update(partition.used);
      partition.surcharge = rent.surcharge;
      MOVES[random.weighted(MOVE_WEIGHTS)](workshop);
      moves++;
      if (partition.settle(temperature * random.exponential())) keepIfBest();
    }
  }

  keepIfBest();
  const first = least;
  for (let now = start; now < end && !incumbent.isOptimal(least); now = budget.used()) {
    batch(hottest * COOLING ** ((now - start) / (end - start)));
    yield;
  }
  trace(
    "anneal",
    moves,
    first * problem.costUnit,
    least * problem.costUnit,
    partition.cost * problem.costUnit,
    partition.used,
  );
  return best;
}
