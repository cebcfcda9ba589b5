import { SPOT_STRIDE, X, Z } from "../../geometry/space.ts";
import { withRoom } from "../../run/arrays.ts";
import { Cooling } from "../../run/cooling.ts";
import { NO_HUB } from "./coverage.ts";
import type { Fleet } from "./fleet.ts";

/** The temperature at the start and at the end of a cycle, as a share of what the idlest hub is needed for. */
const HOT = 0.2;
const COLD = 0.004;
/** The moves of the first cycle, for each hub. So many are made hot beforehand, to learn the steps that they take. */
const FIRST_CYCLE = 200;
/** The shares of the pivots that are drawn by demand, and among the missed. The rest refine a hub where it is. */
const BY_DEMAND = 0.5;
const TO_MISSED = 0.2;
/** Under a capacity, this share of the moves leaves the hubs in place. */
const RELOADING = 0.5;
const MOVE_STEPS = 20;
/** Less demand than this is rounding. */
const LEAST_GAIN = 1e-14;

/**
 * The search for hubs that miss little demand: simulated annealing, in ever longer cycles. The weights are the demands.
 */
export class Annealing {
  readonly #fleet: Fleet;
  #leastMissed = Infinity;
  #cooling?: Cooling;
  #hotMoves = 0;
  #hotSteps = 0;
  /** What it takes to undo a move. */
  readonly #centre = new Float64Array(SPOT_STRIDE);
  #members: Int32Array = new Int32Array(0);

  constructor(fleet: Fleet) {
    this.#fleet = fleet;
  }

  /**
   * Moves hubs for about `steps`, or until at most the demand `missable` is missed. Returns whether that is so. With
   * `keepsBest`, the fleet's snapshot is of the least that was missed.
   */
  run(steps: number, missable: number, keepsBest = false): boolean {
    const { coverage, snapshot, reach: { targets: { sites: { budget } } } } = this.#fleet;
    for (const end = budget.steps + steps;;) {
      if (keepsBest && coverage.missedDemand < this.#leastMissed - LEAST_GAIN) {
        this.#leastMissed = coverage.missedDemand;
        snapshot.take();
      }
      if (coverage.missesAtMost(missable)) return true;
      if (budget.steps >= end) return false;
      const before = budget.steps;
      this.#move(this.#cooling?.temperature() ?? HOT);
      if (this.#cooling) continue;
      this.#hotSteps += budget.steps - before;
      if (++this.#hotMoves === FIRST_CYCLE) {
        this.#cooling = new Cooling(budget, this.#hotSteps * coverage.hubs, HOT, COLD);
      }
    }
  }

  #move(temperature: number): void {
    const fleet = this.#fleet;
    const { coverage, coverage: { depths, losses, targets }, sweep, random } = fleet;
    const idlest = coverage.idlest();
    const pivot = this.#anyPivot();
    const scale = idlest === NO_HUB ? 0 : losses[idlest];
    const allowed = scale * temperature * random.exponential();
    const near = fleet.hasCapacity && (idlest === NO_HUB || random.chance(RELOADING)) ? fleet.hubNear(pivot) : NO_HUB;
    targets.sites.budget.steps += MOVE_STEPS;
    if (near !== NO_HUB) return this.#attempt(near, pivot, allowed, true);
    if (idlest === NO_HUB || depths[pivot] > 1) return;
    sweep.findMove(pivot, idlest, true);
    if (sweep.gain < -allowed) return;
    if (fleet.hasCapacity) this.#attempt(sweep.hub, pivot, allowed, false);
    else fleet.move(pivot);
  }

  /** A missed target, one of any hub's, or one that is drawn by its demand. */
  #anyPivot(): number {
    const { coverage: { members, sizes, targets }, random } = this.#fleet;
    const kind = random.unit();
    if (kind < BY_DEMAND) return targets.atShare(random.unit());
    const hub = random.below(members.length);
    return kind < 1 - TO_MISSED && sizes[hub] > 0 ? members[hub][random.below(sizes[hub])] : this.#fleet.anyMissed();
  }

  /** Under a capacity a move's gain is a guess, so it is made, and undone if it loses more than is `allowed`. */
  #attempt(hub: number, pivot: number, allowed: number, stays: boolean): void {
    const fleet = this.#fleet;
    const { coverage, coverage: { missedDemand, centres } } = fleet;
    const count = coverage.sizes[hub];
    const members = this.#members = withRoom(this.#members, count);
    for (let index = 0; index < count; index++) members[index] = coverage.members[hub][index];
    for (let axis = X; axis <= Z; axis++) this.#centre[axis] = centres[SPOT_STRIDE * hub + axis];
    if (stays) fleet.reload(hub, pivot);
    else fleet.move(pivot);
    if (coverage.missedDemand <= missedDemand + allowed) return;
    coverage.release(hub);
    coverage.take(hub, this.#centre, 0, members, count);
  }
}
