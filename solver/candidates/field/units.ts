import type { Digits } from "../../../model/instance.ts";
import { compareDecimals, SAFE_DIGITS } from "../../../model/numeral.ts";
import { type Decimal, decimalOf, minus, times, toNumber } from "../../problem/decimals.ts";

/** No total has more units, so that a double holds every sum. */
const MOST_UNITS = 10 ** SAFE_DIGITS;
const LEAST_TOTAL = 1e-280;
/** More units than rounding changes one amount by. */
const ROUNDING = 3;

/**
 * The way that long decimals are rounded. Down, whatever keeps a limit exactly fits, and so may a sum that is a hair past
 * it. Up, what fits here fits for the judge.
 */
export type Rounding = "down" | "up";

/** Amounts as whole numbers, which a search can add and take away without drift. Short decimals stay exact. */
export class Units {
  readonly values: Float64Array;
  readonly total: number;
  /** The units in 1, a power of ten. */
  readonly scale: number;
  /** A sum that is farther than this many units from a limit is on the same side of it in truth. */
  readonly doubt: number;
  /** What rounding may have taken off the total. It is below 0 where rounding adds. */
  readonly #shaved: number;

  constructor(amounts: Float64Array, written: Digits = [], rounding: Rounding) {
    const isLong = (at: number): boolean =>
      written[at] !== undefined && compareDecimals(written[at], String(amounts[at])) !== 0;
    const sum = amounts.reduce((sum, amount) => sum + amount, 0);
    const exact = written.some((_, at) => isLong(at)) ? undefined : exactScaleOf(amounts, sum);
    const power = Math.floor(Math.log10(MOST_UNITS / Math.max(sum, LEAST_TOTAL)));
    const scale = this.scale = exact ?? Number(`1e${power}`);
    const step = rounding === "up" ? 1 : -1;
    this.values = amounts.map((amount, at) => {
      const units = Math.round(amount * scale);
      const isShort = amount === 0 || (scale >= 1 && scale <= MOST_UNITS && units / scale === amount);
      return exact || (isShort && !isLong(at)) ? units : Math.max(1, units + step);
    });
    this.total = this.values.reduce((sum, value) => sum + value, 0);
    this.doubt = exact ? 0 : 2 * ROUNDING * (amounts.length + 1);
    this.#shaved = -step * this.doubt / 2;
  }

  /** Infinity for a limit that all amounts together keep. */
  limitOf(limit?: number | string): number {
    const units = limit === undefined ? Infinity : wholePartOf(times(decimalOf(limit), decimalOf(this.scale)));
    return units < this.total + Math.max(0, this.#shaved) ? units : Infinity;
  }

  /** What is left of the total beside a percentage. */
  restOf(percent: number | string): number {
    const share = times(minus(decimalOf(100), decimalOf(percent)), decimalOf(0.01));
    return wholePartOf(times(share, decimalOf(Math.max(0, this.total + this.#shaved))));
  }
}

function exactScaleOf(amounts: Float64Array, sum: number): number | undefined {
  let scale = 1;
  for (let at = 0; at < amounts.length; at++) {
    while (scale <= MOST_UNITS && Math.round(amounts[at] * scale) / scale !== amounts[at]) scale *= 10;
  }
  return scale <= MOST_UNITS && sum * scale < MOST_UNITS ? scale : undefined;
}

function wholePartOf(value: Decimal): number {
  const rough = Math.floor(toNumber(value));
  return rough < Infinity && minus(value, decimalOf(rough)).units < 0n ? rough - 1 : rough;
}
