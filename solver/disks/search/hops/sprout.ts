import type { Cover } from "../../relax/relaxation.ts";
import { PADDING_SHARE } from "../../relax/mesh.ts";
import type { Hop } from "./hop.ts";

/** A new disk reaches past its cell by up to this share of the radius of the cell's owner. */
const LARGEST = 0.5;

/** Adds a small disk on a cell that strains against its own. */
export const sprout: Hop = (cover, random) => {
  const cell = cellAtStrain(cover, cover.strain * random.unit());
  const { x, y, radius } = cover.mesh.cells[cell];
  const place = cover.mesh.places[cell];
  const owner = cover.stakes.disk(place, cover.stakes.majorSlot(place));
  return cover.at(cover.add(x, y, PADDING_SHARE * radius + LARGEST * cover.radius(owner) * random.unit() ** 2));
};

/** The cell at which the running sum of the strains reaches `sum`. */
function cellAtStrain({ stakes, mesh: { places, size } }: Cover, sum: number): number {
  let cell = 0;
  for (; cell < size - 1; cell++) {
    sum -= stakes.strain(places[cell]);
    if (!(sum > 0)) break;
  }
  return cell;
}
