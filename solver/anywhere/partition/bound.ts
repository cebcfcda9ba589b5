import type { Problem } from "../../problem/problem.ts";

/** Passes that look for heavy sites. Missing some only weakens the bound. */
const PASSES = 3;

/**
 * A cost that no layout cheaper than one hub can beat: no radius at all, and loads as even as they can
 * be when each site heavier than the even share has a hub to itself.
 */
export function lowerBound(
  { instance, demand, maxHubs, fixedCost, loadCost, existing }: Problem,
  leastHubs = 2,
): number {
  // Where every layout is free, none is cheaper than one hub.
  if (fixedCost === 0 && loadCost === 0 && instance.radiusCost === 0) return Infinity;
  if (existing.length > 0) return 0;
  let heavy: number[] = [];
  let light = 1;
  let found = -1;
  for (let pass = 0; pass < PASSES && heavy.length > found && heavy.length < maxHubs; pass++) {
    found = heavy.length;
    ({ heavy, light } = splitAt(demand, light / (maxHubs - heavy.length)));
  }
  heavy.sort((p, q) => q - p);

  let bound = Infinity;
  for (let hubs = Math.max(2, leastHubs); hubs <= maxHubs; hubs++) {
    let alone = 0;
    let squares = 0;
    let rest = heavy.reduce((sum, load) => sum + load, light);
    for (; alone < hubs - 1 && heavy[alone] > rest / (hubs - alone); alone++) {
      squares += heavy[alone] ** 2;
      rest -= heavy[alone];
    }
    bound = Math.min(bound, hubs * fixedCost + loadCost * (squares + rest * rest / (hubs - alone)));
  }
  return bound;
}

/** The demands above `level`, and the sum of the others. */
function splitAt(demand: Float64Array, level: number): { heavy: number[]; light: number } {
  const heavy: number[] = [];
  let light = 0;
  for (let site = 0; site < demand.length; site++) {
    if (demand[site] > level) heavy.push(demand[site]);
    else light += demand[site];
  }
  return { heavy, light };
}
