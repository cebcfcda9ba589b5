import { X, Y, Z } from "../../geometry/space.ts";
import { type Catchment, type Catchments, offerOf } from "../columns/catchment.ts";
import { Draft } from "../columns/draft.ts";
import type { Programme } from "../columns/programme.ts";
import type { Knapsack } from "./knapsack.ts";

/** A repair overshoots by this share of the tolerance, which spares the boxes next door one of their own. */
const OVERSHOOT = 0.25;

/** Lowers the prizes of sets that collect too much. That keeps every box that is already proved. */
export class Repairs {
  #count = 0;
  /** For each depth, the count at which its list was last in rank. */
  readonly #rankedAt: number[] = [];
  readonly #programme: Programme;
  readonly #catchments: Catchments;
  readonly #knapsack: Knapsack;
  readonly #suspect: Draft;

  constructor(programme: Programme, catchments: Catchments, knapsack: Knapsack) {
    this.#programme = programme;
    this.#catchments = catchments;
    this.#knapsack = knapsack;
    this.#suspect = new Draft(programme.items, programme.budget);
  }

  lowerAll(factor: number): void {
    const { offers: { prize }, levels } = this.#catchments;
    for (let offer = 0; offer < prize.length; offer++) prize[offer] *= factor;
    for (const catchment of levels) catchment.heldPrize *= factor;
  }

  /** Lowers prizes until no set in the catchment at `depth` exceeds `limit`. The first that did joins the pool. */
  mend(depth: number, centre: Float64Array, limit: number, branches: number, tolerance: number): void {
    const { offers, held, levels } = this.#catchments;
    const catchment = levels[depth];
    const suspect = this.#suspect;
    for (let turn = 0; this.#knapsack.exceeds(catchment, limit, branches, suspect); turn++) {
      for (let index = 0; index < catchment.heldCount; index++) suspect.take(offers, held[index], 1);
      if (turn === 0 && !this.#knapsack.gaveUp) this.#pool(centre);
      // Where countless sets tie, growing steps end the matter.
      const overshoot = Math.min(0.5, OVERSHOOT * tolerance * (1 + turn));
      const factor = Math.min(1, (limit + suspect.load ** 2) / suspect.prize) * (1 - overshoot);
      for (let index = 0; index < suspect.size; index++) offers.prize[suspect.members[index]] *= factor;
      catchment.plainPrize *= factor;
      let sum = 0;
      let index = 0;
      for (let level = 1; level <= depth; level++) {
        for (; index < levels[level].heldCount; index++) sum += offers.prize[held[index]];
        levels[level].heldPrize = sum;
      }
      this.#programme.budget.steps += 3 * suspect.size + depth;
      this.#count++;
      this.#rerank(catchment);
    }
  }

  /** Readies the catchment above `depth`, from which a new one is about to be cut. */
  prepare(depth: number): Catchment {
    const wider = this.#catchments.levels[depth - 1];
    if (this.#rankedAt[depth - 1] !== this.#count) this.#rerank(wider);
    this.#rankedAt[depth - 1] = this.#count;
    this.#rankedAt[depth] = this.#count;
    return wider;
  }

  #pool(centre: Float64Array): void {
    const { items: { curvature }, pool } = this.#programme;
    const scale = Math.max(Number.EPSILON, 1 + Math.sqrt(curvature) * centre[Z]);
    this.#suspect.moveTo(centre[X] / scale, centre[Y] / scale);
    this.#suspect.fit();
    if (this.#suspect.keepsLimits) pool.add(this.#suspect.toColumn());
  }

  /** Puts a list back in rank, by insertion, as little has moved. */
  #rerank({ list, length, plainCount }: Catchment): void {
    const { prize, demand } = this.#catchments.offers;
    let moves = length - plainCount;
    for (let index = plainCount + 1; index < length; index++) {
      const entry = list[index];
      const offer = offerOf(entry);
      let at = index;
      for (; at > plainCount; at--) {
        const before = offerOf(list[at - 1]);
        if (prize[offer] * demand[before] <= prize[before] * demand[offer]) break;
        list[at] = list[at - 1];
      }
      list[at] = entry;
      moves += index - at;
    }
    this.#programme.budget.steps += moves;
  }
}
