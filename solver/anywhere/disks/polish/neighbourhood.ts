import { newCircle } from "../../../geometry/cap.ts";
import type { Circle } from "../../../geometry/circle.ts";
import { withRoom } from "../../../run/arrays.ts";
import type { Random } from "../../../run/random.ts";
import type { Hub, Partition } from "../../partition/partition.ts";

/** Hubs that a move works among. */
const NEIGHBOURS = 8;
/** The chance that `reinsert` overlooks a hub, so that it does not always rebuild what was there. */
const BLINK = 0.03;
/** The share of the moves that start at a hub which is past the limits. */
const FOCUS = 0.3;
/** Sites that `trim` takes from one hub at most. */
const MOST_TRIMMED = 12;

/** Changes the partition, and leaves it to the caller to settle. */
export type Move = (neighbourhood: Neighbourhood) => void;

/** A partition, and the tools that the moves share. */
export class Neighbourhood {
  readonly partition: Partition;
  readonly random: Random;
  /** The used hubs nearest to the place of the move, nearest first, and then an empty one if there is any. */
  readonly near: Hub[];
  nearCount = 0;
  /** What opening a hub is charged on top of the fixed cost. */
  surcharge = 0;
  /** A hub that is past the limits, if one is known. */
  offender: Hub | undefined = undefined;
  /** The sites that were taken and wait for a hub. */
  #loose: Int32Array = new Int32Array(64);
  #looseCount = 0;
  readonly #nearness = new Float64Array(NEIGHBOURS + 1);
  readonly #trial: Circle;

  constructor(partition: Partition, random: Random) {
    this.partition = partition;
    this.random = random;
    this.#trial = newCircle(partition.problem.curvature);
    this.near = new Array<Hub>(NEIGHBOURS + 1).fill(partition.hubs[0]);
  }

  anyHub(): Hub {
    const { hubs, hubOf } = this.partition;
    const hub = this.offender && this.random.chance(FOCUS) ? this.offender : hubs[this.random.below(hubs.length)];
    return hub.size > 0 ? hub : hubs[hubOf[this.random.below(hubOf.length)]];
  }

  anyMember(hub: Hub): number {
    return hub.members[this.random.below(hub.size)];
  }

  anySupport(hub: Hub): number {
    return hub.circle.support(this.random.below(3));
  }

  /** Fills `near` with the hubs whose rims the site is nearest to, or inside. */
  lookAround(site: number): void {
    const { hubs, problem, budget } = this.partition;
    const near = this.near;
    const nearness = this.#nearness;
    const x = problem.x[site];
    const y = problem.y[site];
    const first = this.random.below(hubs.length);
    let count = 0;
    let empty: Hub | undefined;
    // Starting anywhere breaks the ties between the many hubs that may cover one dense spot.
    for (let step = first; step < first + hubs.length; step++) {
      const hub = hubs[step < hubs.length ? step : step - hubs.length];
      if (!hub.isUsed) {
        empty = hub;
        continue;
      }
      const growth = hub.circle.leastGrowth(x, y);
      if (count === NEIGHBOURS && growth >= nearness[count - 1]) continue;
      // Insert it in order. A full list loses its last.
      if (count < NEIGHBOURS) count++;
      let place = count - 1;
      for (; place > 0 && nearness[place - 1] > growth; place--) {
        nearness[place] = nearness[place - 1];
        near[place] = near[place - 1];
      }
      nearness[place] = growth;
      near[place] = hub;
    }
    if (empty) near[count++] = empty;
    this.nearCount = count;
    budget.steps += 20 + hubs.length;
  }

  /** A hub of `near` other than `own` if there is one, most often a very near one. */
  anyNeighbour(own: Hub): Hub {
    const place = (this.random.unit() ** 2 * this.nearCount) | 0;
    return this.near[this.near[place] === own ? (place + 1) % this.nearCount : place];
  }

  loosen(site: number): void {
    this.partition.take(site);
    this.#loose = withRoom(this.#loose, this.#looseCount + 1);
    this.#loose[this.#looseCount++] = site;
  }

  /** Gives each loose site, in random order, to the near hub that it costs least. */
  reinsert(): void {
    const { partition, random } = this;
    const loose = this.#loose;
    partition.refitAll();
    while (this.#looseCount > 0) {
      const place = random.below(this.#looseCount);
      const site = loose[place];
      this.#looseCount--;
      loose[place] = loose[this.#looseCount];
      const hub = this.#cheapestFor(site);
      partition.put(site, hub);
      partition.refit(hub);
    }
  }

  #cheapestFor(site: number): Hub {
    const { problem, budget, fine } = this.partition;
    const trial = this.#trial;
    const x = problem.x[site];
    const y = problem.y[site];
    const demand = problem.demand[site];
    const overlooked = this.nearCount > 1 && this.random.chance(BLINK * this.nearCount)
      ? this.random.below(this.nearCount)
      : -1;
    let cheapest = this.near[0];
    let least = Infinity;
    for (let k = 0; k < this.nearCount; k++) {
      const hub = this.near[k];
      let growth = hub.circle.leastGrowth(x, y);
      // B·(L + d)² − B·L² = B·d·(2L + d).
      let cost = problem.loadCost * demand * (2 * hub.load + demand);
      if (!hub.isUsed) cost += problem.fixedCost + this.surcharge;
      if (cost + growth >= least || k === overlooked) continue;
      if (growth > 0 && !hub.isExisting) {
        trial.copy(hub.circle);
        trial.pivot(problem, site);
        growth = trial.radius2 - hub.circle.radius2;
        budget.steps += 8;
      }
      cost += growth;
      if (fine > 0) {
        cost += fine *
          (problem.limits.excess(hub.circle.radius2 + growth, hub.load + demand) - this.partition.excessOf(hub));
      }
      if (cost < least) {
        least = cost;
        cheapest = hub;
      }
    }
    budget.steps += this.nearCount;
    return cheapest;
  }

  /** Lets the near hubs shrink, by handing their supports to the hubs that have grown over them. */
  trim(): void {
    const { hubs, touched, touchedCount, budget } = this.partition;
    for (let t = 0; t < touchedCount; t++) {
      const taker = hubs[touched[t]];
      if (taker.size === 0 || taker.circle.radius2 <= taker.oldCircle.radius2) continue;
      for (let k = 0; k < this.nearCount; k++) {
        const giver = this.near[k];
        if (giver === taker) continue;
        for (let trimmed = 0; trimmed < MOST_TRIMMED; trimmed++) {
          if (!this.#handOver(giver, taker)) break;
        }
      }
      budget.steps += 2 * this.nearCount;
    }
  }

  /** Moves a support that `taker` covers, if the loads lose less by it than a site's share of the disk. */
  #handOver(giver: Hub, taker: Hub): boolean {
    const { partition } = this;
    const { x, y, demand, loadCost, limits } = partition.problem;
    for (let which = 0; which < 3 && giver.size > 0; which++) {
      const site = giver.circle.support(which);
      if (site >= partition.movable || taker.circle.distance2(x[site], y[site]) > taker.circle.radius2) continue;
      // B·((L₁ + d)² − L₁² + (L₂ − d)² − L₂²) = 2B·d·(L₁ + d − L₂).
      const loadChange = 2 * loadCost * demand[site] * (taker.load + demand[site] - giver.load);
      if (loadChange > giver.circle.radius2 / giver.size || taker.load + demand[site] > limits.load) continue;
      partition.move(site, taker);
      partition.refit(giver);
      return true;
    }
    return false;
  }
}
