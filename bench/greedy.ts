/** What a planner would script instead, for sites on a plane. It shares no code with the solver. */

import type { PlanOptions } from "../planner/options.ts";
import type { Home, Spot } from "./towns.ts";

/** The sites lie in about this many square cells, and a place is taken once it is this near to the best. */
const CELLS = 4000;
const NEAR_ENOUGH = 0.98;
/** The least range is sought to within this share. */
const FINE = 0.02;

/** Its own terms, where it has them, take the place of the question's. */
export interface Place extends Spot {
  readonly price?: number;
  readonly range?: number;
  readonly capacity?: number;
}

export type Question =
  & Pick<PlanOptions, "goal" | "hubs" | "maxLoad" | "serve" | "budget" | "redundancy">
  & {
    readonly [term in "maxRadius" | "fixedCost" | "radiusCost" | "loadCost"]?: number;
  };

interface Opened {
  readonly place: Place;
  readonly sites: readonly Home[];
}

const distance = (p: Spot, q: Spot): number => Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2);
const demandOf = (sites: readonly Home[]): number => sites.reduce((sum, { demand }) => sum + demand, 0);

/** The goal's figure of the greedy plan, or nothing if it finds none within the limits. */
export function greedy(sites: readonly Home[], places: readonly Place[], question: Question): number | undefined {
  const { goal, hubs = Infinity, maxRadius, serve = 100, fixedCost = 0, radiusCost = 0, loadCost = 0 } = question;
  const isEnough = (plan: readonly Opened[]): boolean =>
    plan.length <= hubs && 100 * demandOf(plan.flatMap(({ sites }) => sites)) >= serve * demandOf(sites);
  const planAt = (range: number): Opened[] => cover(new Cells(sites), places, question, range);
  const { width } = new Cells(sites);
  const isNarrowed = goal !== "most-demand" && hubs < Infinity;
  let [low, high] = [0, maxRadius ?? (isNarrowed ? width / 4 / Math.sqrt(hubs) : width)];
  let plan = planAt(high);
  if (goal === "most-demand") return demandOf(plan.flatMap(({ sites }) => sites));
  while (isNarrowed && high < width && !isEnough(plan)) plan = planAt(high = 2 * (low = high));
  if (!isEnough(plan)) return undefined;
  while (isNarrowed && high - low > FINE * high) {
    const trial = planAt((low + high) / 2);
    if (isEnough(trial)) [plan, high] = [trial, (low + high) / 2];
    else low = (low + high) / 2;
  }
  const radii = plan.map(({ place, sites }) => sites.reduce((most, site) => Math.max(most, distance(place, site)), 0));
  if (goal === "fewest-hubs") return plan.length;
  if (goal === "least-range") return Math.max(...radii);
  const figures = plan.map(({ place, sites: own }, hub) =>
    goal === "least-distance"
      ? own.reduce((sum, site) => sum + site.demand * distance(place, site), 0) / demandOf(sites)
      : (place.price ?? fixedCost) + radiusCost * radii[hub] ** 2 + loadCost * demandOf(own) ** 2
  );
  return figures.reduce((sum, figure) => sum + figure);
}

/** The place that can take the most for its price opens next, and fills up with its nearest free sites. */
function cover(cells: Cells, places: readonly Place[], question: Question, range: number): Opened[] {
  const { goal, hubs = Infinity, maxLoad = Infinity, serve = 100 } = question;
  const queue = places.map((place) => ({ place, worth: (place.capacity ?? maxLoad) / (place.price ?? 1) }))
    .sort((p, q) => p.worth < q.worth ? -1 : +(p.worth > q.worth));
  const plan: Opened[] = [];
  let money = question.budget ?? Infinity;
  let wanted = serve / 100 * cells.total;
  while (queue.length > 0 && wanted > 0 && plan.length < hubs + +(goal !== "most-demand")) {
    const { place, place: { price = 1, capacity = maxLoad } } = queue.pop()!;
    const sites = price > money ? [] : cells.catchOf(place, Math.min(range, place.range ?? range), capacity);
    const worth = demandOf(sites) / price;
    if (worth === 0) continue;
    if (worth < NEAR_ENOUGH * (queue.at(-1)?.worth ?? 0)) {
      let low = 0;
      for (let high = queue.length; low < high;) {
        if (queue[(low + high) >> 1].worth < worth) low = ((low + high) >> 1) + 1;
        else high = (low + high) >> 1;
      }
      queue.splice(low, 0, { place, worth });
      continue;
    }
    plan.push({ place, sites });
    cells.take(sites);
    money -= price;
    wanted -= demandOf(sites);
  }
  return plan;
}

/** The free sites, in a grid. */
class Cells {
  readonly total: number;
  /** No two sites are farther apart. */
  readonly width: number;
  readonly #side: number;
  readonly #free = new Map<number, Home[]>();

  constructor(sites: readonly Home[]) {
    this.total = demandOf(sites);
    this.width = 2 * sites.reduce((most, site) => Math.max(most, distance(site, sites[0])), 0);
    this.#side = this.width / 2 / Math.sqrt(Math.min(CELLS, sites.length));
    for (const site of sites) {
      this.#free.get(this.#keyOf(site))?.push(site) ?? this.#free.set(this.#keyOf(site), [site]);
    }
  }

  #keyOf({ x, y }: Spot, across = 0, down = 0): number {
    return CELLS * (Math.floor(x / this.#side) + across) + Math.floor(y / this.#side) + down;
  }

  /** The free sites that a place would take, ring by ring of cells. */
  catchOf(place: Spot, range: number, capacity: number): Home[] {
    const taken: Home[] = [];
    let room = capacity;
    for (let ring = 0; ring <= range / this.#side + 1 && room > 0; ring++) {
      for (let across = -ring; across <= ring; across++) {
        for (let down = -ring; down <= ring; down += Math.abs(across) === ring ? 1 : 2 * ring) {
          for (const site of this.#free.get(this.#keyOf(place, across, down)) ?? []) {
            if (site.demand > room || distance(place, site) > range) continue;
            taken.push(site);
            if ((room -= site.demand) === 0) return taken;
          }
        }
      }
    }
    return taken;
  }

  take(sites: readonly Home[]): void {
    const taken = new Set(sites);
    for (const key of new Set(sites.map((site) => this.#keyOf(site)))) {
      this.#free.set(key, this.#free.get(key)!.filter((site) => !taken.has(site)));
    }
  }
}
