/** The bound by counting: so many hubs serve no more than so many times the most that one can carry and reach. */

import { type Certificate, emptyCertificateOf } from "../../model/certificate.ts";
import { goalOf } from "../../model/goals/goals.ts";
import type { Figures, Statement } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import type { Budget } from "../run/budget.ts";
import type { Step } from "../run/step.ts";
import { capacitiesOf, counted, type Loads, mostNewIn, neededOf, roundingOf } from "./count.ts";
import { Reached } from "./reached.ts";

/** The fullest disk is sought to within each of these shares in turn, while there is time. */
const TOLERANCES = [0.5, 0.1, 0.03, 0.008, 0.001, 1e-9];
/** Two ranges this near, relatively, are not worth telling apart. */
const NEAR = 1e-3;
/** No range is tried below this share of the layout's. */
const SHORTEST = 1e-3;

/** For any goal that counts hubs or demand. `best` are the figures of a layout. */
export function* certifyByCounting(instance: Instance, best: Figures, budget: Budget): Step<Certificate> {
  const { existing = [], candidates = [] } = instance;
  const hasRange = [instance, ...existing, ...candidates].some(({ maxRadius }) => maxRadius !== undefined);
  const [statement, loads] = goalOf(instance).shrinksRange
    ? yield* narrowest(instance, new Reached(instance, budget), best.largestRadius, budget)
    : yield* fullest(instance, hasRange || instance.links ? new Reached(instance, budget) : undefined);
  const mostLoad = instance.candidates ? undefined : loads.anywhere;
  return { ...emptyCertificateOf(instance), ...statement, proof: { counts: true, ...mostLoad && { mostLoad } } };
}

function* fullest(instance: Instance, reached?: Reached): Step<[Statement, Loads]> {
  let loads = reached ? yield* reached.onListed(Infinity) : capacitiesOf(instance);
  for (const tolerance of reached && !instance.candidates ? TOLERANCES : []) {
    const held = yield* reached!.anywhere(instance.maxRadius ?? Infinity, 0, loads.anywhere, tolerance);
    if (held === Infinity) break;
    loads = { ...loads, anywhere: Math.min(loads.anywhere, held) };
  }
  return [counted(instance, loads), loads];
}

/** Halves its way to the longest range at which the hubs reach too little. */
function* narrowest(instance: Instance, reached: Reached, failed: number, budget: Budget): Step<[Statement, Loads]> {
  const mostNew = mostNewIn(instance);
  const shortest = SHORTEST * failed;
  let best: [Statement, Loads] = [{ lowerBound: 0 }, capacitiesOf(instance)];
  for (let proved = 0; failed - proved > NEAR * failed && failed > shortest && budget.used() < 1;) {
    const range = (proved + failed) / 2;
    let loads = yield* reached.onListed(range);
    if (!instance.candidates && mostNew > 0) {
      const each = neededOf(instance, loads) / mostNew * (1 - roundingOf(instance));
      reached.found = 0;
      const held = yield* reached.anywhere(Math.min(range, instance.maxRadius ?? Infinity), each, each, 0);
      loads = { ...loads, anywhere: Math.min(loads.anywhere, held) };
    }
    const statement = counted(instance, loads);
    if (statement.lowerBound > mostNew) best = [{ ...statement, leastRange: proved = range }, loads];
    else failed = range;
  }
  return best;
}
