/** Sums and squares of decimals, for the few comparisons that doubles cannot settle. */

import { toNumeral } from "../../model/numeral.ts";

/** A term this many digits below another counts only by its sign, which keeps 1 + 1e-999999 short. */
const MOST_DIGITS = 400;
/** Exponents stay whole in a double, even when they are doubled. */
const LEAST_EXPONENT = -1e15;
/** The judge counts 50 digits, so it may not see an excess below this share of a limit. */
const UNSEEN: Decimal = { units: 1n, exponent: -45 };

/** The number `units` × 10^`exponent`. */
export interface Decimal {
  readonly units: bigint;
  readonly exponent: number;
}

/** How a figure stands to its limit. A hair past it, it is neither fit for a layout nor for a proof. */
export type Fit = "within" | "a hair past" | "past";

export const ZERO: Decimal = { units: 0n, exponent: 0 };

/** A double stands for its shortest decimal form, as it does for the judge. */
export function decimalOf(value: number | string): Decimal {
  const { negative, digits, exponent } = toNumeral(String(value));
  return { units: negative ? -BigInt(digits) : BigInt(digits), exponent: Math.max(LEAST_EXPONENT, exponent) };
}

export function toNumber({ units, exponent }: Decimal): number {
  return Number(`${units}e${exponent}`);
}

export function plus(p: Decimal, q: Decimal): Decimal {
  if (p.units === 0n || q.units === 0n) return p.units === 0n ? q : p;
  if (p.exponent < q.exponent) return plus(q, p);
  const last = p.exponent - q.exponent > MOST_DIGITS ? magnitudeOf(p) - MOST_DIGITS : -Infinity;
  const small = magnitudeOf(q) < last ? { units: q.units < 0n ? -1n : 1n, exponent: Math.min(last, p.exponent) } : q;
  return { units: p.units * 10n ** BigInt(p.exponent - small.exponent) + small.units, exponent: small.exponent };
}

export function minus(p: Decimal, q: Decimal): Decimal {
  return plus(p, { units: -q.units, exponent: q.exponent });
}

export function times(p: Decimal, q: Decimal): Decimal {
  return { units: p.units * q.units, exponent: p.exponent + q.exponent };
}

export function fitOf(figure: Decimal, limit: Decimal): Fit {
  const excess = minus(figure, limit);
  if (excess.units <= 0n) return "within";
  return minus(excess, times(limit, UNSEEN)).units > 0n ? "past" : "a hair past";
}

function magnitudeOf({ units, exponent }: Decimal): number {
  return exponent + String(units).length;
}
