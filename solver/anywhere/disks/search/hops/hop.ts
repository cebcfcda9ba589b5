import type { Disk } from "../../../../geometry/disk.ts";
import type { Random } from "../../../../run/random.ts";
import type { Context } from "../../relax/context.ts";
import type { Relaxation } from "../../relax/relaxation.ts";

/** Disks that `favour` chooses among, at most. More is greedier. */
const MOST_DRAWS = 5;

/** Where a relaxation was disturbed. */
export interface Site extends Disk {
  /** The radius of the largest disk that changed, where a site holds many. */
  readonly largest?: number;
}

/** Disturbs a relaxation, adding at most one disk. */
export type Hop = (relaxation: Relaxation, context: Context) => Site;

/** The disk of highest `merit` among a few drawn at random. */
export function favour(relaxation: Relaxation, random: Random, merit: (disk: number) => number): number {
  let chosen = random.below(relaxation.count);
  for (let draw = random.below(MOST_DRAWS); draw > 0; draw--) {
    const rival = random.below(relaxation.count);
    if (merit(rival) > merit(chosen)) chosen = rival;
  }
  return chosen;
}
