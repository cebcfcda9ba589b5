/** The argument by counting: a site cannot be divided, so a hub holds only so many heavy ones. */

/** Demands within this share of one another are counted together. */
const BAND = 0.97;
/** Where a hub holds more sites than this, counting says little more than their sum does. */
const MOST_HELD = 64;

/** So many `sites` have a demand of `least` or more. */
export interface Heavy {
  readonly sites: number;
  readonly least: number;
}

/** The heaviest sites, in ever larger groups, as far as a hub of the largest `capacity` holds few of them. */
export function heavyGroups(demand: Float64Array, capacity: number): Heavy[] {
  const falling = demand.filter((load) => load * MOST_HELD > capacity).sort().reverse();
  const groups: Heavy[] = [];
  let first = 0;
  for (let sites = 1; sites <= falling.length; sites++) {
    if (falling[sites] >= BAND * falling[first]) continue;
    groups.push({ sites, least: falling[sites - 1] });
    first = sites;
  }
  return groups;
}
