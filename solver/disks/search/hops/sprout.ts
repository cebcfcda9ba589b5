import { PADDING_SHARE } from "../../relax/mesh.ts";
import type { Relaxation } from "../../relax/relaxation.ts";
import type { Hop } from "./hop.ts";

/** A new disk reaches past its cell by up to this share of the radius of the cell's owner. */
const LARGEST = 0.5;

/** Adds a small disk on a cell that strains against its own. */
export const sprout: Hop = (relaxation, random) => {
  const cell = cellAtStrain(relaxation, relaxation.strain * random.unit());
  const { x, y, radius } = relaxation.mesh.cells[cell];
  const place = relaxation.mesh.places[cell];
  const owner = relaxation.allocations.disk(place, relaxation.allocations.majorSlot(place));
  return relaxation.at(
    relaxation.add(x, y, PADDING_SHARE * radius + LARGEST * relaxation.radius(owner) * random.unit() ** 2),
  );
};

/** The cell at which the running sum of the strains reaches `sum`. */
function cellAtStrain({ allocations, mesh: { places, size } }: Relaxation, sum: number): number {
  let cell = 0;
  for (; cell < size - 1; cell++) {
    sum -= allocations.strain(places[cell]);
    if (!(sum > 0)) break;
  }
  return cell;
}
