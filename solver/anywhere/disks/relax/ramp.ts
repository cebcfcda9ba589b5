/** A setting's first and last value. */
export type Ramp = readonly [first: number, last: number];

/** The value at `progress` from 0 to 1, by equal ratios. */
export function along([first, last]: Ramp, progress: number): number {
  return first * (last / first) ** progress;
}

/** The inverse of `along`. */
export function progressAt([first, last]: Ramp, value: number): number {
  return Math.log(value / first) / Math.log(last / first);
}

export function scaled([first, last]: Ramp, factor: number): Ramp {
  return [factor * first, factor * last];
}
