import { KdTree } from "../../geometry/kd_tree.ts";
import { findMiddle, spanOf } from "../../geometry/runs.ts";
import { SPOT_STRIDE, X, Z } from "../../geometry/space.ts";
import { firstReaching, picked } from "../../run/arrays.ts";
import type { Sites } from "./sites.ts";

/** A full hub carries at least this many targets, unless they are single sites. More fill it better. */
const LEAST_PARTS = 25;

/** What hubs must reach: sites, or runs of them that go to one hub. Smaller ones waste less range, and take longer. */
export class Targets {
  readonly sites: Sites;
  readonly count: number;
  readonly kdTree: KdTree;
  /** Each one's run of sites. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly demand: Float64Array;
  /** The share of the capacity that each takes. */
  readonly fills: Float64Array;
  /** The chord from its place to its farthest site. */
  readonly spans: Float64Array;
  /** The demand up to each, once it is wanted. */
  #running?: Float64Array;

  /** No span is more than `grain`. Where sites may be left out, those that are of no use or too heavy are. */
  constructor(sites: Sites, grain: number) {
    const { limits } = sites.problem;
    const ends = sites.kdTree.cut((from, to, span) =>
      span <= grain && sites.demandOf(from, to) <= limits.load / LEAST_PARTS
    );
    const runs = measured(sites, ends);
    const wanted = ends.subarray(1).map((_, run) => run).filter((run) => sites.isWanted(runs.demand[run]));
    const isEverySite = wanted.length === sites.count;
    this.sites = sites;
    this.count = wanted.length;
    this.kdTree = isEverySite ? sites.kdTree : new KdTree(placesOf(runs.places, wanted));
    const order = isEverySite ? wanted : this.kdTree.order.map((target) => wanted[target]);
    this.from = order.map((run) => ends[run]);
    this.to = order.map((run) => ends[run + 1]);
    this.demand = picked(runs.demand, order);
    this.fills = this.demand.map((demand) => Math.min(1, demand / limits.load || 0));
    this.spans = picked(runs.spans, order);
    sites.budget.steps += 2 * sites.count + (isEverySite ? 5 : 25) * this.count;
  }

  /** The target at which the demands, in their order, pass a share of their sum. */
  atShare(share: number): number {
    let sum = 0;
    const running = this.#running ??= this.demand.map((demand) => sum += demand);
    return firstReaching(running, share * running[this.count - 1]);
  }
}

/** The middle of each run's box, its span from there, and its demand. */
function measured(sites: Sites, ends: Int32Array): Record<"places" | "spans" | "demand", Float64Array> {
  const given = sites.kdTree.spots;
  const count = ends.length - 1;
  const places = new Float64Array(SPOT_STRIDE * count);
  const spans = new Float64Array(count);
  const demand = new Float64Array(count);
  for (let run = 0; run < count; run++) {
    findMiddle(given, ends[run], ends[run + 1], places, SPOT_STRIDE * run);
    spans[run] = spanOf(given, ends[run], ends[run + 1], places, SPOT_STRIDE * run);
    for (let site = ends[run]; site < ends[run + 1]; site++) demand[run] += sites.demand[site];
  }
  return { places, spans, demand };
}

/** The places with some numbers. */
export function placesOf(places: Float64Array, numbers: ArrayLike<number>): Float64Array {
  const some = new Float64Array(SPOT_STRIDE * numbers.length);
  for (let at = 0; at < numbers.length; at++) {
    for (let axis = X; axis <= Z; axis++) some[SPOT_STRIDE * at + axis] = places[SPOT_STRIDE * numbers[at] + axis];
  }
  return some;
}
