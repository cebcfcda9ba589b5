import type { Random } from "../../../run/random.ts";
import type { Cover, Disk } from "../../relax/relaxation.ts";

/** Disks that `favour` chooses among, at most. More is greedier. */
const MOST_DRAWS = 5;

/** Disturbs a cover, adding at most one disk. Returns the site that it disturbed. */
export type Hop = (cover: Cover, random: Random) => Disk;

/** The disk of highest `merit` among a few drawn at random. */
export function favour(cover: Cover, random: Random, merit: (disk: number) => number): number {
  let chosen = random.below(cover.count);
  for (let draw = random.below(MOST_DRAWS); draw > 0; draw--) {
    const rival = random.below(cover.count);
    if (merit(rival) > merit(chosen)) chosen = rival;
  }
  return chosen;
}
