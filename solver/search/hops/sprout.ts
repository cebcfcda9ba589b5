import { diskAt, type Hop } from "./hop.ts";

/** A new disk reaches past its cell by up to this share of the radius of the cell's owner. */
const LARGEST = 0.5;

/** Adds a small disk on a cell that strains against its own. */
export const sprout: Hop = (cover, random) => {
  const { data } = cover.mesh;
  const cell = random.weighted(cover.strain);
  const owner = cover.owners[2 * cell];
  const radius = data[4 * cell + 2] + LARGEST * cover.radius(owner) * random.unit() ** 2;
  return diskAt(cover, cover.add(data[4 * cell], data[4 * cell + 1], radius));
};
