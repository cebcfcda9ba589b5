/** A plan's answer in a planner's words, for the page, the report, the picture and the terminal. */

import { type LatLon, Projection } from "../../model/globe.ts";
import type { AnswerParts } from "../../model/goals/goal.ts";
import { goalOf, hubsInRadius } from "../../model/goals/goals.ts";
import { type Instance, wholeOf } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import type { Assessment, HubUse, Service } from "../../model/result.ts";
import { hasLengths } from "../../model/reach.ts";
import { lengthFigure, wayOf } from "../../model/units.ts";
import { count, figure, grouped, series, shareFigure } from "../../model/wording.ts";

export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly detail?: string;
}

export interface Answer {
  /** The goal's own figure, and the words that go on from it. */
  readonly headline: string;
  readonly tagline: string;
  /** Both in short. */
  readonly caption: string;
  readonly facts: readonly Fact[];
}

/** What the words need to know of a layout, which a search can tell without the judge. */
export interface Told extends Pick<Service, "servedShare" | "largestRadius"> {
  readonly cost: number | string;
  readonly meanDistance?: number;
  readonly hubs: readonly HubUse[];
}

function countsOf({ hubs }: Told): { bought: number; reused: number; backups: number } {
  const used = hubs.filter(({ sensors, backup, spare }) => sensors > 0 || backup || spare);
  const reused = used.filter(({ existing }) => existing).length;
  return { bought: used.length - reused, reused, backups: used.filter(({ backup }) => backup).length };
}

function partsOf(instance: Instance, told: Told): AnswerParts {
  const counts = countsOf(told);
  const bought = count(counts.bought, instance.existing?.length ? "new hub" : "hub");
  const kept = counts.reused > 0 ? `and ${count(counts.reused, "existing one")}` : "";
  const heard = hubsInRadius(instance);
  return {
    bought,
    kept,
    hubs: `${bought} ${kept}`.trim(),
    isOneHub: counts.bought + counts.reused === 1,
    share: shareFigure(told.servedShare),
    whole: wholeOf(instance),
    range: lengthFigure(instance, told.largestRadius),
    farthest: heard > 1 ? `have each site in reach of ${heard} hubs` : "the farthest site",
    mean: lengthFigure(instance, told.meanDistance ?? 0),
    way: wayOf(instance),
    cost: figure(told.cost),
  };
}

export function answerOf(instance: Instance, verdict: Assessment): Answer {
  const { x, existing = [] } = instance;
  const words = partsOf(instance, verdict);
  const { bought, reused } = countsOf(verdict);
  const served = verdict.hubs.reduce((sum, { sensors }) => sum + sensors, 0);
  const price = Number(verdict.parts.fixed) > 0 ? `for ${figure(verdict.parts.fixed)}` : undefined;
  const sites = `${served === x.length ? "all" : `${grouped(served)} of`} ${count(x.length, "site")}`;
  const facts = [
    { label: "Hubs to buy", value: grouped(bought), detail: price },
    ...existing.length > 0
      ? [{ label: "Hubs to reuse", value: grouped(reused), detail: `of ${grouped(existing.length)} existing` }]
      : [],
    { label: instance.countsSites ? "Sites served" : "Demand served", value: words.share, detail: sites },
    ...hasLengths(instance)
      ? [{
        label: "Farthest site",
        value: lengthFigure(instance, verdict.hubs.reduce((most, { radius }) => Math.max(most, radius), 0)),
        detail: `${words.mean} on average${words.way && `,${words.way}`}`,
      }]
      : [],
  ];
  return { ...goalOf(instance).words.answer(words), facts };
}

/** "9 new hubs and 2 existing ones serve 96% of the demand; the farthest site is 1.48 km away". */
export function describeService(instance: Instance, told: Told): string {
  const { bought, reused, backups } = countsOf(told);
  if (bought + reused === 0) return "No hub serves any site";
  const { hubs, isOneHub, share, whole, range, mean, way } = partsOf(instance, told);
  const [idle, heard] = [(instance.existing?.length ?? 0) - reused, hubsInRadius(instance)];
  const lengths = goalOf(instance).sumsLengths
    ? `a site is ${mean} away on average`
    : heard > 1
    ? `each site has ${heard} hubs within ${range}`
    : `the farthest site is ${range} away`;
  const who = bought === 0 ? count(reused, "existing hub") : hubs;
  return [
    `${who} ${isOneHub ? "serves" : "serve"} ${told.servedShare < 1 ? share : "all"} of ${whole}`,
    ...hasLengths(instance) ? [lengths + way] : [],
    ...backups > 0 ? [`${grouped(backups)} only ${backups === 1 ? "backs" : "back"} others up`] : [],
    ...idle > 0 ? [`${grouped(idle)} existing ${idle === 1 ? "hub is" : "hubs are"} idle`] : [],
  ].join("; ");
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
