import { chord2, SPOT_STRIDE, X, Y, Z } from "../../geometry/space.ts";

/** A step goes this many times as far as Weiszfeld's, which still gains and settles sooner (Drezner). */
const OVERSHOOT = 1.7;
/** A hub that would leave a site out of range is drawn back to it so often, and then halves its step so often. */
const SLIDES = 6;
const HALVINGS = 6;

/** Moves a hub towards the point whose weighted distances to some sites have the least sum. */
export class Weber {
  /** The site that the last step ended on exactly, or −1. */
  landing = -1;
  readonly #spots: Float64Array;
  readonly #weights: Float64Array;
  readonly #curvature: number;
  readonly #range: number;
  readonly #target = new Float64Array(SPOT_STRIDE);

  /** On a globe, `spots` are about its centre. No site may be farther from its hub than the chord `range`. */
  constructor(spots: Float64Array, weights: Float64Array, curvature: number, range: number) {
    this.#spots = spots;
    this.#weights = weights;
    this.#curvature = curvature;
    this.#range = range;
  }

  /** Moves the hub at `at` in `hubs`, which has those `sites`. Returns whether it has. */
  step(hubs: Float64Array, at: number, sites: Int32Array): boolean {
    const target = this.#target;
    if (!this.#aim(hubs, at, sites)) return false;
    if (this.#range < Infinity && !this.#keepInRange(hubs, at, sites)) return false;
    if (chord2(target, 0, hubs, at) === 0) return false;
    hubs.set(target, at);
    return true;
  }

  /**
   * Weiszfeld's step goes to the mean of the sites, each weighted by weight / distance. That fails near a site, so the
   * nearest stays out of the mean, and holds the hub back by its own weight.
   */
  #aim(hubs: Float64Array, at: number, sites: Int32Array): boolean {
    const spots = this.#spots;
    const target = this.#target;
    let nearest = -1;
    let least2 = Infinity;
    for (let index = 0; index < sites.length; index++) {
      const gap2 = chord2(spots, SPOT_STRIDE * sites[index], hubs, at);
      if (gap2 >= least2) continue;
      nearest = sites[index];
      least2 = gap2;
    }
    const base = SPOT_STRIDE * nearest;
    let hold = 0;
    let pull = 0;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let index = 0; index < sites.length; index++) {
      const own = SPOT_STRIDE * sites[index];
      const gap2 = chord2(spots, own, hubs, at);
      const weight = this.#weights[sites[index]];
      const isNearest = gap2 === least2 && chord2(spots, own, spots, base) === 0;
      // An arc grows faster than its chord.
      const share = isNearest ? 0 : weight / Math.sqrt(gap2 * Math.max(Number.EPSILON, 1 - this.#curvature * gap2));
      hold += isNearest ? weight : 0;
      pull += share;
      x += share * (spots[own + X] - spots[base + X]);
      y += share * (spots[own + Y] - spots[base + Y]);
      z += share * (spots[own + Z] - spots[base + Z]);
    }
    if (!(hold + pull > 0 && pull < Infinity)) return false;
    // On a globe, only the part of the force that runs along the ground moves the hub.
    const upward = 4 * this.#curvature * (x * spots[base + X] + y * spots[base + Y] + z * spots[base + Z]);
    x -= upward * spots[base + X];
    y -= upward * spots[base + Y];
    z -= upward * spots[base + Z];
    const force = Math.sqrt(x * x + y * y + z * z);
    const scale = force > hold ? (1 - hold / force) / pull : 0;
    target[X] = spots[base + X] + scale * x;
    target[Y] = spots[base + Y] + scale * y;
    target[Z] = spots[base + Z] + scale * z;
    this.landing = scale === 0 ? nearest : -1;
    const isClear = scale > 0 && 4 * chord2(target, 0, hubs, at) < least2;
    if (scale > 0) this.#moveTarget(hubs, at, isClear ? OVERSHOOT : 1);
    return true;
  }

  /** Puts the target that share of the way from a spot to where it is, and onto the ground. */
  #moveTarget(spots: Float64Array, at: number, share: number): void {
    const target = this.#target;
    for (let axis = X; axis <= Z; axis++) target[axis] = spots[at + axis] + share * (target[axis] - spots[at + axis]);
    if (this.#curvature === 0) return;
    const height = 2 * Math.sqrt(this.#curvature * (target[X] ** 2 + target[Y] ** 2 + target[Z] ** 2));
    for (let axis = X; axis <= Z; axis++) target[axis] /= height;
  }

  /** Brings the target to where it has all sites in range, and gains. Returns whether it could. */
  #keepInRange(hubs: Float64Array, at: number, sites: Int32Array): boolean {
    const spots = this.#spots;
    const target = this.#target;
    for (let turn = 0; turn < SLIDES + HALVINGS; turn++) {
      let farthest = 0;
      let most2 = 0;
      let rise = 0;
      for (let index = 0; index < sites.length; index++) {
        const own = SPOT_STRIDE * sites[index];
        const gap2 = chord2(spots, own, target, 0);
        rise += this.#weights[sites[index]] * (Math.sqrt(gap2) - Math.sqrt(chord2(spots, own, hubs, at)));
        if (gap2 <= most2) continue;
        farthest = own;
        most2 = gap2;
      }
      const excess = Math.sqrt(most2) / this.#range;
      if (excess <= 1 && (rise < 0 || turn === 0)) return true;
      this.landing = -1;
      if (excess > 1 && turn < SLIDES) this.#moveTarget(spots, farthest, (1 - 1e-9) / excess);
      else this.#moveTarget(hubs, at, 0.5);
    }
    return false;
  }
}
