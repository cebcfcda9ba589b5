import { favour, type Hop } from "./hop.ts";

/** The range of the new disk's share of the area, and how far apart the two centres lie, in old radii. */
const PART = [0.25, 0.5] as const;
const APART = 0.8;

/** Replaces a disk, most often a heavily loaded one, by two that lie side by side. */
export const halve: Hop = (relaxation, { random }) => {
  const disk = favour(relaxation, random, (disk) => relaxation.load(disk));
  const site = relaxation.at(disk);
  const { x, y, radius } = site;
  const angle = random.angle();
  const part = random.between(...PART);
  const dx = APART * radius * Math.cos(angle);
  const dy = APART * radius * Math.sin(angle);
  relaxation.place(disk, x - part * dx, y - part * dy, radius * Math.sqrt(1 - part));
  relaxation.add(x + (1 - part) * dx, y + (1 - part) * dy, radius * Math.sqrt(part));
  return site;
};
