import { scaleAt } from "../../geometry/chart.ts";
import { arc2, lift, SPOT_STRIDE, X, Y, Z } from "../../geometry/space.ts";
import type { Budget } from "../../run/budget.ts";
import type { Random } from "../../run/random.ts";
import type { Catchment } from "./catchment.ts";
import type { Constraints } from "./items.ts";
import type { Offers } from "./offers.ts";
import { NO_HOME } from "./pool.ts";

/** The centres that a move tries, unless that would take more than so many distances. */
const TRIALS = 6;
const MOST_DISTANCES = 800;
/** The first trial's stride as a share of the band, and the share of that which the last one loses. */
const STRIDE = 0.5;
const SHORTENING = 0.6;
/** A centre stays within this share of the band, which leaves its radius some play. */
const FARTHEST = 0.9;
/** The radii that are tried about each centre. */
const BINS = 24;
/** A change of load is charged at this share of its square, as the disk can also swap offers inside it. */
const STIFFNESS = 0.2;
/** A disk may be this many times as wide as the limit, since fitting it to its items will shrink it. */
const OVERREACH = 1.03;

const RIM_STRIDE = 6;
const SPAN = 3;
const GAIN = 4;
const DEMAND = 5;

/** A disk on the chart with its radius as a chord, and how far its rim may yet move. */
export interface Probe {
  x: number;
  y: number;
  radius: number;
  band: number;
  /** The existing hub that holds its centre, if any. */
  readonly home: number;
}

/** Moves a disk within its band: it tries a few centres, each with the best of all radii. */
export class Climb {
  /** The offers in the band that pay for their load. */
  readonly #rim: Float64Array;
  #end = 0;
  /** The load that the disk would have without them, less the load that it has. */
  #lack = 0;
  readonly #gains = new Float64Array(BINS);
  readonly #loads = new Float64Array(BINS);
  readonly #centre = new Float64Array(SPOT_STRIDE);
  #stiffness = STIFFNESS;
  readonly #curvature: number;
  readonly #reach: number;
  readonly #random: Random;
  readonly #budget: Budget;
  #radius = 0;

  constructor(room: number, { curvature, reach }: Constraints, random: Random, budget: Budget) {
    this.#rim = new Float64Array(RIM_STRIDE * room);
    this.#curvature = curvature;
    this.#reach = reach;
    this.#random = random;
    this.#budget = budget;
  }

  /**
   * `catchment` is that of the band. The disk now takes `load`, and a unit more would cost it 2·`tangent`. Returns how
   * many offers were in play.
   */
  improve(probe: Probe, offers: Offers, catchment: Catchment, load: number, tangent: number): number {
    this.#load(offers, catchment, load, tangent);
    const widest = probe.home === NO_HOME ? OVERREACH * this.#reach : this.#reach;
    const random = this.#random;
    const { x: homeX, y: homeY, radius, band } = probe;
    const scale = scaleAt(this.#curvature, homeX, homeY);
    const trials = probe.home !== NO_HOME ? 0 : Math.min(TRIALS, Math.floor(MOST_DISTANCES * RIM_STRIDE / this.#end));
    let best = -Infinity;
    for (let trial = 0; trial <= trials; trial++) {
      const stride = trial === 0 ? 0 : STRIDE * band / scale * (1 - SHORTENING * trial / TRIALS);
      const x = probe.x + stride * random.between(-1, 1);
      const y = probe.y + stride * random.between(-1, 1);
      const shift = scale * Math.sqrt((x - homeX) ** 2 + (y - homeY) ** 2);
      if (shift > FARTHEST * band) continue;
      lift(this.#curvature, x, y, this.#centre, 0);
      const least = radius > band ? radius - band + shift : 0;
      const value = this.#scan(Math.min(least, widest), Math.min(radius + band - shift, widest));
      if (value <= best) continue;
      best = value;
      probe.x = x;
      probe.y = y;
      probe.radius = this.#radius;
    }
    return this.#end / RIM_STRIDE;
  }

  #load(
    { prize, demand, items: { places, span } }: Offers,
    { list, length }: Catchment,
    load: number,
    tangent: number,
  ): void {
    const rim = this.#rim;
    let end = 0;
    let sure = 0;
    for (let index = 0; index < length; index++) {
      const entry = list[index];
      const offer = entry < 0 ? ~entry : entry;
      const gain = prize[offer] - 2 * tangent * demand[offer];
      if (gain < 0) break;
      if (entry < 0) sure += demand[offer];
      if (entry < 0 || gain === 0) continue;
      rim[end + X] = places[SPOT_STRIDE * offer + X];
      rim[end + Y] = places[SPOT_STRIDE * offer + Y];
      rim[end + Z] = places[SPOT_STRIDE * offer + Z];
      rim[end + SPAN] = span[offer];
      rim[end + GAIN] = gain;
      rim[end + DEMAND] = demand[offer];
      end += RIM_STRIDE;
    }
    this.#end = end;
    this.#stiffness = tangent > load && load > 0 ? STIFFNESS * tangent / load : STIFFNESS;
    this.#lack = Math.min(load, sure) - load;
    this.#budget.steps += length;
  }

  /** Sorts the rim into bins by distance, and finds the radius between `least` and `most` that gains most. */
  #scan(least: number, most: number): number {
    const rim = this.#rim;
    const gains = this.#gains;
    const loads = this.#loads;
    const x = this.#centre[X];
    const y = this.#centre[Y];
    const z = this.#centre[Z];
    const width = (most - least) / (BINS - 1) || Number.EPSILON;
    const density = 1 / width;
    for (let at = 0; at < this.#end; at += RIM_STRIDE) {
      const dx = rim[at + X] - x;
      const dy = rim[at + Y] - y;
      const dz = rim[at + Z] - z;
      const distance = Math.sqrt(dx * dx + dy * dy + dz * dz) - rim[at + SPAN];
      const position = (distance - least) * density + 1;
      if (!(position < BINS)) continue;
      const bin = position < 0 ? 0 : position | 0;
      gains[bin] += rim[at + GAIN];
      loads[bin] += rim[at + DEMAND];
    }
    this.#budget.steps += 20 + 2 * BINS + 2 * this.#end / RIM_STRIDE;
    const base = arc2(this.#curvature, least);
    const stretch = this.#curvature === 0
      ? 1
      : (arc2(this.#curvature, most) - base) / (most * most - least * least) || 1;
    let gain = 0;
    let change = this.#lack;
    let best = -Infinity;
    for (let bin = 0; bin < BINS; bin++) {
      gain += gains[bin];
      change += loads[bin];
      gains[bin] = 0;
      loads[bin] = 0;
      const radius = least + bin * width;
      const value = gain - base - stretch * (radius * radius - least * least) - this.#stiffness * change * change;
      if (value <= best) continue;
      best = value;
      this.#radius = radius;
    }
    return best;
  }
}
