/** Decimal numbers as text. */

const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
/** A double gives back any decimal of this many digits, unless it is too small to be normal. */
export const SAFE_DIGITS = 15;
const LEAST_NORMAL = 2 ** -1022;
/** The most characters that the readers take for one number. */
export const LONGEST_TOKEN = 4096;

/** The value ±`digits` × 10^`exponent`. The digits have no zero at either end, so 0 has none at all. */
export interface Numeral {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

/** The value of a decimal number, or NaN for any other text. `Number` alone takes "0x10", "" and "Infinity". */
export function parseDecimal(text: string): number {
  return NUMERAL.test(text) ? Number(text) : NaN;
}

/** Takes apart a text that `parseDecimal` accepts. */
export function toNumeral(text: string): Numeral {
  const [, sign, whole, fraction = "", power = "0"] = NUMERAL.exec(text) ?? ["", "", ""];
  const all = whole + fraction;
  let first = 0;
  let end = all.length;
  while (first < end && all[first] === "0") first++;
  while (first < end && all[end - 1] === "0") end--;
  if (first === end) return { negative: false, digits: "", exponent: 0 };
  return { negative: sign === "-", digits: all.slice(first, end), exponent: Number(power) + whole.length - end };
}

/** The order of two decimal texts, however many digits it takes to tell. */
export function compareDecimals(left: string, right: string): number {
  const p = toNumeral(left);
  const q = toNumeral(right);
  const sign = signOf(p);
  if (sign !== signOf(q)) return sign - signOf(q);
  const longer = p.digits.length + p.exponent - (q.digits.length + q.exponent);
  return sign * (longer || +(p.digits > q.digits) - +(p.digits < q.digits));
}

function signOf({ negative, digits }: Numeral): number {
  return digits === "" ? 0 : negative ? -1 : 1;
}

/** `text`, if its `value` as a double may not give it back. */
export function unlessSafe(text: string, value: number): string | undefined {
  if (Math.abs(value) < LEAST_NORMAL) return toNumeral(text).digits === "" ? undefined : text;
  return text.length <= SAFE_DIGITS ? undefined : text;
}

/**
 * Writes a number with all of its digits and no exponent, which contest checkers refuse. Only a text
 * such as 1e-99999, which would then be too long to read back, stays as it is. No double is that long.
 */
export function plain(value: number | string): string {
  const { negative, digits, exponent } = toNumeral(String(value));
  const point = digits.length + exponent;
  const sign = negative ? "-" : "";
  if (exponent >= 0) return sign + (digits + "0".repeat(exponent) || "0");
  if (sign.length + Math.max(point, 1) + ".".length - exponent > LONGEST_TOKEN) return String(value);
  if (point > 0) return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
  return `${sign}0.${"0".repeat(-point)}${digits}`;
}
