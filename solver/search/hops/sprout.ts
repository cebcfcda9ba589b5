import { diskAt, type Hop } from "./hop.ts";

/** Adds a small disk on a cell that strains against its own. */
export const sprout: Hop = (cover, random) => {
  const cell = random.weighted(cover.strain), { x, y, radius } = cover.mesh.cells[cell];
  const owner = cover.owners[2 * cell];
  if (owner === cover.nobody) return [];
  return [diskAt(cover, cover.add(x, y, 0.6 * radius + 0.5 * cover.radius(owner) * random.unit() ** 2))];
};
