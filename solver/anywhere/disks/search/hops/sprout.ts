import type { Hop } from "./hop.ts";

/** A new disk reaches past its cell by up to this share of the radius of the cell's owner. */
const LARGEST = 0.5;

/** Adds a small disk on a cell that strains against its own. */
export const sprout: Hop = (relaxation, { random, host }) => {
  host.mount(relaxation);
  const { x, y, padding, place } = relaxation.mesh.cellAt(host.kernel.placeAtStrain(relaxation.strain * random.unit()));
  const ownerRadius = relaxation.radius(host.kernel.ownerOf(place));
  return relaxation.at(relaxation.add(x, y, padding + LARGEST * ownerRadius * random.unit() ** 2));
};
