import type { Problem } from "../../../problem/problem.ts";
import { tally } from "../../../run/arrays.ts";

/**
 * Renumbers an assignment that knows nothing of the existing hubs, so that each of them takes over a group near it.
 * The nearest pairs go first.
 */
export function ontoExisting({ x, y, existing }: Problem, hubOf: Int32Array): Int32Array {
  if (existing.length === 0) return hubOf;
  const sizes = tally(hubOf, hubOf.reduce((most, hub) => Math.max(most, hub)) + 1);
  const [meanX, meanY] = [x, y].map((values) => {
    const means = new Float64Array(sizes.length);
    hubOf.forEach((group, site) => means[group] += values[site] / sizes[group]);
    return means;
  });
  const pairs = existing.flatMap((place, hub) =>
    Array.from(sizes, (_, group) => ({ hub, group, gap: Math.hypot(meanX[group] - place.x, meanY[group] - place.y) }))
  );
  const numbers = new Int32Array(sizes.length).fill(-1);
  const taken = new Set<number>();
  for (const { hub, group } of pairs.sort((p, q) => p.gap - q.gap)) {
    if (taken.has(hub) || numbers[group] >= 0 || sizes[group] === 0) continue;
    taken.add(hub);
    numbers[group] = hub;
  }
  let fresh = existing.length;
  numbers.forEach((hub, group) => numbers[group] = hub < 0 && sizes[group] > 0 ? fresh++ : hub);
  return hubOf.map((group) => numbers[group]);
}
