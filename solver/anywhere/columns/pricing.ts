import { scaleAt } from "../../geometry/chart.ts";
import { arc2, chord2, lift, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Random } from "../../run/random.ts";
import { type Catchment, Catchments, offerOf } from "./catchment.ts";
import { Climb, type Probe } from "./climb.ts";
import { Draft } from "./draft.ts";
import { Offers } from "./offers.ts";
import { NO_HOME } from "./pool.ts";
import { startsFor } from "./probes.ts";
import type { Duals, Programme } from "./programme.ts";

/** A disk that loses less than this share of its squared radius may yet pay once it is fitted to its items. */
const NEAR = 0.01;
/** Each move narrows the band by this factor. A climb ends after so many, or once so few offers are in play. */
const NARROWING = 0.35;
const MOST_MOVES = 5;
const FEW_OFFERS = 8;
/** So few starts are not worth halving. */
const FEW_STARTS = 4;
/** A disk that is past the limit gives up this many items at most, to get within it. */
const MOST_SHED = 4;
/** In hubs' costs. */
const LEAST_PROFIT = 1e-9;

/** What a gathering drafts: nothing, the offers with a prize, or all that cost nothing to add. */
type Drafting = "none" | "paid" | "all";

/** Looks for columns that collect more than they cost, by climbing from disk to disk. */
export class Pricing {
  readonly #programme: Programme;
  readonly #random: Random;
  /** Those of the present run. */
  #catchments!: Catchments;
  readonly #draft: Draft;
  readonly #climber: Climb;
  /** What the last gathering took, and half of what a unit more would have cost it. */
  #load = 0;
  #tangent = 0;
  readonly #home = new Float64Array(SPOT_STRIDE);
  readonly #centre = new Float64Array(SPOT_STRIDE);
  /** The number of the last gathering that took each offer. */
  readonly #takenIn: Int32Array;
  #gatherings = 0;
  #duals: Duals;
  /** That of the hub which the present climb is for. */
  #price = 0;

  constructor(programme: Programme, random: Random) {
    const { items, budget } = programme;
    this.#programme = programme;
    this.#duals = programme;
    this.#random = random;
    this.#draft = new Draft(items, budget);
    this.#climber = new Climb(items.count, items, random, budget);
    this.#takenIn = new Int32Array(items.count);
  }

