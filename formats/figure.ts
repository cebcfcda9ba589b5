import { grouped } from "./errors.ts";
import { plain } from "./numeral.ts";

/** A number for people to read: rounded to `digits` digits, though never within its whole part. */
export function figure(value: number | string, digits: number = 6): string {
  const number = Number(value), size = Math.abs(number);
  if (size >= 1e15 || (size < 1e-4 && size > 0)) return Number(number.toPrecision(digits)).toExponential();
  const [whole, decimals] = plain(size >= 10 ** digits ? Math.round(size) : size.toPrecision(digits)).split(".");
  return `${number < 0 ? "-" : ""}${grouped(Number(whole))}${decimals ? `.${decimals}` : ""}`;
}
