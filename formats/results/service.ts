/** A cover in a planner's words. */

import { describeCandidate, rowOf } from "../../model/candidates.ts";
import { existingAmong } from "../../model/existing.ts";
import { type Instance, totalDemandOf } from "../../model/instance.ts";
import type { Hub, Layout } from "../../model/layout.ts";
import type { HubFigures, Service } from "../../model/result.ts";
import { count, figure, grouped, series } from "../../model/wording.ts";

/** More than a share of the demand loses to rounding. */
const ROUNDING = 1e-12;
/** The candidates that a sentence names. */
const MOST_NAMED = 20;

/** A share in percent, rounded down to a tenth, so that it says 100% only of all. */
export function shareFigure(share: number): string {
  const tenths = share >= 1 ? 1000 : Math.min(999, Math.floor(1000 * (share + ROUNDING)));
  return tenths === 0 && share > 0 ? "under 0.1%" : `${tenths / 10}%`;
}

/** A length with its unit, if it has one. */
export function lengthFigure({ origin }: Pick<Instance, "origin">, length: number, digits = 3): string {
  return `${figure(length, digits)}${origin ? " km" : ""}`;
}

/** What the words need to know of a hub. */
type Use = Pick<HubFigures, "sensors" | "existing" | "backup">;

export function usesOf(instance: Instance, { hubs, assignment }: Layout): Use[] {
  const sites = new Int32Array(hubs.length + 1);
  for (let site = 0; site < assignment.length; site++) sites[assignment[site]]++;
  return existingAmong(instance, hubs).map((existing, hub) => ({
    sensors: sites[hub + 1],
    existing: Boolean(existing),
    backup: (instance.redundancy ?? 1) > 1 && sites[hub + 1] === 0 && sites[0] < assignment.length,
  }));
}

/** "9 new hubs and 2 existing ones serve 96% of the demand; the farthest site is 1.48 km away". */
export function describeService(
  instance: Instance,
  hubs: readonly Use[],
  { servedDemand, largestRadius }: Pick<Service, "servedDemand" | "largestRadius">,
): string {
  const used = hubs.filter(({ sensors, backup }) => sensors > 0 || backup);
  const backups = used.filter(({ backup }) => backup).length;
  const busy = used.filter(({ existing }) => existing).length;
  const idle = (instance.existing?.length ?? 0) - busy;
  if (used.length === 0) return "No hub serves any site";
  const fresh = used.length - busy;
  const who = fresh === 0
    ? count(busy, "existing hub")
    : count(fresh, busy + idle > 0 ? "new hub" : "hub") + (busy > 0 ? ` and ${count(busy, "existing one")}` : "");
  const servesAll = used.reduce((sum, { sensors }) => sum + sensors, 0) === instance.x.length;
  const total = totalDemandOf(instance);
  const share = servesAll || servedDemand >= total ? "all" : shareFigure(servedDemand / total);
  return [
    `${who} ${used.length === 1 ? "serves" : "serve"} ${share} of the demand`,
    `the farthest site is ${lengthFigure(instance, largestRadius)} away`,
    ...backups > 0 ? [`${grouped(backups)} only ${backups === 1 ? "backs" : "back"} others up`] : [],
    ...idle > 0 ? [`${grouped(idle)} existing ${idle === 1 ? "hub is" : "hubs are"} idle`] : [],
  ].join("; ");
}

/** 'On the candidates "School" (row 2) and row 5', or nothing if there are none. */
export function describeCandidates({ candidates = [] }: Instance, hubs: readonly Hub[]): string | undefined {
  const rows = hubs.flatMap(({ candidateRow }) => candidateRow ?? []);
  const named = rows.slice(0, MOST_NAMED).map((row) =>
    describeCandidate(row, candidates.find((_, index) => rowOf(candidates, index) === row)?.name)
  );
  return rows.length > 0
    ? `On the candidate${rows.length > 1 ? "s" : ""} ${series(named, MOST_NAMED, rows.length)}`
    : undefined;
}
