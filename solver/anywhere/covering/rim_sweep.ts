import { SPOT_STRIDE } from "../../geometry/space.ts";
import { Marks } from "../../run/marks.ts";
import { type Coverage, NO_HUB } from "./coverage.ts";
import { Orbits } from "./orbits.ts";
import type { Reach } from "./reach.ts";

/**
 * Finds where to move a hub. Any disk can slide until a target is on its rim and lose nothing, so the
 * orbits hold every set that a hub can reach. One sweep along an orbit finds its best place, and the hub for it.
 */
export class RimSweep {
  /** The move that was found last: the hub, and by about how much less weight is then missed. */
  hub = NO_HUB;
  gain = 0;
  /** Its position, once `findReached` has been called. */
  readonly centre = new Float64Array(SPOT_STRIDE);
  readonly #coverage: Coverage;
  readonly #reach: Reach;
  readonly #orbits: Orbits;
  /** The hubs that may move: the idlest, and those with a target on the orbit that only they serve. */
  readonly #rivals: Marks;
  /** The weight and the fill of each one's own targets that are in reach at the present bearing. */
  readonly #kept: Float64Array;
  readonly #keptFill: Float64Array;
  #pivot = 0;
  /** The event after which the best place lies. */
  #best = 0;

  constructor(coverage: Coverage, reach: Reach) {
    const mostHubs = coverage.sizes.length;
    this.#coverage = coverage;
    this.#reach = reach;
    this.#orbits = new Orbits(reach);
    this.#rivals = new Marks(mostHubs);
    this.#kept = new Float64Array(mostHubs);
    this.#keptFill = new Float64Array(mostHubs);
  }

  /** Finds the best position that reaches `pivot`, for the hub `idlest` or with `mayOthersMove` for any. */
  findMove(pivot: number, idlest: number, mayOthersMove: boolean): void {
    this.#orbits.turnTo(pivot);
    const { depths, owners, weights, losses, isStuck, targets: { fills, sites } } = this.#coverage;
    const { events, first, end } = this.#orbits;
    const rivals = this.#rivals;
    const kept = this.#kept;
    const keptFill = this.#keptFill;
    const deepest = +mayOthersMove;
    let gained = 0;
    let gainedFill = 0;
    let most = -Infinity;
    this.#enlist(idlest);
    this.hub = idlest;
    this.#best = first;
    for (let at = first; at < end; at++) {
      const event = events[at];
      const target = event ^ (event >> 31);
      const depth = depths[target];
      if (depth > deepest) continue;
      const sign = (event >> 31) | 1;
      if (depth === 1) {
        const hub = owners[target];
        if (isStuck[hub] === 1) continue;
        this.#enlist(hub);
        kept[hub] += sign * weights[target];
        keptFill[hub] += sign * fills[target];
        // A hub that reaches more than it can carry is taken to keep an even share.
        const gain = (gained + kept[hub]) / Math.max(1, gainedFill + keptFill[hub]) - losses[hub];
        if (gain <= most) continue;
        most = gain;
        this.hub = hub;
        this.#best = at;
        continue;
      }
      gained += sign * weights[target];
      gainedFill += sign * fills[target];
      if (sign < 0 || gained <= most) continue;
      for (let rival = 0; rival < rivals.count; rival++) {
        const hub = rivals.list[rival];
        const gain = (gained + kept[hub]) / Math.max(1, gainedFill + keptFill[hub]) - losses[hub];
        if (gain <= most) continue;
        most = gain;
        this.hub = hub;
        this.#best = at;
      }
    }
    rivals.clear();
    this.gain = most;
    this.#pivot = pivot;
    sites.budget.steps += 10 + ((end - first) >> 1);
  }

  #enlist(hub: number): void {
    if (this.#rivals.has(hub)) return;
    this.#rivals.mark(hub);
    this.#kept[hub] = 0;
    this.#keptFill[hub] = 0;
  }

  /** Lists the targets that the move reaches in `Reach.found`, and returns their count. */
  findReached(): number {
    const orbits = this.#orbits;
    const reach = this.#reach;
    const at = this.#fullestStop();
    orbits.locate(this.#pivot, at, this.centre);
    return reach.findReached(this.centre, 0);
  }

  /** The event after which most targets are in reach, on the stretch of the orbit that is as good as the best. */
  #fullestStop(): number {
    const { depths, owners } = this.#coverage;
    const { events, start, end } = this.#orbits;
    let fullest = Math.max(this.#best, start - 1);
    let surplus = 0;
    for (let at = fullest + 1; at < end; at++) {
      const event = events[at];
      if (event < 0 && (depths[~event] === 0 || (depths[~event] === 1 && owners[~event] === this.hub))) break;
      surplus += (event >> 31) | 1;
      if (surplus <= 0) continue;
      fullest = at;
      surplus = 0;
    }
    return fullest;
  }
}