  /** Climbs `climbs` times, and adds the columns that pay to the pool. */
  run(climbs: number, duals: Duals = this.#programme): void {
    const offers = new Offers(this.#programme.items, this.#programme.case, duals);
    this.#catchments = new Catchments(offers, offers.ranked, this.#programme.budget);
    this.#duals = duals;
    this.#spread(startsFor(this.#programme, duals, climbs, this.#random), 1);
  }

  /** Halves the starts again and again, so that each climb reads only the offers near its rim. */
  #spread(starts: Probe[], depth: number): void {
    if (starts.length === 1) return this.#climb(starts[0], depth);
    const { curvature } = this.#programme.items;
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    let least = Infinity;
    let most = 0;
    for (const { x, y, radius } of starts) {
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.min(bottom, y);
      top = Math.max(top, y);
      least = Math.min(least, radius);
      most = Math.max(most, radius);
    }
    const x = (left + right) / 2;
    const y = (bottom + top) / 2;
    lift(curvature, x, y, this.#home, 0);
    let inner = Infinity;
    let outer = 0;
    for (const start of starts) {
      const shift = this.#moveTo(start.x, start.y);
      inner = Math.min(inner, start.radius - start.band - shift);
      outer = Math.max(outer, start.radius + start.band + shift);
    }
    this.#catchments.shortenRange(depth, this.#home, inner, outer);
    this.#programme.budget.steps += 10 * starts.length;
    const byRadius = 2 * (most - least) > scaleAt(curvature, x, y) * Math.max(right - left, top - bottom);
    const wide = right - left > top - bottom;
    const low: Probe[] = [];
    const high: Probe[] = [];
    for (const start of starts) {
      const isLow = byRadius ? 2 * start.radius < least + most : wide ? start.x < x : start.y < y;
      (isLow ? low : high).push(start);
    }
    if (low.length === 0 || high.length === 0 || starts.length <= FEW_STARTS) {
      for (const start of starts) this.#climb(start, depth + 1);
      return;
    }
    this.#spread(low, depth + 1);
    this.#spread(high, depth + 1);
  }

  /** Puts the centre on a point of the chart, and returns its distance from home. */
  #moveTo(x: number, y: number): number {
    lift(this.#programme.items.curvature, x, y, this.#centre, 0);
    return Math.sqrt(chord2(this.#centre, 0, this.#home, 0));
  }

  #climb(probe: Probe, depth: number): void {
    const { items: { curvature }, unit } = this.#programme;
    const catchments = this.#catchments;
    this.#price = probe.home === NO_HOME ? this.#duals.price : this.#duals.tolls[probe.home];
    let level = depth;
    for (let inPlay = Infinity; inPlay > FEW_OFFERS && level < depth + MOST_MOVES; level++) {
      lift(curvature, probe.x, probe.y, this.#centre, 0);
      const catchment = catchments.shortenRange(
        level,
        this.#centre,
        probe.radius - probe.band,
        probe.radius + probe.band,
      );
      this.#gather(catchment, probe.radius, "none");
      inPlay = this.#climber.improve(probe, catchments.offers, catchment, this.#load, this.#tangent);
      probe.band *= NARROWING;
    }
    const { x, y, radius } = probe;
    const catchment = catchments.levels[level - 1];
    lift(curvature, x, y, this.#centre, 0);
    if (this.#gather(catchment, radius, "none") < -NEAR * radius * radius) return;
    const draft = this.#draft;
    draft.home = probe.home;
    draft.moveTo(x, y);
    this.#gather(catchment, radius, "paid");
    if (draft.size === 0) return;
    draft.fit();
    for (let shed = 0; shed < MOST_SHED && !draft.keepsLimits && draft.size > 1 && draft.home === NO_HOME; shed++) {
      draft.shed(catchments.offers.prize);
    }
    if (!draft.keepsLimits) return;
    this.#moveTo(draft.x, draft.y);
    this.#gather(catchments.levels[depth], draft.radius, "all");
    const profit = draft.prize - draft.cost - this.#price;
    if (profit > LEAST_PROFIT * unit) this.#programme.pool.add(draft.toColumn());
  }

  /** Takes offers within `radius` of the centre, in rank, while they pay for their load. Returns the profit. */
  #gather(catchment: Catchment, radius: number, drafting: Drafting): number {
    const { offers, held } = this.#catchments;
    const { prize, demand, hasRivals, items: { span, firstCell, curvature, capacity } } = offers;
    const { list, length } = catchment;
    const centre = this.#centre;
    const drafts = drafting !== "none";
    const gathering = ++this.#gatherings;
    let collected = catchment.heldPrize;
    let load = 0;
    let tangent = 0;
    if (drafts) {
      this.#draft.clear();
      for (let index = 0; index < catchment.heldCount; index++) this.#draft.take(offers, held[index], 1);
    }
    for (let index = 0; index < length; index++) {
      const offer = offerOf(list[index]);
      if (list[index] >= 0 && offers.distance2(offer, centre) > (radius + span[offer]) ** 2) continue;
      // The share s that makes s·prize − (load + s·demand)² greatest is surplus / 2·demand².
      const surplus = prize[offer] - 2 * load * demand[offer];
      if (surplus < 0) break;
      const square = demand[offer] * demand[offer];
      if (offer < firstCell ? surplus < square : square > 0 && surplus === 0) continue;
      if (prize[offer] === 0 && drafting !== "all") continue;
      if (hasRivals && this.#meetsRival(offer)) continue;
      let share = offer < firstCell || surplus >= 2 * square ? 1 : surplus / (2 * square);
      if (load + share * demand[offer] > capacity) {
        tangent ||= prize[offer] / (2 * demand[offer]);
        if (offer < firstCell) continue;
        share = (capacity - load) / demand[offer];
      }
      this.#takenIn[offer] = gathering;
      collected += share * prize[offer];
      load = Math.min(capacity, load + share * demand[offer]);
      if (drafts) this.#draft.take(offers, offer, share);
      if (share < 1) break;
    }
    this.#programme.budget.steps += 20 + length;
    this.#load = load;
    this.#tangent = Math.max(load, tangent);
    return collected - this.#price - arc2(curvature, radius) - load * load;
  }

  #meetsRival(offer: number): boolean {
    for (const rival of this.#catchments.offers.rivals[offer]) {
      if (this.#takenIn[rival] === this.#gatherings) return true;
    }
    return false;
  }
}
