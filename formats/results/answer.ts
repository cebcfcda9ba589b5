/** A plan's question and answer in a planner's words, for the page and the report. */

import { type LatLon, Projection } from "../../model/globe.ts";
import { COSTS, hasOwnLimits, type Instance, isCovering, totalDemandOf } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import { type Assessment, type Claim, gapTo, provesOptimal } from "../../model/result.ts";
import { SETTINGS } from "../../model/settings.ts";
import { capitalised, count, figure, grouped, series } from "../../model/wording.ts";
import { lengthFigure, shareFigure } from "./service.ts";
import { claimedGap, describeClaim, figuresIn } from "./summary.ts";

export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly detail?: string;
}

export interface Answer {
  /** The goal's own figure, and the words that go on from it. */
  readonly headline: string;
  readonly tagline: string;
  readonly facts: readonly Fact[];
}

export function questionOf({ goal, maxHubs, serve, budget, existing = [], candidates }: Instance): string {
  const aim = serve === undefined ? "every site" : `${figure(serve)}% of the demand`;
  const isCapped = maxHubs < existing.length + (candidates?.length ?? Infinity);
  const hubs = existing.length > 0
    ? `${count(maxHubs - existing.length, "new hub")} and ${count(existing.length, "existing one")}`
    : count(maxHubs, "hub");
  if (goal === "fewestHubs") return `How few ${existing.length > 0 ? "new " : ""}hubs can serve ${aim}?`;
  if (goal === "leastRange") return `What range ${maxHubs === 1 ? "does" : "do"} ${hubs} need to serve ${aim}?`;
  if (goal !== "mostDemand") return "Which plan costs the least?";
  return `How much can ${budget !== undefined && !isCapped ? `a budget of ${figure(budget)}` : hubs} serve?`;
}

/** All that was asked of the plan, and of what. */
export function conditionsOf(instance: Instance): Fact[] {
  const { x, maxHubs, maxRadius, maxLoad, budget, redundancy = 1, existing = [], candidates } = instance;
  const places = [...existing, ...candidates ?? []];
  const isCapped = maxHubs < Math.min(x.length, SETTINGS.maxHubs.rule.most);
  const paid = COSTS.filter((cost) => instance[cost] > 0 && (cost === "fixedCost" || !isCovering(instance)));
  const conditions = {
    "Sites": `${grouped(x.length)}, with a demand of ${figure(totalDemandOf(instance))}`,
    "Hubs": isCapped && `at most ${grouped(maxHubs)}${existing.length > 0 ? ", with the existing ones" : ""}`,
    "Existing hubs": existing.length > 0 && grouped(existing.length),
    "New hubs stand": candidates ? `on any of ${count(candidates.length, "candidate")}` : "anywhere",
    "Range": maxRadius !== undefined && lengthFigure(instance, maxRadius, 6),
    "Capacity": maxLoad !== undefined && figure(maxLoad),
    "Own limits": places.some(hasOwnLimits) && `for ${count(places.filter(hasOwnLimits).length, "place")}`,
    "Each site hears": redundancy > 1 && count(redundancy, "hub"),
    "Budget": budget !== undefined && figure(budget),
    "Costs": paid.map((cost) => `${figure(instance[cost])} ${SETTINGS[cost].label.toLowerCase()}`).join(", "),
  };
  return Object.entries(conditions).flatMap(([label, value]) => value ? { label, value } : []);
}

export function answerOf(instance: Instance, verdict: Assessment): Answer {
  const { x, existing = [] } = instance;
  const { hubs, newHubs, servedShare, largestRadius, meanDistance, parts } = verdict;
  const served = hubs.reduce((sum, { sensors }) => sum + sensors, 0);
  const reused = hubs.filter((hub) => hub.existing && (hub.sensors > 0 || hub.backup)).length;
  const price = Number(parts.fixed) > 0 ? `for ${figure(parts.fixed)}` : undefined;
  const sites = `${served === x.length ? "all" : `${grouped(served)} of`} ${count(x.length, "site")}`;
  const facts = [
    { label: "Hubs to buy", value: grouped(newHubs), detail: price },
    ...existing.length > 0
      ? [{ label: "Hubs to reuse", value: grouped(reused), detail: `of ${grouped(existing.length)} existing` }]
      : [],
    { label: "Demand served", value: shareFigure(servedShare), detail: sites },
    {
      label: "Farthest site",
      value: lengthFigure(instance, largestRadius),
      detail: `${lengthFigure(instance, meanDistance)} on average`,
    },
  ];
  return { ...headlineOf(instance, verdict, reused), facts };
}

