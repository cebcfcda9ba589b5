import type { Disk } from "../../../../geometry/disk.ts";
import type { Context } from "../../relax/context.ts";
import type { Relaxation } from "../../relax/relaxation.ts";
import type { Site } from "./hop.ts";

/** Two disks are the same if their centres and radii differ by less than this share of a radius, together. */
const SAME = 0.15;
/** Two disks compete for the same sites if they overlap by a share of the smaller radius from this range. */
const OVERLAP = [0.4, 1.4] as const;
/** A larger region, in disks of both relaxations, takes too long to settle. */
const MOST_GRAFTED = 30;

/**
 * Replaces a region by the same region of an earlier relaxation. Regions gain and lose independently, so a walk's best
 * as a whole is seldom the best in each. Returns the site, or nothing if it found no small region that differs.
 */
export function graft(relaxation: Relaxation, { random, album }: Context): Site | undefined {
  const donor = album.pages[random.below(album.pages.length)] ?? [];
  const seed = donor[random.below(donor.length)];
  if (!seed) return undefined;
  // Most tries end here, so this one lists no disks.
  for (let disk = 0; disk < relaxation.count; disk++) {
    if (isSame(seed, relaxation.x(disk), relaxation.y(disk), relaxation.radius(disk))) return undefined;
  }

  const own = relaxation.listDisks();
  const overlap = random.between(...OVERLAP);
  const coming = [seed];
  const going: Disk[] = [];
  let nextComing = 0;
  let nextGoing = 0;
  while (nextComing < coming.length || nextGoing < going.length) {
    if (nextComing < coming.length) addRivals(going, coming[nextComing++], own, donor, overlap);
    else addRivals(coming, going[nextGoing++], donor, own, overlap);
    if (coming.length + going.length > MOST_GRAFTED) return undefined;
  }
  if (going.some((disk) => relaxation.isExisting(own.indexOf(disk)))) return undefined;

  for (const disk of going) relaxation.drop(own.indexOf(disk));
  for (const { x, y, radius } of coming) relaxation.add(x, y, radius);
  const all = [...coming, ...going];
  const x = all.reduce((sum, disk) => sum + disk.x, 0) / all.length;
  const y = all.reduce((sum, disk) => sum + disk.y, 0) / all.length;
  const radius = Math.max(seed.radius, ...all.map((disk) => 1.01 * Math.hypot(disk.x - x, disk.y - y)));
  return { x, y, radius, largest: Math.max(...all.map((disk) => disk.radius)) };
}

/** Adds to a region those `disks` that compete with `rival`, unless they have a twin among `others`. */
function addRivals(
  region: Disk[],
  rival: Disk,
  disks: readonly Disk[],
  others: readonly Disk[],
  overlap: number,
): void {
  for (const disk of disks) {
    const reach = disk.radius + rival.radius - overlap * Math.min(disk.radius, rival.radius);
    if ((disk.x - rival.x) ** 2 + (disk.y - rival.y) ** 2 > reach * reach) continue;
    if (!region.includes(disk) && !hasTwin(disk, others)) region.push(disk);
  }
}

function hasTwin(disk: Disk, others: readonly Disk[]): boolean {
  for (const { x, y, radius } of others) if (isSame(disk, x, y, radius)) return true;
  return false;
}

function isSame(disk: Disk, x: number, y: number, radius: number): boolean {
  return Math.abs(disk.x - x) + Math.abs(disk.y - y) + Math.abs(disk.radius - radius) <= SAME * disk.radius;
}
