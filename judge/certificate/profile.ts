import type { Ground } from "./ground.ts";

/** What the disks about some centres can collect, against their radius: a histogram by distance. */
export class Profile {
  /** The radii at which a disk may collect more than it costs: from `least` to `most`, but for a hole. */
  least = 0;
  most = 0;
  holeFrom = 0;
  holeTo = 0;
  /** The load that has come within reach at `least`. */
  firstLoad = 0;
  bins = 0;
  /** Something at distance d belongs in bin (d − `offset`)·`density`. The bin past the last is for those too far. */
  offset = 0;
  density = 0;
  readonly gains: Float64Array;
  readonly loads: Float64Array;
  readonly #ground: Ground;

  constructor(mostBins: number, ground: Ground) {
    this.gains = new Float64Array(mostBins + 1);
    this.loads = new Float64Array(mostBins + 1);
    this.#ground = ground;
  }

  /** Starts afresh, for centres up to `leeway` from where distances are measured. */
  open(least: number, most: number, leeway: number, bins: number): void {
    // A little more than the range, so that `most` itself falls in the last bin.
    const range = (most - least) * (1 + 2 ** -30) + this.#ground.blur;
    this.least = least;
    this.most = most;
    this.bins = bins;
    this.offset = least + leeway + this.#ground.blur;
    this.density = bins / range;
    for (let bin = 0; bin <= bins; bin++) {
      this.gains[bin] = 0;
      this.loads[bin] = 0;
    }
  }

  binOf(distance: number): number {
    return Math.min(this.bins, Math.max(0, (distance - this.offset) * this.density)) | 0;
  }

  /** Finds the radii in doubt, given what every disk has to spare before its radius. Returns whether there are any. */
  close(spare: number): boolean {
    const { gains, loads, bins, least, most } = this;
    const width = 1 / this.density;
    let load = 0;
    let end = -1;
    let affordable = 0;
    this.holeFrom = 0;
    this.holeTo = 0;
    for (let bin = 0; bin < bins; bin++) {
      const radius = least + bin * width;
      spare += gains[bin];
      load += loads[bin];
      if (spare <= this.#ground.radiusCost(radius)) continue;
      if (end < 0) {
        this.least = radius;
        this.firstLoad = load;
      } else if (radius - end > this.holeTo - this.holeFrom) {
        this.holeFrom = end;
        this.holeTo = radius;
      }
      end = least + (bin + 1) * width;
      affordable = spare;
    }
    this.most = Math.max(this.least, Math.min(most, end, Math.sqrt(affordable) + this.#ground.blur));
    return end >= 0;
  }
}
