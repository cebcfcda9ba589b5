import { FIELDS } from "../../common/relax/fields.ts";
import { diskAt, type Hop } from "./hop.ts";

const { CELL_STRIDE, OWNER_STRIDE, X, Y, PADDING, MAJOR } = FIELDS;

/** A new disk reaches past its cell by up to this share of the radius of the cell's owner. */
const LARGEST = 0.5;

/** Adds a small disk on a cell that strains against its own. */
export const sprout: Hop = (cover, random) => {
  const { data } = cover.mesh;
  const cell = random.weighted(cover.strain);
  const owner = cover.owners[OWNER_STRIDE * cell + MAJOR];
  const radius = data[CELL_STRIDE * cell + PADDING] + LARGEST * cover.radius(owner) * random.unit() ** 2;
  return diskAt(cover, cover.add(data[CELL_STRIDE * cell + X], data[CELL_STRIDE * cell + Y], radius));
};
