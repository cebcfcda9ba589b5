import { chord2, SPOT_STRIDE, X, Z } from "../../geometry/space.ts";
import { withRoom } from "../../run/arrays.ts";
import { UNSERVED } from "../partition/layout.ts";
import type { Coverage } from "./coverage.ts";
import type { Reach } from "./reach.ts";
import type { Seating } from "./settle.ts";
import { placesOf } from "./targets.ts";

const NO_MEMBERS = new Int32Array(0);

/** The hubs of a coverage as they once were. Taking it again copies only those that have changed. */
export class Snapshot {
  /** Whether it has been taken since it was last asked for its seating. */
  isNew = false;
  readonly #coverage: Coverage;
  readonly #reach: Reach;
  readonly #centres: Float64Array;
  readonly #members: Int32Array[];
  readonly #sizes: Int32Array;

  constructor(coverage: Coverage, reach: Reach) {
    this.#coverage = coverage;
    this.#reach = reach;
    this.#centres = new Float64Array(coverage.centres.length);
    this.#members = Array.from(coverage.sizes, () => NO_MEMBERS);
    this.#sizes = new Int32Array(coverage.sizes.length);
  }

  take(): void {
    const { changed, members, sizes, centres } = this.#coverage;
    for (let index = 0; index < changed.count; index++) {
      const hub = changed.list[index];
      const copy = this.#members[hub] = withRoom(this.#members[hub], sizes[hub]);
      for (let at = 0; at < sizes[hub]; at++) copy[at] = members[hub][at];
      for (let at = SPOT_STRIDE * hub + X; at <= SPOT_STRIDE * hub + Z; at++) this.#centres[at] = centres[at];
      this.#sizes[hub] = sizes[hub];
    }
    changed.clear();
    this.isNew = true;
  }

  /** Each site goes to the nearest of the hubs that serve its target, unless that is out of reach. */
  seating(): Seating {
    const { existingCount, targets: { from, to, sites, sites: { kdTree: { spots } } } } = this.#coverage;
    const hubs = [...this.#sizes.keys()].filter((hub) => hub < existingCount || this.#sizes[hub] > 0);
    const centres = placesOf(this.#centres, hubs);
    const hubOfSite = new Int32Array(sites.count).fill(UNSERVED);
    const least = new Float64Array(sites.count).fill(this.#reach.isLenient ? this.#reach.chord ** 2 : Infinity);
    hubs.forEach((hub, number) => {
      for (const target of this.#members[hub].subarray(0, this.#sizes[hub])) {
        for (let site = from[target]; site < to[target]; site++) {
          const distance2 = chord2(spots, SPOT_STRIDE * site, centres, SPOT_STRIDE * number);
          if (distance2 > least[site]) continue;
          least[site] = distance2;
          hubOfSite[site] = number;
        }
      }
    });
    sites.budget.steps += 3 * sites.count;
    this.isNew = false;
    return { centres, hubOfSite };
  }
}
