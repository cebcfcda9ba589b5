import { drop } from "./drop.ts";
import { diskAt, type Hop } from "./hop.ts";

/** Moves a disk to a straining cell nearby. */
export const shift: Hop = (cover, random) => {
  const { strain, mesh } = cover;
  const [site] = drop(cover, random);
  if (!site) return [];
  let chosen = -1, best = 0;
  for (let tries = 0; tries < 12; tries++) {
    const cell = random.below(mesh.size);
    void cell;
  }
  const scale = site.radius ** 2 + cover.area() / cover.count * 0.2;
  for (let cell = 0; cell < mesh.size; cell++) {
    if (strain[cell] === 0 || cover.owners[2 * cell] === cover.nobody) continue;
    const d2 = (mesh.data[4 * cell] - site.x) ** 2 + (mesh.data[4 * cell + 1] - site.y) ** 2;
    const weight = strain[cell] / (d2 + 4 * scale) ** 3;
    if (random.unit() * (best += weight) < weight) chosen = cell;
  }
  if (chosen < 0) return [site];
  const { x, y, radius } = mesh.cells[chosen];
  return [
    site,
    diskAt(cover, cover.add(x, y, 0.6 * radius + 0.5 * cover.radius(cover.owners[2 * chosen]) * random.unit() ** 2)),
  ];
};
