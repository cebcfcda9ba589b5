import type { Step } from "../../run/step.ts";
import type { Nearby } from "../field/nearby.ts";
import type { Relaxation } from "./relaxation.ts";

/**
 * The direction is a running average of subgradients, or slopes. The newest one's weight in it is at most this: at
 * first, and at last. Whenever the steps shorten, that ceiling falls by the factor `CALMER`.
 */
const FIRST_WEIGHT = 0.1;
const LAST_WEIGHT = 0.02;
const CALMER = 0.9;
/** The newest slope's weight is at least this share of its ceiling. */
const LEAST_SHARE = 0.1;
/** The pace is a step's length, as a share of Polyak's step, which would reach the aim if the bound were linear. */
const FIRST_PACE = 0.1;
const MOST_PACE = 2;
const LEAST_PACE = 1e-4;
/** The factors on the pace: after a gain, and after `patience` tries without one. */
const FASTER = 1.3;
const SLOWER = 0.66;
/** Steps aim at least this share of the aim past the bound. */
const LEAST_GAP = 1e-3;
/** Lets a prize at 0 move: as if it were this share of its usual size. */
const NUDGE = 0.3;
/** A certificate takes no larger dual. */
const LARGEST = 1e99;
/** A prize stays this far below the fare to the places that its item's list lacks, however it is rounded. */
const SHORT_OF_HORIZON = 1 - 1e-8;
/** The steps between two pauses. */
const BREATH_STEPS = 1e5;

/** How long an ascent goes on. */
export interface Effort {
  readonly tries: number;
  readonly patience: number;
}

/**
 * Raises a relaxation's bound by the volume algorithm (Barahona and Anbil): subgradient steps along averaged slopes.
 * The same average of the chosen places nears the linear programme's solution.
 */
export class Ascent {
  /** On average: whether each place has a hub, its radius, and its squared radius. */
  readonly use: Float64Array;
  readonly radii: Float64Array;
  readonly radii2: Float64Array;
  /** The bound that the present climb has reached, and the tries that it has taken. */
  bound = 0;
  tries = 0;
  readonly #relaxation: Relaxation;
  /** No dual gains from being larger. */
  readonly #ceilings: Float64Array;
  /** About each dual's size. */
  readonly #usual: Float64Array;
  readonly #direction: Float64Array;
  readonly #trial: Float64Array;
  readonly #unit: number;

