import { chord2, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Random } from "../../run/random.ts";
import { KeySorter } from "../../run/sorter.ts";
import type { Coverage } from "./coverage.ts";

/** Targets that this many hubs serve already are all as little wanted. */
const DEEPEST = 2;
/** The share of its load that a target counts for more if it is the farthest from the pivot, and by chance. */
const FAR = 2;
const NOISE = 0.1;

/** Chooses what a hub carries, of the targets that it reaches. */
export class Knapsack {
  readonly #coverage: Coverage;
  readonly #random: Random;
  readonly #sorter = new KeySorter();
  #keys = new Float64Array(0);

  constructor(coverage: Coverage, random: Random) {
    this.#coverage = coverage;
    this.#random = random;
  }

  /**
   * Cuts the first `count` of `reached` down to what fits, and returns how many those are. The `pivot` comes first,
   * then the missed targets by their weight for their load, and then those that relieve another hub.
   */
  choose(reached: Int32Array, count: number, pivot: number): number {
    const { weights, depths, targets: { fills, sites, kdTree: { spots } } } = this.#coverage;
    if (sites.problem.limits.load === Infinity) return count;
    let fill = 0;
    let weight = 0;
    let farthest2 = Number.MIN_VALUE;
    for (let index = 0; index < count; index++) {
      fill += fills[reached[index]];
      weight += weights[reached[index]];
      farthest2 = Math.max(farthest2, chord2(spots, SPOT_STRIDE * reached[index], spots, SPOT_STRIDE * pivot));
    }
    if (fill <= 1) return count;

    const sorter = this.#sorter;
    sorter.clear(count);
    for (let index = 0; index < count; index++) {
      const target = reached[index];
      const far = chord2(spots, SPOT_STRIDE * target, spots, SPOT_STRIDE * pivot) / farthest2;
      const burden = fills[target] * weight / (weights[target] * fill) * (1 + FAR * far + NOISE * this.#random.unit());
      sorter.add(target === pivot ? 0 : Math.min(DEEPEST, depths[target]) + (1 - 1 / (1 + burden) || 0), target);
    }
    if (this.#keys.length < count) this.#keys = new Float64Array(2 * count);
    sorter.sortInto(this.#keys, reached, 0, DEEPEST + 1);
    let taken = 0;
    let room = 1;
    for (let index = 0; index < count; index++) {
      const target = reached[index];
      if (fills[target] > room) continue;
      room -= fills[target];
      reached[taken++] = target;
    }
    sites.budget.steps += 4 * count;
    return taken;
  }
}
