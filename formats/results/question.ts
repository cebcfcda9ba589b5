/** What was asked of a plan, in a planner's words. */

import { goalOf, hubCountFor } from "../../model/goals/goals.ts";
import { COSTS, hasOwnLimits, type Instance, totalDemandOf, wholeOf } from "../../model/instance.ts";
import { hasLengths } from "../../model/reach.ts";
import { SETTINGS } from "../../model/settings.ts";
import type { Radio, Terrain } from "../../model/terrain.ts";
import { lengthFigure, wayOf } from "../../model/units.ts";
import { count, figure, grouped, series } from "../../model/wording.ts";
import type { Fact } from "./answer.ts";

/** The whole question as one sentence: "How much can 3 hubs serve within 10 km, with a capacity of 200?" */
export function describeQuestion(instance: Instance): string {
  const { maxHubs, maxRadius, maxLoad, serve, budget, redundancy = 1, existing = [], candidates } = instance;
  const [{ terrain, closed }, { words, weighsCosts }] = [instance, goalOf(instance)];
  const aim = serve === undefined ? "every site" : `${figure(serve, 12)}% of ${wholeOf(instance)}`;
  const standing = count(existing.length, "existing one");
  const hubs = existing.length > 0
    ? `${count(maxHubs - existing.length, "new hub")} and ${standing}`
    : count(maxHubs, "hub");
  const isPriced = weighsCosts || budget !== undefined;
  const limits = [
    words.omitsCount && isCapped(instance) ? `at most ${hubs}` : "",
    isOpen(instance) && existing.length > 0 ? count(existing.length, "existing hub") : "",
    maxLoad === undefined ? "" : `a capacity of ${figure(maxLoad)}`,
    redundancy > 1 ? `${redundancy} hubs in reach of each site` : "",
    [...existing, ...candidates ?? []].some(hasOwnLimits) ? "the places' own limits" : "",
    budget === undefined ? "" : `a budget of ${figure(budget)}`,
  ].filter(Boolean);
  const prices = [...costsOf(instance), ...candidates?.some(hasOwnPrice) ? ["their own prices"] : []];
  const clauses = [
    words.question({ hubs, aim }, instance) +
    (maxRadius === undefined ? "" : ` within ${lengthFigure(instance, maxRadius, 6)}`),
    limits.length > 0 ? `with ${series(limits)}` : "",
    instance.links ? "by the matrix" : candidates ? "on candidates" : "",
    terrain ? terrain.radio ? `with a path loss of at most ${lossIn(terrain.radio)}` : "by line of sight" : "",
    closed ? "outside the closed areas" : "",
    isPriced && prices.length > 0 ? `at ${series(prices)}` : "",
  ];
  return `${clauses.filter(Boolean).join(", ")}?`;
}

/** The same as a list, with what it was asked of. */
export function conditionsOf(instance: Instance): Fact[] {
  const { x, maxHubs, maxRadius, maxLoad, budget, redundancy = 1, existing = [], candidates } = instance;
  const places = [...existing, ...candidates ?? []];
  const conditions = {
    "Sites": grouped(x.length) + (instance.countsSites ? "" : `, with a demand of ${figure(totalDemandOf(instance))}`),
    "Hubs": isCapped(instance) &&
      `at most ${grouped(maxHubs)}${existing.length > 0 ? ", with the existing ones" : ""}`,
    "Existing hubs": existing.length > 0 && grouped(existing.length),
    "New hubs stand": instance.areCandidatesPartial
      ? "on candidates"
      : candidates
      ? `on any of ${count(candidates.length, "candidate")}`
      : instance.terrain
      ? "anywhere on the terrain"
      : instance.sea
      ? "anywhere on land"
      : "anywhere",
    "Closed to hubs": instance.closed && series(instance.closed.map(({ name }) => name ?? "some areas")),
    ...instance.terrain &&
      conditionsOn(
        instance.terrain,
        instance.heights !== undefined || places.some(({ height }) => height !== undefined),
      ),
    "Lengths": instance.links ? hasLengths(instance) ? "from the matrix" : "none, only links" : wayOf(instance).trim(),
    "Range": maxRadius !== undefined && lengthFigure(instance, maxRadius, 6),
    "Capacity": maxLoad !== undefined && figure(maxLoad),
    "Own limits": places.some(hasOwnLimits) &&
      `for ${count(places.filter(hasOwnLimits).length, instance.areCandidatesPartial ? "hub" : "place")}`,
    "Each site hears": redundancy > 1 && count(redundancy, "hub"),
    "Budget": budget !== undefined && figure(budget),
    "Costs": costsOf(instance).join(", "),
  };
  return Object.entries(conditions).flatMap(([label, value]) => value ? { label, value } : []);
}

function lossIn({ maxLoss, gigahertz }: Radio): string {
  return `${figure(maxLoss)} dB at ${figure(1000 * gigahertz)} MHz`;
}

function conditionsOn({ hubHeight, siteHeight, radio }: Terrain, hasOwnHeights: boolean): Record<string, string> {
  const others = hasOwnHeights ? ", unless a row has its own" : "";
  return {
    "A link needs": radio ? `a median path loss of at most ${lossIn(radio)}, by ITU-R P.1812` : "a line of sight",
    "Antennas": `${figure(hubHeight)} m above the ground at a hub and ${figure(siteHeight)} m at a site${others}`,
    "Left out": radio ? "trees, buildings, fading and interference" : "trees, buildings and the Fresnel zone",
  };
}

function isCapped(instance: Instance): boolean {
  return instance.maxHubs < hubCountFor(goalOf(instance), Boolean(instance.candidates)).most;
}

/** Whether the heading gives no count of hubs. */
function isOpen(instance: Instance): boolean {
  return !isCapped(instance) && (goalOf(instance).words.omitsCount || instance.budget !== undefined);
}

function hasOwnPrice({ fixedCost }: { readonly fixedCost?: number }): boolean {
  return fixedCost !== undefined;
}

function costsOf(instance: Instance): string[] {
  return COSTS.filter((cost) => instance[cost] > 0 && (cost === "fixedCost" || goalOf(instance).weighsCosts))
    .map((cost) => `${figure(instance[cost])} ${SETTINGS[cost].label.toLowerCase()}`);
}
