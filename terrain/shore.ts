/** Where a hub can stand on open ground, as near as can be to what is best for its sites. It only asks what is open. */

import { directionOf, EARTH_RADIUS } from "../model/globe.ts";
import { goalOf } from "../model/goals/goals.ts";
import { type Instance, weightsOf } from "../model/instance.ts";
import { distanceBetween, type Layout } from "../model/layout.ts";
import type { Point } from "../model/point.ts";

/** The sites that stand for a hub's: the outermost in so many ways, or as many at even steps of their weight. */
const WAYS = 48;
/** A spot looks about itself in so many ways, with steps that halve so often. */
const BEARINGS = 10;
const HALVINGS = 14;
const MOST_MOVES = 40;
/** The points that are tried about a hub on closed ground, out to so many times its radius. */
const PROBES = 120;
const PROBED_RADII = 1.5;
const BISECTIONS = 12;
/** The best so many of those points are improved on. */
const STARTS = 3;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export interface Moved {
  /** The layout's hubs, each on the best open spot that was found for its sites. */
  readonly hubs: readonly Point[];
  /** Other open spots about those that stood on closed ground. */
  readonly others: readonly Point[];
}

/** `isOpen` tells where a hub may stand, and `isFit` where one of the user's own sites will do for it. */
export class Shore {
  readonly #instance: Instance;
  readonly #isOpen: (point: Point) => boolean;
  readonly #isFit: (site: Point) => boolean;
  readonly #weights?: Float64Array;

  constructor(instance: Instance, isOpen: (point: Point) => boolean, isFit: (site: Point) => boolean) {
    this.#instance = instance;
    this.#isOpen = isOpen;
    this.#isFit = isFit;
    this.#weights = goalOf(instance).sumsLengths ? weightsOf(instance) : undefined;
  }

  /** Moves the hubs that `mustMove`, and while it `goesOn` also those that `mayMove`. */
  moved({ hubs, assignment }: Layout, mustMove: (hub: number) => boolean, mayMove: (hub: number) => boolean): Moved {
    const members = hubs.map((): number[] => []);
    for (let site = 0; site < assignment.length; site++) members[assignment[site] - 1]?.push(site);
    const others: Point[] = [];
    const best = hubs.map((hub, index) => {
      const isClosed = mustMove(index);
      if (members[index].length === 0 || !(isClosed || mayMove(index))) return hub;
      const costOf = this.#costFor(hub, members[index]);
      const sites = this.#pointsOf(members[index]);
      const radius = radiusAbout(this.#instance, hub, sites);
      const starts = isClosed ? this.#openAbout(hub, radius, sites) : [hub];
      const ends = leastOf(starts, costOf, STARTS).map((start) => this.#descend(start, radius / 4, costOf));
      others.push(...isClosed ? [...starts, ...ends] : []);
      const [spot = hub] = leastOf(ends, costOf, 1);
      const { maxRadius = Infinity } = this.#instance;
      return isClosed || radiusAbout(this.#instance, spot, sites) <= (this.#weights ? maxRadius : radius) ? spot : hub;
    });
    return { hubs: best.map(({ x, y }) => ({ x, y })), others };
  }

  #pointsOf(sites: readonly number[]): Point[] {
    const { x, y } = this.#instance;
    return sites.map((site) => ({ x: x[site], y: y[site] }));
  }

  /** The longest squared chord to the sites, or their mean chord. */
  #costFor(hub: Point, members: readonly number[]): (point: Point) => number {
    const [{ origin }, weights] = [this.#instance, this.#weights];
    const spotOf = ({ x, y }: Point): Point & { z: number } => origin ? directionOf(x, y) : { x, y, z: 0 };
    const some = members.length <= WAYS
      ? members
      : weights
      ? byWeight(members, weights)
      : this.#outermost(hub, members);
    const spots = this.#pointsOf(some).map(spotOf);
    const shares = some.map((site) => some === members ? weights?.[site] ?? 0 : 1);
    return (point) => {
      const { x, y, z } = spotOf(point);
      let cost = 0;
      for (let at = 0; at < spots.length; at++) {
        const chord2 = (spots[at].x - x) ** 2 + (spots[at].y - y) ** 2 + (spots[at].z - z) ** 2;
        cost = weights ? cost + shares[at] * Math.sqrt(chord2) : Math.max(cost, chord2);
      }
      return cost;
    };
  }

  /** The farthest from the hub in each sector. */
  #outermost(hub: Point, members: readonly number[]): number[] {
    const farthest = new Map<number, { site: number; distance: number }>();
    this.#pointsOf(members).forEach((point, at) => {
      const sector = Math.floor(WAYS * Math.atan2(point.y - hub.y, point.x - hub.x) / Math.PI);
      const distance = distanceBetween(this.#instance, point, hub);
      if (!(farthest.get(sector)?.distance! >= distance)) farthest.set(sector, { site: members[at], distance });
    });
    return Array.from(farthest.values(), ({ site }) => site);
  }