function headlineOf(instance: Instance, verdict: Assessment, reused: number): Omit<Answer, "facts"> {
  const { goal, existing = [] } = instance;
  const { newHubs, servedShare, largestRadius, cost } = verdict;
  const bought = count(newHubs, existing.length > 0 ? "new hub" : "hub");
  const kept = reused > 0 ? `and ${count(reused, "existing one")}` : "";
  const all = `${bought} ${kept}`.trim();
  if (goal === "fewestHubs") {
    const verb = newHubs + reused === 1 ? "serves" : "serve";
    const share = servedShare < 1 ? shareFigure(servedShare) : "all";
    return { headline: bought, tagline: `${kept} ${verb} ${share} of the demand`.trim() };
  }
  if (goal === "mostDemand") {
    return { headline: shareFigure(servedShare), tagline: `of the demand is served by ${all}` };
  }
  if (goal === "leastRange") {
    return { headline: lengthFigure(instance, largestRadius), tagline: `to the farthest site, with ${all}` };
  }
  return { headline: figure(cost), tagline: `is the total cost of ${all}, in the unit of your prices` };
}

/** What a proved bound says of a plan. */
export interface Standing {
  readonly finding: string;
  readonly bound: string;
  /** How near the bound is to the plan's figure, from 0 to 1. */
  readonly nearness: number;
  /** Whether a longer proof has nothing to add. */
  readonly isClosed: boolean;
}

/** A proof ends at this gap. */
const CLOSED_GAP = 2e-6;

/** It gives nothing for a claim that is no bound yet. */
export function standingOf(instance: Instance, verdict: Assessment, claim: Claim): Standing | undefined {
  const { lowerBound, leastHubs, mostDemand, leastRange } = claim;
  const figures = figuresIn(verdict);
  const total = totalDemandOf(instance);
  const bound = mostDemand === undefined || total === 0
    ? capitalised(describeClaim(instance, claim, 4).replace("layout", "plan"))
    : `No plan serves more than ${Math.min(1000, Math.ceil(1000 * mostDemand / total)) / 10}% of the demand`;
  if (leastHubs !== undefined) {
    const spare = figures.hubs - leastHubs;
    const finding = spare > 0 ? `At most ${count(spare, "hub")} could be saved` : "These are the fewest";
    return { finding, bound, nearness: leastHubs / figures.hubs, isClosed: spare <= 0 };
  }
  const gap = gapTo(claim, figures);
  const isEmpty = (mostDemand ?? leastRange) === undefined && (isCovering(instance) || lowerBound === 0) && gap !== 0;
  if (gap === undefined || isEmpty) return undefined;
  const finding = provesOptimal(instance, claim, figures)
    ? "This plan is optimal"
    : `The gap is at most ${claimedGap(claim, figures)}`;
  return { finding, bound, nearness: 1 - gap, isClosed: gap < CLOSED_GAP };
}

/** "Hubs 2 and 5 seem to stand in the sea.", for hubs by their indices, of which the first `most` are named. */
export function describeAtSea(hubs: readonly number[], most: number): string {
  const numbers = series(hubs.map((hub) => hub + 1), most);
  return `${hubs.length === 1 ? `Hub ${numbers} seems` : `Hubs ${numbers} seem`} to stand in the sea.`;
}

/** The address of a point of the sites' map in OpenStreetMap. */
export function mapLinkOf(origin: LatLon, point: Point): string {
  const place = new Projection(origin).toSphere(point);
  const [latitude, longitude] = [place.latitude, place.longitude].map((degrees) => degrees.toFixed(6));
  return `https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}#map=16/${latitude}/${longitude}`;
}
