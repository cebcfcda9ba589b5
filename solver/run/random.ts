/** A seeded random generator: Marsaglia's xorshift128, whose state stays in 32-bit integers. */
export class Random {
  readonly #state = new Int32Array(4);

  constructor(seed: number) {
    const golden = 0x9e3779b9;
    this.#state.set([seed, Math.floor(seed / 2 ** 32), golden, Math.imul(seed + 1, golden)]);
    // Nearby seeds start in nearby states, which take a few rounds to drift apart.
    for (let round = 0; round < 32; round++) this.unit();
  }

  /** Uniform on the open interval (0, 1). */
  unit(): number {
    const state = this.#state;
    const oldest = state[0] ^ (state[0] << 11);
    const newest = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = newest;
    state[3] = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8);
    return (state[3] + 0.5) / 2 ** 32 + 0.5;
  }

  /** Uniform on the integers from 0 to `count` − 1. */
  below(count: number): number {
    return (this.unit() * count) | 0;
  }

  between(least: number, most: number): number {
    return least + (most - least) * this.unit();
  }

  chance(probability: number): boolean {
    return this.unit() < probability;
  }

  /** Exponential with mean 1. Times a temperature, it is the rise in cost that annealing allows. */
  exponential(): number {
    return -Math.log(this.unit());
  }

  /** Standard normal, by Box and Muller. */
  normal(): number {
    return Math.sqrt(2 * this.exponential()) * Math.cos(this.angle());
  }

  angle(): number {
    return 2 * Math.PI * this.unit();
  }

  /** An index, drawn in proportion to `weights`. */
  weighted(weights: ArrayLike<number>): number {
    const count = weights.length;
    let total = 0;
    for (let index = 0; index < count; index++) total += weights[index];
    if (!(total > 0)) return this.below(count);
    let left = total * this.unit();
    let index = 0;
    for (; index < count - 1; index++) {
      left -= weights[index];
      if (!(left > 0)) break;
    }
    return index;
  }
}
