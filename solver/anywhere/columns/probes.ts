import { scaleAt } from "../../geometry/chart.ts";
import { firstReaching } from "../../run/arrays.ts";
import type { Random } from "../../run/random.ts";
import type { Probe } from "./climb.ts";
import { NO_HOME } from "./pool.ts";
import type { Duals, Programme } from "./programme.ts";

/** The share of climbs that start afresh at an item, and not from a column. */
const FRESH = 0.3;
/** The rim of a disk with n items may move by about this many radii over √n, and by no more than that many. */
const BAND = 2;
const WIDEST_BAND = 0.7;
/** The share of the typical radius that even a disk on one spot gets to move in. */
const LEAST_SIZE = 0.15;
/** Bands and fresh radii vary at random, up to e to this power either way. */
const SPREAD = 1;

/**
 * Disks to climb from: one about each existing hub, those of the columns, and others of like size that reach out to an
 * item with a prize.
 */
export function startsFor(programme: Programme, { prizes }: Duals, count: number, random: Random): Probe[] {
  const { pool: { columns }, items, typicalRadius } = programme;
  const drawColumn = drawing(columns.map(({ use }) => use), random);
  const drawItem = drawing(prizes, random);
  const atHomes = programme.case.homes.map((home): Probe => {
    const { x, y } = items.existing[home];
    const item = drawItem();
    const away = scaleAt(items.curvature, x, y) * Math.hypot(items.x[item] - x, items.y[item] - y);
    const radius = Math.min(
      items.reach,
      random.chance(FRESH) ? away : typicalRadius * Math.exp(SPREAD * random.between(-1, 1)),
    );
    return { x, y, radius, band: radius, home };
  });
  return atHomes.concat(Array.from({ length: count }, () => {
    // There is no column if the first layout serves nothing.
    const { x, y, radius = 0, ends, home } = columns[drawColumn()] ?? {};
    const size = Math.min(
      items.reach,
      (radius + LEAST_SIZE * typicalRadius) * Math.exp(SPREAD * random.between(-1, 1)),
    );
    if (!random.chance(FRESH) && columns.length > 0) {
      const members = ends.reduce((sum, end, index) => index % 2 === 0 ? sum - end : sum + end, 0);
      return { x, y, radius, band: size * Math.min(WIDEST_BAND, BAND / Math.sqrt(members)), home };
    }
    const item = drawItem();
    const angle = random.angle();
    // Half of these disks have the item on their rim.
    const away = size * Math.min(1, 2 * random.unit()) / scaleAt(items.curvature, items.x[item], items.y[item]);
    const centre = { x: items.x[item] + away * Math.cos(angle), y: items.y[item] + away * Math.sin(angle) };
    return { ...centre, radius: size, band: WIDEST_BAND * size, home: NO_HOME };
  }));
}

/** Draws indices: half of them in proportion to `weights`, and the others evenly. */
function drawing(weights: ArrayLike<number>, random: Random): () => number {
  const sums = Float64Array.from(weights);
  for (let index = 1; index < sums.length; index++) sums[index] += sums[index - 1];
  return () => {
    if (random.chance(0.5)) return random.below(sums.length);
    return firstReaching(sums, random.unit() * sums[sums.length - 1]);
  };
}
