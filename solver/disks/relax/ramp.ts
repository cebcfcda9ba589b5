/** A setting's first and last value. */
export type Ramp = readonly [first: number, last: number];

/** The value at `progress` from 0 to 1, by equal ratios. */
export function along([first, last]: Ramp, progress: number): number {
  return first * (last / first) ** progress;
}
