import type { Random } from "../../random.ts";
import type { Cover } from "../../relax/cover.ts";

/** The place that a hop disturbed. The disks nearest to it are then set free. */
export interface Disk {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** Disturbs a cover, adding at most one disk. Returns where, or nothing if it does not apply. */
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
