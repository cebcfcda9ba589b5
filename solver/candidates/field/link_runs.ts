/** Runs of sites with about the same links, which a search can treat as one. */

import type { Valued } from "./lists.ts";

/** A run keeps at least this share of its first site's links. */
const KEPT = 0.7;
const BISECTIONS = 24;

export interface Pooling {
  /** About the most runs. */
  readonly count: number;
  /** Only the links up to this length count, of which a run needs that many. */
  readonly reach: number;
  readonly redundancy: number;
  /** Each site's demand, and the most that a run may have. */
  readonly demand: Float64Array;
  readonly load: number;
  /** Whether a run has the links that all its sites have, each at its longest, or those of its middle site. */
  readonly isWhole: boolean;
}

/** How unlike each site's links are to those of the site before it. A link that only one has counts for its length. */
export function unlikenessOf({ starts, items, values }: Valued): Float64Array {
  return new Float64Array(starts.length - 1).map((_, site) => {
    if (site === 0) return 0;
    let sum = 0;
    let own = starts[site];
    let other = starts[site - 1];
    while (own < starts[site + 1] || other < starts[site]) {
      const order = own === starts[site + 1] ? 1 : other === starts[site] ? -1 : items[own] - items[other];
      sum += Math.abs((order <= 0 ? Math.sqrt(values[own++]) : 0) - (order >= 0 ? Math.sqrt(values[other++]) : 0)) +
        Math.abs(Math.sign(order));
    }
    return sum / (starts[site + 1] - starts[site - 1] || 1);
  });
}

/** The ends of the runs, from 0 on, and the links of each. */
export function linkRunsOf(
  ofSite: Valued,
  unlikeness: Float64Array,
  { count, reach, demand, load, redundancy, isWhole }: Pooling,
): { ends: Int32Array; ofRun: Valued } {
  const size = demand.length;
  const width = widthFor(unlikeness, count);
  const [ends, starts] = [new Int32Array(size + 1), new Int32Array(size + 1)];
  // Room that is never written takes no memory.
  const runs = { starts, items: new Int32Array(ofSite.items.length), values: new Float64Array(ofSite.items.length) };
  let run = 0;
  for (let site = 0; site < size; ends[++run] = site) {
    const least = Math.max(redundancy, KEPT * copy(ofSite, site, runs, run, reach * reach));
    let [way, sum] = [0, demand[site]];
    while (++site < size && (way += unlikeness[site]) <= width && (sum += demand[site]) <= load) {
      if (shared(ofSite, site, runs, run, reach * reach, false) < least) break;
      shared(ofSite, site, runs, run, reach * reach, true);
    }
    if (!isWhole) copy(ofSite, (ends[run] + site) >> 1, runs, run, reach * reach);
  }

  const [items, values] = [runs.items.slice(0, starts[run]), runs.values.slice(0, starts[run])];
  return { ends: ends.slice(0, run + 1), ofRun: { starts: starts.slice(0, run + 1), items, values } };
}

/** About the least sum of unlikeness within a run, at which there are at most `count`. */
function widthFor(unlikeness: Float64Array, count: number): number {
  let [low, high] = [0, unlikeness.reduce((sum, own) => sum + own, 0) / Math.max(1, count / 2)];
  for (let turn = 0; turn < BISECTIONS && high > 1.02 * low; turn++) {
    const width = (low + high) / 2;
    let [runs, way] = [1, 0];
    for (let site = 0; site < unlikeness.length; site++) {
      if ((way += unlikeness[site]) <= width) continue;
      runs++;
      way = 0;
    }
    if (runs > count) low = width;
    else high = width;
  }
  return high;
}

/** Gives the last run a site's links within `reach2`, and returns their count. */
function copy({ starts, items, values }: Valued, site: number, runs: Valued, run: number, reach2: number): number {
  let end = runs.starts[run];
  for (let at = starts[site]; at < starts[site + 1]; at++) {
    if (values[at] > reach2) continue;
    runs.items[end] = items[at];
    runs.values[end++] = values[at];
  }
  return (runs.starts[run + 1] = end) - runs.starts[run];
}

/** How many of the last run's links a site has too. If it `joins`, the run keeps only those. */
function shared(ofSite: Valued, site: number, runs: Valued, run: number, reach2: number, joins: boolean): number {
  const { starts, items, values } = ofSite;
  let end = runs.starts[run];
  let own = starts[site];
  for (let at = runs.starts[run]; at < runs.starts[run + 1]; at++) {
    while (own < starts[site + 1] && items[own] < runs.items[at]) own++;
    if (own === starts[site + 1] || items[own] !== runs.items[at] || values[own] > reach2) continue;
    if (joins) runs.items[end] = runs.items[at];
    if (joins) runs.values[end] = Math.max(runs.values[at], values[own]);
    end++;
  }
  if (joins) runs.starts[run + 1] = end;
  return end - runs.starts[run];
}
