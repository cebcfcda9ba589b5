import { diskAt, favour, type Hop } from "./hop.ts";

/** Replaces a disk, most often a heavily loaded one, by two that lie side by side. */
export const halve: Hop = (cover, random) => {
  const disk = favour(cover, random, 4, (disk) => cover.load(disk)), site = diskAt(cover, disk);
  const { x, y, radius } = site, angle = random.angle(), part = random.between(0.25, 0.5);
  const dx = radius * Math.cos(angle), dy = radius * Math.sin(angle);
  cover.place(disk, x - 0.8 * part * dx, y - 0.8 * part * dy, radius * Math.sqrt(1 - part));
  cover.add(x + 0.8 * (1 - part) * dx, y + 0.8 * (1 - part) * dy, radius * Math.sqrt(part));
  return [site];
};
