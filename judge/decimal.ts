import type { Decimal } from "decimal.js";
import type { Digits } from "../model/instance.ts";
import { plain, SAFE_DIGITS, toNumeral } from "../model/numeral.ts";
import { loadedPackage } from "../model/packages.ts";

/** A decimal of 50 digits, where a long double has 19. */
export type Exact = Decimal;

const PRECISION = 50;
/** Digits that the judge reports. */
const REPORTED_DIGITS = 25;

let configured: Decimal.Constructor | undefined;

function decimals(): Decimal.Constructor {
  return configured ??= loadedPackage("decimal.js").Decimal.clone({ precision: PRECISION });
}

export function exact(value: number | string): Exact {
  return new (decimals())(value);
}

export function exactSum(terms: readonly Exact[]): Exact {
  return terms.reduce((sum, term) => sum.plus(term), exact(0));
}

/** The number at `index` as it was written. */
export function textAt(values: ArrayLike<number>, written: Digits | undefined, index: number): string {
  return written?.[index] ?? String(values[index]);
}

/** A figure as decimal text. */
export function report(value: Exact): string {
  return plain(value.toSignificantDigits(REPORTED_DIGITS).toString());
}

/** An exact sum of many decimals. It adds integers by exponent, since a `Decimal` for each term is slow. */
export class Sum {
  readonly #byExponent = new Map<number, bigint>();
  /** The sum of the terms that are whole multiples of 1/`#scale` = 10^−`#decimals`, in those units. */
  #units = 0n;
  #decimals = 0;
  #scale = 1;

  add(values: ArrayLike<number>, written: Digits | undefined, index: number): void {
    const value = values[index];
    const units = Math.round(value * this.#scale);
    // Only one decimal this short rounds to `value`, so if this one does, it is the one that was written.
    if (Math.abs(units) < 10 ** SAFE_DIGITS && units / this.#scale === value && !written?.[index]) {
      this.#units += BigInt(units);
      return;
    }
    const { negative, digits, exponent } = toNumeral(textAt(values, written, index));
    this.#bank(exponent, BigInt(digits) * (negative ? -1n : 1n));
    if (-exponent <= this.#decimals || -exponent > SAFE_DIGITS) return;
    this.#bank(-this.#decimals, this.#units);
    this.#units = 0n;
    this.#decimals = -exponent;
    this.#scale = Number(`1e${-exponent}`);
  }

  #bank(exponent: number, units: bigint): void {
    // Past this, an exponent is itself written with an exponent, and the term is 0 to any precision.
    if (exponent > -Number.MAX_SAFE_INTEGER) {
      this.#byExponent.set(exponent, (this.#byExponent.get(exponent) ?? 0n) + units);
    }
  }

  total(): Exact {
    let total = exact(`${this.#units}e${-this.#decimals}`);
    for (const [exponent, units] of this.#byExponent) total = total.plus(`${units}e${exponent}`);
    return total;
  }
}

/** As a double. A decimal root takes a hundred times as long, so it is kept for where the square underflows. */
export function rootOf(square: Exact): number {
  if (square.e < -300) return square.squareRoot().toNumber();
  const rough = Math.sqrt(square.toNumber());
  // One of Newton's steps doubles the digits, so the result is rounded as the true root is.
  return rough === 0 ? 0 : rough + square.minus(exact(rough.toPrecision(40)).pow(2)).toNumber() / (2 * rough);
}
