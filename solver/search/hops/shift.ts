import { drop } from "./drop.ts";
import type { Hop } from "./hop.ts";
import { sproutOn } from "./sprout.ts";

/** "Nearby" is within two radii of the disk, once this share of a mean r² is added to its own. */
const LEAST_AREA = 0.2;

/** Moves a disk to a straining cell nearby. */
export const shift: Hop = (cover, random) => {
  const { strain, owners, nobody, mesh: { data, size } } = cover, [site] = drop(cover, random);
  if (!site) return [];
  const nearby2 = 4 * (site.radius ** 2 + LEAST_AREA * cover.area() / cover.count);
  let chosen = -1;
  for (let cell = 0, total = 0; cell < size; cell++) {
    if (strain[cell] === 0 || owners[2 * cell] === nobody) continue;
    const spread = (data[4 * cell] - site.x) ** 2 + (data[4 * cell + 1] - site.y) ** 2 + nearby2;
    const weight = strain[cell] / (spread * spread * spread);
    if (random.unit() * (total += weight) < weight) chosen = cell;
  }
  return chosen < 0 ? [site] : [site, ...sproutOn(cover, chosen, random)];
};
