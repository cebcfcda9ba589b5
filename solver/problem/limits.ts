import type { Instance } from "../../model/instance.ts";

/** More than a sum of 5,000,000 demands can lose, relatively, and than a great circle can. */
const ROUNDING = 1e-9;
/** More than a distance can lose, as a share of the largest coordinate. */
const BLUR = 2 ** -46;
/** The kilometres by which a range on the Earth stays clear of doubt, on whichever map it is judged. */
const EARTH_BLUR = 1e-8;
/** Below this squared radius or load, in a problem's units, the products that fit a circle may underflow. */
export const UNDERFLOW = 1e-180;
/** Excess is measured against a limit of at least this much, as a limit may be 0. */
const LEAST_LIMIT = 1e-12;
/** What any excess counts for at the least, so that a search does not rest just past a limit. */
const LEAST_EXCESS = 0.002;

export type Limit = keyof Size | "missable";

/** A squared radius and a load. */
export interface Size {
  readonly radius2: number;
  readonly load: number;
}

/** The instance's limits in a problem's units. Doubles cannot tell whether a hub that is right at one keeps it. */
export class HubLimits implements Size {
  /** What the search allows: at first `loose`. */
  radius2: number;
  load: number;
  /** The share of the demand that the search may miss: at first a hair too much. */
  missable: number;
  /** How often one of those three has been tightened. */
  tightenings = 0;
  readonly areSet: boolean;
  /** A hub past this breaks a limit for sure, and one within that keeps them for sure. */
  readonly loose: Size;
  readonly sure: Size;
  /** The same for the share of the demand that is missed. */
  readonly looseMiss: number;
  readonly sureMiss: number;
  readonly #heaviest: number;

  /** The instance's lengths are `length` times ours, and its demands add up to `total`. */
  constructor(instance: Instance, length: number, total: number) {
    const { maxRadius = Infinity, maxLoad = Infinity, origin, demand, written } = instance;
    const blur = maxRadius === Infinity ? 0 : origin ? EARTH_BLUR : blurOf(instance);
    const sureRadius = (maxRadius * (1 - ROUNDING) - blur) / length;
    // A demand too small for a double may still count, against a limit as small.
    const lost = total > 0 || written?.demand?.some(Boolean) ? (demand.length + 1) * Number.MIN_VALUE : 0;
    const isLoadFree = total * (1 + ROUNDING) + lost <= maxLoad;
    this.loose = {
      radius2: ((maxRadius * (1 + ROUNDING) + blur) / length) ** 2 + UNDERFLOW,
      load: isLoadFree ? Infinity : Math.min(2, (maxLoad + lost) / total * (1 + ROUNDING)) + UNDERFLOW,
    };
    this.sure = {
      radius2: sureRadius * Math.abs(sureRadius) - UNDERFLOW,
      load: isLoadFree ? Infinity : (maxLoad > lost ? (maxLoad - lost) / total * (1 - ROUNDING) : 0) - UNDERFLOW,
    };
    this.radius2 = this.loose.radius2;
    this.load = this.loose.load;
    const miss = 1 - (instance.serve ?? 100) / 100;
    // Demands that underflow have lost their ratios.
    const doubt = lost > 0 ? Math.min(2, ROUNDING + lost / total) : 0;
    this.looseMiss = lost > 0 ? miss + doubt : 2;
    this.sureMiss = lost > 0 ? miss - doubt : 2;
    this.missable = instance.serve === undefined ? 0 : this.looseMiss;
    this.areSet = this.radius2 < Infinity || this.load < Infinity;
    this.#heaviest = isLoadFree ? 0 : total > 0 ? largestOf(demand, maxLoad) / total : 1 / demand.length;
  }

  /** About the share by which a hub is past the limits, or 0. */
  excess(radius2: number, load: number): number {
    const wide = radius2 > this.radius2 ? (radius2 - this.radius2) / Math.max(this.radius2, LEAST_LIMIT) : 0;
    const heavy = load > this.load ? (load - this.load) / Math.max(this.load, LEAST_LIMIT) : 0;
    return wide + heavy > 0 ? wide + heavy + LEAST_EXCESS : 0;
  }

  /** Keeps the search clear of a limit, once a hub that was right at it has turned out to break it. */
  tighten(limit: Limit): void {
    const tight = limit === "missable"
      ? this.sureMiss
      : Math.max(this.sure[limit], limit === "load" ? this.#heaviest : 0);
    if (Math.max(0, tight) < this[limit]) this.tightenings++;
    this[limit] = Math.max(0, tight);
  }
}

/** More than doubles can get a distance wrong by, in the instance's units. */
export function blurOf(instance: Instance): number {
  return BLUR * largestCoordinate(instance) + 4 * Number.MIN_VALUE;
}

export function largestCoordinate({ x, y, existing = [] }: Instance): number {
  return Math.max(largestOf(x), largestOf(y), largestOf(existing.flatMap((hub) => [hub.x, hub.y])));
}

/** The largest size among the values, of those that are at most `most`. */
function largestOf(values: ArrayLike<number>, most = Infinity): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) {
    if (values[index] <= most) largest = Math.max(largest, Math.abs(values[index]));
  }
  return largest;
}