  /** The bound should come to about `size`. */
  constructor(relaxation: Relaxation, size: number) {
    const { items: { count, demand, scope, hasLoads, nearby, field }, slopes, firstBackup, interestAt } = relaxation;
    this.#relaxation = relaxation;
    this.use = new Float64Array(field.placeCount);
    this.radii = this.use.slice();
    this.radii2 = this.use.slice();
    this.#direction = slopes.slice();
    this.#trial = slopes.slice();
    const mayMiss = scope.figure === "missedDemand";
    const total = demand.reduce((sum, value) => sum + value, 0);
    const ownOf = (dual: number): number => demand[dual % count] / (dual < firstBackup ? 1 : field.redundancy);
    this.#unit = mayMiss ? Math.max(size, total / count) : size;
    this.#ceilings = slopes.map((_, dual) => mayMiss && dual < interestAt ? ownOf(dual) : LARGEST);
    this.#usual = slopes.map((_, dual) =>
      mayMiss ? ownOf(dual) : size * (hasLoads && total > 0 ? (1 / count + ownOf(dual) / total) / 2 : 1 / count)
    );
    if (nearby) {
      const fares = usualFares(nearby, scope.guide!, size);
      this.#usual.set(fares);
      this.#ceilings.set(nearby.horizons.map((horizon) => Math.min(LARGEST, SHORT_OF_HORIZON * horizon)));
    }
    this.#usual[interestAt] = field.mostSpend < Infinity && field.instance.budget! > 1e-50
      ? 0.1 * total / field.instance.budget!
      : 0;
  }

  /**
   * Half of the usual ones, or where capacities bind more, prizes for demand at the least price of a unit of capacity.
   */
  firstDuals(): Float64Array {
    const relaxation = this.#relaxation;
    const { items: { count, demand, capacities, field, scope }, costs } = relaxation;
    const usual = this.#usual.map((usual, dual) => Math.min(this.#ceilings[dual], usual / 2));
    if (!field.hasCapacity || scope.figure === "missedDemand" || scope.figure === "distance") return usual;
    const rate = costs.reduce(
      (least, cost, place) => cost > 0 ? Math.min(least, cost / capacities[place]) : least,
      Infinity,
    );
    const counting = usual.map((_, dual) => dual < count ? Math.min(LARGEST, rate * demand[dual] || 0) : 0);
    return relaxation.boundOf(counting) > relaxation.boundOf(usual) ? counting : usual;
  }

  /** Improves `duals` in place, until their bound reaches `aim` or stops rising. */
  *climb(duals: Float64Array, aim: number, { tries, patience }: Effort): Step {
    const relaxation = this.#relaxation;
    const { budget } = relaxation.items.field;
    let bound = relaxation.boundOf(duals);
    let pace = FIRST_PACE;
    let misses = 0;
    let mostWeight = FIRST_WEIGHT;
    let breathAt = budget.steps + BREATH_STEPS;
    if (bound < aim) this.#average(1);
    for (let turn = 0; turn < tries && bound < aim && pace > LEAST_PACE; turn++) {
      if (!this.#step(duals, pace * Math.max(aim - bound, LEAST_GAP * this.#unit))) return;
      const tried = relaxation.boundOf(this.#trial);
      const { weight, isAlong } = this.#weigh(duals);
      this.#average(Math.max(LEAST_SHARE * mostWeight, Math.min(mostWeight, weight)));
      if (tried > bound) {
        bound = tried;
        duals.set(this.#trial);
        misses = 0;
        if (isAlong) pace = Math.min(MOST_PACE, FASTER * pace);
      } else if (++misses % patience === 0) {
        pace *= SLOWER;
        mostWeight = Math.max(LAST_WEIGHT, CALMER * mostWeight);
      }
      budget.steps += 2 * duals.length;
      [this.bound, this.tries] = [bound, turn + 1];
      if (budget.steps < breathAt) continue;
      yield;
      breathAt = budget.steps + BREATH_STEPS;
    }
  }

  /** How far a dual moves for its slope. It is 0 where it presses against 0 or its ceiling. */
  #scaleOf(duals: Float64Array, dual: number): number {
    const isHeld = this.#direction[dual] < 0 ? duals[dual] === 0 : duals[dual] >= this.#ceilings[dual];
    return isHeld ? 0 : duals[dual] + NUDGE * this.#usual[dual];
  }

  /** The slope of the interest is in money, and those of the prizes are in hubs. */
  #unitOf(dual: number): number {
    const { interestAt, items: { field: { instance } } } = this.#relaxation;
    return dual === interestAt ? 1 / (instance.budget || 1) : 1;
  }

  /** Sets the trial to where the bound would `gain` so much on a straight slope. Returns whether there is a slope. */
  #step(duals: Float64Array, gain: number): boolean {
    const direction = this.#direction;
    const trial = this.#trial;
    let steepness = 0;
    for (let dual = 0; dual < duals.length; dual++) {
      trial[dual] = this.#scaleOf(duals, dual) * this.#unitOf(dual) * direction[dual];
      steepness += trial[dual] * direction[dual];
    }
    const length = gain / steepness;
    for (let dual = 0; dual < duals.length; dual++) {
      trial[dual] = Math.max(0, Math.min(this.#ceilings[dual], duals[dual] + length * trial[dual]));
    }
    return length > 0 && length < Infinity;
  }

  /** The weight of the latest slopes that makes their average shortest, and whether they lead the same way. */
  #weigh(duals: Float64Array): { weight: number; isAlong: boolean } {
    const { slopes } = this.#relaxation;
    const direction = this.#direction;
    let old2 = 0;
    let both = 0;
    let new2 = 0;
    for (let dual = 0; dual < duals.length; dual++) {
      const scale = this.#scaleOf(duals, dual) * this.#unitOf(dual);
      old2 += scale * direction[dual] * direction[dual];
      both += scale * direction[dual] * slopes[dual];
      new2 += scale * slopes[dual] * slopes[dual];
    }
    return { weight: (old2 - both) / (old2 - 2 * both + new2) || 0, isAlong: both >= 0 };
  }

  #average(weight: number): void {
    const { slopes, chosen, profits } = this.#relaxation;
    const { use, radii, radii2 } = this;
    const direction = this.#direction;
    for (let dual = 0; dual < slopes.length; dual++) direction[dual] += weight * (slopes[dual] - direction[dual]);
    for (let place = 0; place < use.length; place++) {
      use[place] *= 1 - weight;
      radii[place] *= 1 - weight;
      radii2[place] *= 1 - weight;
    }
    for (const place of chosen) {
      const radius = profits?.radii?.[place] ?? 0;
      use[place] += weight;
      radii[place] += weight * radius;
      radii2[place] += weight * radius * radius;
    }
  }
}

/**
 * A good prize lies between the fares to an item's two nearest `hubs`, so this gives their sum. All come to about
 * `total`.
 */
function usualFares(
  { ofGrain: { starts, items, values }, horizons }: Nearby,
  hubs: readonly number[],
  total: number,
): Float64Array {
  const isHub = new Set(hubs);
  return horizons.map((_, item) => {
    const fares: number[] = [];
    for (let at = starts[item]; at < starts[item + 1]; at++) if (isHub.has(items[at])) fares.push(values[at]);
    const [first = 0, second = first] = fares.sort((p, q) => p - q);
    return first + second || total / horizons.length;
  });
}
