/** Settles in whole numbers what doubles leave in doubt: whether a hub that is right at a limit keeps it. */

import { distancesOf, type Layout } from "../../model/layout.ts";
import { compareDecimals, toNumeral } from "../../model/numeral.ts";
import type { Size } from "../problem/limits.ts";
import type { Problem } from "../problem/problem.ts";

/** Digits past this many decimals are dropped, which the judge's 50 digits cannot see either. */
const MOST_DECIMALS = 400;

/** The limit that a layout breaks, if any. */
export function brokenLimit(problem: Problem, layout: Layout): keyof Size | undefined {
  if (problem.limits.load < Infinity && !keepsLoad(problem, layout)) return "load";
  if (problem.limits.radius2 < Infinity && !keepsRadius(problem, layout)) return "radius2";
}

function keepsLoad({ instance, demand, limits }: Problem, { hubs, assignment }: Layout): boolean {
  const loads = new Float64Array(hubs.length + 1);
  for (let sensor = 0; sensor < demand.length; sensor++) loads[assignment[sensor]] += demand[sensor];
  if (loads.some((load) => load > limits.loose.load)) return false;
  const doubtful = Array.from(loads, (): number[] => []);
  for (let sensor = 0; sensor < demand.length; sensor++) {
    if (loads[assignment[sensor]] > limits.sure.load) doubtful[assignment[sensor]].push(sensor);
  }
  return doubtful.every((sensors) => compareLoad(instance, sensors, 1) <= 0);
}

/** The sign of the sensors' demands less `hubs` times the limit on the load. */
export function compareLoad(
  { demand, maxLoad, written }: Problem["instance"],
  sensors: Iterable<number>,
  hubs: number,
): number {
  const counts = new Map<number | string, number>();
  for (const sensor of sensors) {
    const value = written?.demand?.[sensor] ?? demand[sensor];
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const [limit, ...demands] = inCommonUnits([written?.maxLoad ?? maxLoad ?? 0, ...counts.keys()]);
  const sum = [...counts.values()].reduce((sum, count, index) => sum + BigInt(count) * demands[index], 0n);
  return Math.sign(Number(sum - BigInt(hubs) * limit));
}

function keepsRadius({ instance, limits, length }: Problem, layout: Layout): boolean {
  const { x, y, origin, maxRadius = Infinity, written } = instance;
  const limit = written?.maxRadius ?? String(maxRadius);
  const settled = new Set<string>();
  return distancesOf(instance, layout).every((distance, sensor) => {
    if ((distance / length) ** 2 <= limits.sure.radius2) return true;
    // A great circle is a double for the judge too.
    if (origin) return compareDecimals(String(distance), limit) <= 0;
    const hub = layout.assignment[sensor] - 1;
    const numbers = [
      limit,
      written?.x?.[sensor] ?? x[sensor],
      written?.y?.[sensor] ?? y[sensor],
      layout.written?.x?.[hub] ?? layout.hubs[hub].x,
      layout.written?.y?.[hub] ?? layout.hubs[hub].y,
    ];
    if (settled.has(String(numbers))) return true;
    settled.add(String(numbers));
    const [radius, sensorX, sensorY, hubX, hubY] = inCommonUnits(numbers);
    return (sensorX - hubX) ** 2n + (sensorY - hubY) ** 2n <= radius ** 2n;
  });
}

/** Decimals as whole multiples of one power of ten. */
function inCommonUnits(values: readonly (number | string)[]): bigint[] {
  const numerals = values.map((value) => toNumeral(String(value)));
  const unit = Math.max(-MOST_DECIMALS, numerals.reduce((least, { exponent }) => Math.min(least, exponent), 0));
  return numerals.map(({ negative, digits, exponent }) => {
    const units = exponent >= unit ? digits + "0".repeat(exponent - unit) : digits.slice(0, exponent - unit);
    return negative ? -BigInt(units) : BigInt(units);
  });
}