  /** Open points about a closed one, and the edge of the open ground on the way from each. */
  #openAbout(hub: Point, radius: number, sites: readonly Point[]): Point[] {
    const fit = sites.filter((_, at) => at % Math.ceil(sites.length / PROBES) === 0).filter(this.#isFit);
    const { maxRadius = 0, origin } = this.#instance;
    // A hub for one site has no radius to go by.
    const farthest = origin ? Math.PI * EARTH_RADIUS : 1e9;
    for (let reach = PROBED_RADII * Math.max(radius, maxRadius) || 1e-3; reach < 4 * farthest; reach *= 4) {
      const probes = Array.from(
        { length: PROBES },
        (_, at) => around(hub, reach * Math.sqrt((at + 1) / PROBES), GOLDEN_ANGLE * at),
      );
      const open = [...probes, ...leastOf(fit, (site) => distanceBetween(this.#instance, site, hub), BEARINGS)].filter(
        this.#isOpen,
      );
      if (open.length + fit.length === 0) continue;
      const edges = open.filter((_, at) => at < 2 * BEARINGS || at >= open.length - BEARINGS).map((point) =>
        this.#edgeBetween(point, hub)
      );
      return [...open, ...edges, ...fit];
    }
    return [];
  }

  #edgeBetween(open: Point, closed: Point): Point {
    for (let turn = 0; turn < BISECTIONS; turn++) {
      const middle = { x: (open.x + closed.x) / 2, y: (open.y + closed.y) / 2 };
      if (this.#isOpen(middle)) open = middle;
      else closed = middle;
    }
    return open;
  }

  /** The ways turn a little each time, so that some follow the edge or a valley of the cost. */
  #descend(start: Point, step: number, costOf: (point: Point) => number): Point {
    let [spot, least] = [start, costOf(start)];
    let [halvings, hasFailed] = [0, false];
    for (let turn = 0; halvings < HALVINGS && turn < MOST_MOVES + 2 * HALVINGS; turn++) {
      const from = spot;
      for (let way = 0; way < BEARINGS; way++) {
        const point = around(from, step / 2 ** halvings, 2 * Math.PI * way / BEARINGS + GOLDEN_ANGLE * turn);
        const cost = costOf(point);
        if (cost < least && this.#isOpen(point)) [spot, least] = [point, cost];
      }
      halvings += +(hasFailed && spot === from);
      hasFailed = !hasFailed && spot === from;
    }
    return spot;
  }
}

function around({ x, y }: Point, distance: number, angle: number): Point {
  return { x: x + distance * Math.cos(angle), y: y + distance * Math.sin(angle) };
}

function radiusAbout(instance: Instance, hub: Point, sites: readonly Point[]): number {
  return sites.reduce((most, site) => Math.max(most, distanceBetween(instance, site, hub)), 0);
}

function leastOf(points: readonly Point[], costOf: (point: Point) => number, count: number): Point[] {
  return points.map((point) => ({ point, cost: costOf(point) })).sort((p, q) => p.cost - q.cost).slice(0, count).map((
    { point },
  ) => point);
}

/** A site may come more than once. */
function byWeight(members: readonly number[], weights: Float64Array): number[] {
  const step = members.reduce((sum, site) => sum + weights[site], 0) / (4 * WAYS);
  const some: number[] = [];
  let sum = step / 2;
  for (const site of step > 0 ? members : []) for (sum += weights[site]; sum >= step; sum -= step) some.push(site);
  return some;
}
