import type { Disk } from "../../../geometry/disk.ts";
import type { Random } from "../../../run/random.ts";

/** More pages reach farther back, when the relaxations were worse. */
const PAGES = 14;

/** The disks of relaxations that the walks have passed through. */
export class Album {
  readonly pages: (readonly Disk[])[] = [];

  /** In a full album, it takes the place of a random page. */
  add(disks: readonly Disk[], random: Random): void {
    this.pages[this.pages.length < PAGES ? this.pages.length : random.below(PAGES)] = disks;
  }
}
