import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import type { Region } from "./region.ts";

/** How many hubs a trade closes and opens, each with its share of the trades. */
const KINDS = [[1, 1, 4], [1, 0, 1], [0, 1, 1], [2, 1, 2], [1, 2, 2], [2, 2, 3], [3, 2, 1], [2, 3, 1]] as const;
const KIND_SHARES = KINDS.map(([, , share]) => share);
/** The share of the closings that take a hub from anywhere, and of the openings that are near a freed grain. */
const FETCHING = 0.2;
const NEAR_FREED = 0.7;

/** Changes of hubs where only their prices cost. Each is priced, and tested for reach and room, before it is loaded. */
export class Trades {
  readonly #region: Region;
  readonly #random: Random;
  /** The freed grains that are in range of none of the region's hubs. */
  readonly #orphans: number[] = [];

  constructor(region: Region, random: Random) {
    this.#region = region;
    this.#random = random;
  }

  /** Closes hubs and opens others, for at most `allowed` more. Returns whether those may be enough. */
  make(allowed: number): boolean {
    const region = this.#region;
    const { loading, loading: { open, freed } } = region;
    const random = this.#random;
    const [closings, openings] = KINDS[random.weighted(KIND_SHARES)];
    for (let closing = 0; closing < closings && open.count > 0; closing++) {
      region.close(random.chance(FETCHING) ? open.items[random.below(open.count)] : region.anyHub());
    }
    for (let left = openings; left > 0; left--) {
      const orphans = this.#findOrphans();
      const other = freed.count > 0 && random.chance(NEAR_FREED) ? freed.list[random.below(freed.count)] : region.pivot;
      const grain = orphans.length > 0 ? orphans[random.below(orphans.length)] : other;
      const place = this.#placeFor(grain, left === 1, allowed - loading.rise());
      if (place === NONE) return false;
      region.open(place);
    }
    return loading.spare >= 0;
  }

  #findOrphans(): readonly number[] {
    const { loading: { grains, freed: { list, count }, field: { budget } }, hubs } = this.#region;
    const orphans = this.#orphans;
    orphans.length = 0;
    for (let index = 0; index < count; index++) {
      let slot = 0;
      while (slot < hubs.length && !grains.reaches(hubs[slot], list[index])) slot++;
      if (slot === hubs.length) orphans.push(list[index]);
      budget.steps += 1 + (slot >> 1);
    }
    return orphans;
  }

  /**
   * Any free place that costs at most `most` and reaches a grain, and if it `isLast` all orphans too. Or else `NONE`.
   */
  #placeFor(grain: number, isLast: boolean, most: number): number {
    const { grains, grains: { reach: { placesOf } }, open, field: { prices, budget, longestRange } } =
      this.#region.loading;
    const orphans = this.#orphans;
    const needed = isLast ? orphans.length : 0;
    const near = placesOf.findNear(grain, longestRange ** 2);
    const first = this.#random.below(near);
    // The grain that ruled the last place out mostly rules out the next.
    let hardest = grain;
    budget.steps += placesOf.work + near;
    for (let turn = 0; turn < near; turn++) {
      const place = placesOf.found[(first + turn) % near];
      if (prices[place] > most || open.has(place) || !grains.reaches(place, hardest)) continue;
      let reached = 0;
      while (reached < needed && grains.reaches(place, orphans[reached])) reached++;
      budget.steps += reached;
      if (reached === needed) return place;
      hardest = orphans[reached];
    }
    return NONE;
  }
}
