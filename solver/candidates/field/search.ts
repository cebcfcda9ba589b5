/** What the searches have in common. */

import type { Step } from "../../run/step.ts";

/** The steps between two pauses. */
export const SLICE = 5e4;

/** A sketch of a layout, which `settle` makes one. */
export interface Choice {
  /** With the existing hubs. */
  readonly places: readonly number[];
  /** Each site's place, where it is not just the nearest. */
  readonly placeOf?: () => Int32Array;
  /** The same, where that takes time to find. */
  readonly deal?: () => Step<Int32Array>;
  /** Or else about the radius of each, as a chord. */
  readonly radii?: readonly number[];
  /** Whether it may well have hubs that it does not need. */
  readonly isLavish?: boolean;
  /** A chord that no hub should pass. */
  readonly reach?: number;
}

/** What a search may use: hubs with the existing ones, and whole units of money. */
export interface Caps {
  readonly hubs: number;
  readonly spend: number;
  /** The worth that it may miss, if that is not what the goal allows. */
  readonly missed?: number;
}

/** A search for hubs that miss little, within caps. */
export interface Search extends Caps {
  /** Whether it sees each site as the judge does. */
  readonly isExact: boolean;
  /** Whether its range alone makes it miss more than it may. */
  readonly isHopeless: boolean;
  /** From then on, only what keeps the caps counts as found. */
  limit(caps: Caps): void;
  /** Searches for about `steps`, or until it misses no more than it may. Returns whether that is so. */
  run(steps: number): boolean;
  /** The best that it has found within the caps, or nothing if that was taken before. */
  take(): Choice | undefined;
}
