import type { Disk } from "../../../geometry/disk.ts";
import type { Context } from "../relax/context.ts";
import type { Mesh } from "../relax/mesh.ts";
import type { Relaxation } from "../relax/relaxation.ts";
import { fittingCount, grow, honeycomb, largest, scatter } from "./starts.ts";
import { Walk } from "./walk.ts";

/** The share of the starts that take after a leading one. The others keep the race open to new shapes. */
const IMITATION = 0.7;
/** The share of those others that are honeycombs. */
const HONEYCOMBS = 0.25;
/** Below this share of load in the cost, unequal disks beat a honeycomb, and so are drawn first. */
const HONEYCOMB_LOAD = 0.05;
/** That takes this many sites to a disk. Among fewer, a start with huge disks looks best and gains least. */
const DENSE = 60;
/** An imitation keeps its model's largest disks: their count is the start's, to a power from 0 to this. */
const MOST_KEPT = 0.8;
/** A start has its model's count of disks, times a factor from this range. */
const COUNT_SPREAD = [0.8, 1.25] as const;
/** A leader with this share of the hub budget shows that the budget binds, and not the fixed cost. */
const FULL = 0.9;

/** Draws fresh starts for the race, mostly of the kinds that are doing well in it. */
export class Roulette {
  readonly #context: Context;
  readonly #mesh: Mesh;
  readonly #honeycombs = new WeakSet<Walk>();

  constructor(context: Context, mesh: Mesh) {
    this.#context = context;
    this.#mesh = mesh;
  }

  /** The start that is most likely to beat `leader`. It is grown in full, however late it is. */
  first(leader: Relaxation): Walk {
    const count = fittingCount(leader);
    const { size, maxHubs } = leader.problem;
    if (leader.loadShare() > HONEYCOMB_LOAD || count < maxHubs || size < DENSE * count) {
      return this.#honeycomb(count, 1);
    }
    return this.#grown(scatter(this.#context, this.#mesh, Math.round(Math.sqrt(count))), count, 1);
  }

  /** One more start for a race that `walks` lead, best first, and that is over at the share `end` of the budget. */
  next(walks: readonly Walk[], end: number): Walk {
    const { random } = this.#context;
    const model = random.chance(IMITATION) ? walks[Math.floor(walks.length * random.unit() ** 2)] : undefined;
    const count = this.#count(walks[0].best, model?.best);
    if (model ? this.#honeycombs.has(model) : random.chance(HONEYCOMBS)) return this.#honeycomb(count, end);
    const disks = model
      ? largest(model.best, Math.round(count ** (MOST_KEPT * random.unit())), random)
      : scatter(this.#context, this.#mesh, Math.round(count ** random.unit()));
    return this.#grown(disks, count, end);
  }

  #count(leader: Relaxation, model?: Relaxation): number {
    const { leastHubs, maxHubs } = leader.problem;
    const spread = this.#context.random.between(...COUNT_SPREAD);
    const fitting = fittingCount(leader);
    if (leader.count >= FULL * maxHubs && fitting === maxHubs) return fittingCount(leader, spread);
    return Math.min(
      maxHubs,
      Math.max(leastHubs, Math.round(spread * (model?.count ?? Math.max(leader.count, fitting)))),
    );
  }

  #honeycomb(count: number, end: number): Walk {
    const disks = honeycomb(this.#context, this.#mesh, count);
    // Unless the hub budget binds, more disks would only spoil the rows.
    const { leastHubs, maxHubs } = this.#context.problem;
    const walk = this.#grown(disks, count < maxHubs ? Math.max(leastHubs, disks.length) : count, end);
    this.#honeycombs.add(walk);
    return walk;
  }

  #grown(disks: readonly Disk[], count: number, end: number): Walk {
    return new Walk(this.#context, grow(this.#context, this.#mesh, disks, end, count));
  }
}
