/** Why there is no layout on the candidates, and which sites none can serve. */

import { NoLayoutError } from "../../model/errors.ts";
import { mayLeaveOut } from "../../model/goals/goals.ts";
import { lengthFigure } from "../../model/units.ts";
import { hasLengths, nearestBy, walkerOver } from "../../model/reach.ts";
import { count, figure, grouped, quote } from "../../model/wording.ts";
import type { Field } from "./field/field.ts";
import type { Ledger } from "./field/ledger.ts";

/** The sites that a message lists. */
const MOST_LISTED = 20;
/** A share is given in no smaller parts than these. */
const FINEST_PARTS = 1e12;

/** A line on each site that nothing can serve, the heaviest first, after one that counts them. */
export function describeLost(field: Field): string {
  const { lostSites, instance: { names }, demand, siteOrder, homes, redundancy, placeCount } = field;
  const noun = homes.length > 0 ? "candidate or existing hub" : "candidate";
  const listed = lostSites.toSorted((p, q) => demand[q] - demand[p] || siteOrder[p] - siteOrder[q]).slice(
    0,
    MOST_LISTED,
  );
  const wayFrom = wayTeller(field, noun);
  const lines = listed.map((site) => {
    const index = siteOrder[site];

    let depth = 0;
    for (let place = 0; place < placeCount; place++) depth += +field.reaches(place, site);
    const cause = depth >= redundancy
      ? `no ${noun} in range can carry its demand of ${figure(field.instance.demand[index], 12)}`
      : `${depth > 0 ? `only ${depth} in range, and ` : ""}${wayFrom(site)}`;
    return `${names?.[index] ? quote(names[index]) : `site ${index + 1}`}: ${cause}`;
  });
  const more = lostSites.length > listed.length ? [`and ${grouped(lostSites.length - listed.length)} more`] : [];
  const how = redundancy > 1 ? `, with ${redundancy} hubs in range` : "";
  return [`no ${noun} can serve ${count(lostSites.length, "site")}${how}:`, ...lines, ...more].join("\n  ");
}

/** Returns the function that says how far a site is from the nearest place, whatever the range of that. */
function wayTeller(field: Field, noun: string): (site: number) => string {
  const { instance, instance: { links }, listed, siteOrder, reach } = field;
  const walk = links && walkerOver(links, listed);
  return (site) => {
    const way = walk
      ? nearestBy(walk, siteOrder[site]).distance
      : field.lengthOf(Math.sqrt(field.gap2(reach.placesOf.nearest(site), site)));
    if (way === Infinity) return `it has no link to any ${noun}`;
    return hasLengths(instance)
      ? `the nearest ${noun} is ${lengthFigure(instance, way, 4)} away`
      : "no other has a link";
  };
}

/** A `NoLayoutError` that knows how much of the demand the candidates can serve. */
export class OutOfReachError extends NoLayoutError {
  /** In percent, rounded down by less than any other site's demand, so that it leaves no other out. */
  readonly servable: number;
  /** Those that nothing can serve, by their indices. */
  readonly sites: readonly number[];

  constructor(field: Field) {
    const { lostSites, demand, units: { total, doubt }, isInDoubt, missable, instance } = field;
    const isProved = !isInDoubt && (!mayLeaveOut(instance) || missable < -doubt);
    const aim = instance.serve === undefined
      ? "serve every site"
      : `serve ${figure(instance.serve, 12)}% of the demand`;
    super(
      `${isProved ? "It is proved impossible" : "No way was found"} to ${aim}, as ${describeLost(field)}`,
      undefined,
      isProved,
    );
    const lost = lostSites.reduce((sum, site) => sum + demand[site], 0);
    const least = demand.reduce(
      (least, own, site) => own > 0 && field.worth[site] > 0 ? Math.min(least, own) : least,
      total,
    );
    this.servable = total > 0 ? percentBelow((total - lost) / (total + doubt), least / total) : 100;
    this.sites = lostSites.map((site) => field.siteOrder[site]);
  }
}

/** The percentage with the fewest decimals that is at most `share`, and less than `leeway` below it. */
function percentBelow(share: number, leeway: number): number {
  for (let parts = 1000;; parts *= 10) {
    const whole = Math.floor(share * parts);
    if (share - whole / parts < leeway / 2 || parts >= FINEST_PARTS) return whole / (parts / 100);
  }
}

export function noLayoutIn({ field: { instance }, best, proved, field }: Ledger): NoLayoutError {
  const hubs = instance.maxHubs < field.placeCount
    ? `with ${count(instance.maxHubs, "hub")}`
    : "even with a hub on every candidate";
  const enough = best && best.missed <= field.missable ? best.hubs : undefined;
  const advice = enough === undefined ? "" : `. ${count(enough, "hub")} would do`;
  if (proved) return new NoLayoutError(`It is proved impossible to keep the limits ${hubs}${advice}`);
  const outcome = `A layout that keeps the limits was not found in the time ${hubs}, though one may exist`;
  return new NoLayoutError(outcome + advice, enough, false);
}
