import type { Random } from "../../run/random.ts";
import { NO_HUB } from "./coverage.ts";
import type { Fleet } from "./fleet.ts";
import type { Targets } from "./targets.ts";

/**
 * Up to this many missed targets all gain weight when no move pays. Of more, only one does, so that a move stays local.
 */
const MOST_RAISED = 64;
const MOVE_STEPS = 10;
/** Weights begin this uneven, which breaks ties. */
const JITTER = 0.01;
/** Under a capacity, this share of the moves leaves the hubs in place, and passes load on from one to the next. */
const RELOADING = 0.9;

/** A target that takes much of a hub is the harder to place. */
export function firstWeights({ fills, count }: Targets, random: Random): Float64Array {
  const meanFill = fills.reduce((sum, fill) => sum + fill, 0) / count || 1;
  return fills.map((fill) => 1 + JITTER * random.unit() + fill / meanFill * (1 + fill));
}

/**
 * The search for hubs that miss nothing. It makes the best move that reaches a missed target, even at a loss, and
 * targets that stay missed grow heavier until they are worth another's place.
 */
export class WeightedSearch {
  readonly #fleet: Fleet;
  /** The hub that moved last. Holding it keeps the next move from undoing that. */
  #held = NO_HUB;

  constructor(fleet: Fleet) {
    this.#fleet = fleet;
  }

  /** Moves hubs for about `steps`, or until at most the demand `missable` is missed. Returns whether that is so. */
  run(steps: number, missable: number): boolean {
    const { coverage, reach: { targets: { sites: { budget } } } } = this.#fleet;
    for (const end = budget.steps + steps; budget.steps < end && !coverage.missesAtMost(missable);) this.#move();
    this.#hold(NO_HUB);
    return coverage.missesAtMost(missable);
  }

  #move(): void {
    const fleet = this.#fleet;
    const { coverage, coverage: { weights, missed }, sweep, random } = fleet;
    // The heavier of two finds a cover in half of the moves that either alone takes.
    const one = fleet.anyMissed();
    const other = fleet.anyMissed();
    const pivot = weights[one] > weights[other] ? one : other;
    if (coverage.idlest() === NO_HUB) this.#hold(NO_HUB);
    const idlest = coverage.idlest();
    const near = fleet.hasCapacity && (idlest === NO_HUB || random.chance(RELOADING)) ? fleet.hubNear(pivot) : NO_HUB;
    if (near !== NO_HUB) {
      fleet.reload(near, pivot);
      this.#hold(near);
    } else if (idlest !== NO_HUB) {
      sweep.findMove(pivot, idlest, true);
      fleet.move(pivot);
      this.#hold(sweep.hub);
      if (sweep.gain > 0 && !fleet.hasCapacity) return;
    }
    coverage.targets.sites.budget.steps += MOVE_STEPS;
    if (missed.count > MOST_RAISED) weights[fleet.anyMissed()]++;
    else for (let index = 0; index < missed.count; index++) weights[missed.items[index]]++;
  }

  #hold(hub: number): void {
    const { coverage } = this.#fleet;
    if (this.#held !== NO_HUB) coverage.hold(this.#held, false);
    if (hub !== NO_HUB) coverage.hold(hub, true);
    this.#held = hub;
  }
}
