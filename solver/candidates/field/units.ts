import type { Digits } from "../../../model/instance.ts";
import { compareDecimals, SAFE_DIGITS } from "../../../model/numeral.ts";
import { type Decimal, decimalOf, minus, times, toNumber } from "../../problem/decimals.ts";

/** Amounts that have no common unit are rounded to one in which they add up to this. */
const ROUNDED_TOTAL = 2 ** 48;
const LEAST_TOTAL = 1e-280;
/** More units than rounding adds to one amount. */
const ROUNDING = 3;

/**
 * Amounts as whole numbers, which a search can add and take away without drift. Short decimals stay exact. Others are
 * rounded up and their limits down, so what fits here fits for the judge.
 */
export class Units {
  readonly values: Float64Array;
  readonly total: number;
  /** The units in 1. */
  readonly scale: number;
  /** A sum that passes a limit by more than this many units passes it in truth. */
  readonly doubt: number;

  constructor(amounts: Float64Array, written: Digits = []) {
    const isLong = written.some((text, at) => text !== undefined && compareDecimals(text, String(amounts[at])) !== 0);
    const sum = amounts.reduce((sum, amount) => sum + amount, 0);
    const exact = isLong ? undefined : exactScaleOf(amounts, sum);
    const scale = this.scale = exact ?? ROUNDED_TOTAL / Math.max(sum, LEAST_TOTAL);
    this.values = amounts.map((amount, at) =>
      exact ? Math.round(amount * scale) : amount > 0 || written[at] ? Math.floor(amount * scale) + ROUNDING - 1 : 0
    );
    this.total = this.values.reduce((sum, value) => sum + value, 0);
    this.doubt = exact ? 0 : 2 * ROUNDING * (amounts.length + 1);
  }

  /** Infinity for a limit that all amounts together keep. */
  limitOf(limit?: number | string): number {
    const units = limit === undefined ? Infinity : wholePartOf(times(decimalOf(limit), decimalOf(this.scale)));
    return units < this.total ? units : Infinity;
  }

  /** What is left of the total beside a percentage. */
  restOf(percent: number | string): number {
    const share = times(minus(decimalOf(100), decimalOf(percent)), decimalOf(0.01));
    return wholePartOf(times(share, decimalOf(Math.max(0, this.total - this.doubt / 2))));
  }
}

function exactScaleOf(amounts: Float64Array, sum: number): number | undefined {
  const most = 10 ** SAFE_DIGITS;
  let scale = 1;
  for (let at = 0; at < amounts.length; at++) {
    while (scale <= most && Math.round(amounts[at] * scale) / scale !== amounts[at]) scale *= 10;
  }
  return scale <= most && sum * scale < most ? scale : undefined;
}

function wholePartOf(value: Decimal): number {
  const rough = Math.floor(toNumber(value));
  return rough < Infinity && minus(value, decimalOf(rough)).units < 0n ? rough - 1 : rough;
}
