/** Which of today's sites is which of a stored plan's, and what has changed since. */

import { candidateFinder } from "../../model/candidates.ts";
import { isSamePlace } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import { distancesOf } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { lengthFigure } from "../../model/units.ts";
import { count, figure, quote, series } from "../../model/wording.ts";
import type { Known } from "../results/site_columns.ts";

/** No site. */
export const NEW = -1;
/** The sites that a notice names. */
const MOST_NAMED = 5;
/** In a kilometre. */
const MILLIMETRES = 1e6;

/** For each of today's sites its index among those of `then`, or `NEW`. */
export function matchSites(then: Known, now: Instance): Int32Array {
  const was = new Int32Array(now.x.length).map((_, site) => site);
  const isAsItWas = (site: number): boolean =>
    !hasMoved(then, site, now, site) && then.demand[site] === now.demand[site] &&
    (labelOf(then, site) ?? labelOf(now, site)) === labelOf(now, site);
  if (then.x.length === was.length && was.every(isAsItWas)) return was;

  was.fill(NEW);
  let [gone, fresh] = [then, now].map(({ x }) => Array.from(x, (_, site) => site));
  /** Pairs the sites that are left and have one key. A key with a part missing matches nothing. */
  function pairBy(keyOf: (sites: Known, site: number) => unknown[]): void {
    const waiting = new Map<string, number[]>();
    for (const site of gone.toReversed()) {
      const parts = keyOf(then, site);
      const key = parts.join();
      if (!parts.includes(undefined) && !waiting.get(key)?.push(site)) waiting.set(key, [site]);
    }
    const isTaken = new Uint8Array(then.x.length);
    for (const site of fresh) {
      was[site] = waiting.get(keyOf(now, site).join())?.pop() ?? NEW;
      if (was[site] !== NEW) isTaken[was[site]] = 1;
    }
    [gone, fresh] = [gone.filter((site) => !isTaken[site]), fresh.filter((site) => was[site] === NEW)];
  }

  // Most sites are as they were, and need no search for the place that they are at.
  const rounded = (length: number): number => now.origin ? Math.round(MILLIMETRES * length) : length;
  pairBy((
    sites,
    site,
  ) => [labelOf(sites, site) ?? "", rounded(sites.x[site]), rounded(sites.y[site]), sites.demand[site]]);
  const spot = spotFinder(then, gone, now);
  // From the surest likeness to the least.
  pairBy((sites, site) => [labelOf(sites, site), spot(sites, site), sites.demand[site]]);
  pairBy((sites, site) => [labelOf(sites, site), spot(sites, site)]);
  pairBy((sites, site) => [spot(sites, site), sites.demand[site]]);
  pairBy((sites, site) => [sites.ids?.[site] || undefined]);
  pairBy((sites, site) => [sites.names?.[site] || undefined]);
  pairBy((sites, site) => [spot(sites, site)]);
  // A site without a name goes by its row.
  pairBy((sites, site) => [labelOf(sites, site) === undefined ? site : undefined]);
  return was;
}

function labelOf({ ids, names }: Known, site: number): string | undefined {
  return ids?.[site] ? `${ids[site]} ${names?.[site]}` : names?.[site] || undefined;
}

function pointOf({ x, y }: Known, site: number): Point {
  return { x: x[site], y: y[site] };
}

function hasMoved(then: Known, old: number, now: Instance, site: number): boolean {
  if (now.origin) return !isSamePlace(pointOf(then, old), pointOf(now, site));
  return then.x[old] !== now.x[site] || then.y[old] !== now.y[site];
}

/**
 * Numbers the positions of `some` sites of `then`. The function gives a site of either time the number that it is at.
 */
function spotFinder(
  then: Known,
  some: readonly number[],
  { origin, isUnplaced }: Instance,
): (sites: Known, site: number) => number | undefined {
  const points = new Map(some.map((site) => [`${then.x[site]} ${then.y[site]}`, pointOf(then, site)]));
  const findAt = candidateFinder({ candidates: [...points.values()], origin, isUnplaced });
  return (sites, site) => findAt(pointOf(sites, site))[0];
}

/** "Mill" in quotes, or for a site without a name "site 4". */
function nameOfSite({ ids, names }: Known, site: number): string {
  const label = names?.[site] || ids?.[site];
  return label ? quote(label) : `site ${site + 1}`;
}

/** A sentence for each kind of change. `was` is what `matchSites` gives. */
export function describeChanges(then: Known, now: Instance, was: Int32Array): string[] {
  const sites = [...was.keys()];
  const kept = sites.filter((site) => was[site] !== NEW);
  const isKept = new Uint8Array(then.x.length);
  for (const site of kept) isKept[was[site]] = 1;
  const way = (site: number): string => {
    const alone = { origin: now.origin, unit: now.unit, x: [now.x[site]], y: [now.y[site]] };
    return lengthFigure(alone, distancesOf(alone, { hubs: [pointOf(then, was[site])], assignment: [1] })[0]);
  };
  function tell(some: readonly number[], [one, many]: [string, string], wordsFor: (site: number) => string): string[] {
    const listed = series(some.slice(0, MOST_NAMED).map(wordsFor), MOST_NAMED, some.length);
    return some.length === 0
      ? []
      : [`Since the plan, ${count(some.length, "site")} ${some.length > 1 ? many : one}: ${listed}`];
  }
  const isSorted = kept.some((site, at) => at > 0 && was[site] < was[kept[at - 1]]);
  return [
    ...isSorted ? ["The rows have been reordered since the plan, and were matched again"] : [],
    ...tell(sites.filter((site) => was[site] === NEW), ["is new", "are new"], (site) => nameOfSite(now, site)),
    ...tell([...isKept.keys()].filter((old) => !isKept[old]), ["is gone", "are gone"], (old) => nameOfSite(then, old)),
    ...tell(
      kept.filter((site) => hasMoved(then, was[site], now, site)),
      ["has moved", "have moved"],
      (site) => `${nameOfSite(now, site)} by ${way(site)}`,
    ),
    ...tell(
      kept.filter((site) => then.demand[was[site]] !== now.demand[site]),
      ["has another demand", "have another demand"],
      (site) =>
        `${nameOfSite(now, site)} ${figure(now.demand[site], 12)} in place of ${figure(then.demand[was[site]], 12)}`,
    ),
  ];
}
