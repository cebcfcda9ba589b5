import type { Random } from "../../random.ts";
import type { Cover, Disk } from "../../relax/cover.ts";

/** Disturbs a cover, adding at most one disk. Returns the sites that it disturbed: none if it does not apply. */
export type Hop = (cover: Cover, random: Random) => readonly Disk[];

export function diskAt(cover: Cover, disk: number): Disk {
  return { x: cover.x(disk), y: cover.y(disk), radius: cover.radius(disk) };
}

/** The disk of highest `merit` among a few drawn at random. */
export function favour(cover: Cover, random: Random, draws: number, merit: (disk: number) => number): number {
  let chosen = random.below(cover.count);
  for (let draw = random.below(draws); draw > 0; draw--) {
    const rival = random.below(cover.count);
    if (merit(rival) > merit(chosen)) chosen = rival;
  }
  return chosen;
}

/** What a disk costs beyond the fixed cost. */
export function burden(cover: Cover, disk: number): number {
  return cover.radius(disk) ** 2 + cover.problem.loadCost * cover.load(disk) ** 2;
}
