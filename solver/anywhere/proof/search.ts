import { arc2, SPOT_STRIDE, X, Y, Z } from "../../geometry/space.ts";
import { extremesOf } from "../../run/arrays.ts";
import type { Random } from "../../run/random.ts";
import { Catchments } from "../columns/catchment.ts";
import type { Items } from "../columns/items.ts";
import { Offers } from "../columns/offers.ts";
import type { Duals, Programme } from "../columns/programme.ts";
import { Boxes, DEEPEST } from "./boxes.ts";
import { Knapsack } from "./knapsack.ts";
import { Radii } from "./radii.ts";
import { Repairs } from "./repair.ts";
import { leastRadius, MOST_ON_RIM } from "./rim.ts";

/**
 * A box's knapsack may branch this often, over the square root of the share of a hub's cost that it leaves in doubt.
 */
const BRANCHES = 4;
/** The share of a typical hub's cost that doubt is measured against, at the least. */
const SMALL_COST = 0.1;
/** A gap that takes this share of a box's radii is worth cutting out. */
const WIDE_GAP = 0.2;
/** Radii that span fewer leeways of the centre than this are not worth halving. */
const NARROW_RADII = 0.7;
/** A sample is drawn only among boxes whose leeway is below this share of their radius, which are many and alike. */
const SAMPLED_LEEWAY = 0.15;

/**
 * Makes duals into a proof, by branch and bound on boxes of centres and radii. Where a box may hold a set that collects
 * too much, and is too small to be worth dividing, the set's prizes are lowered.
 */
export class BoxSearch {
  /** The share of a hub's cost that a box may leave in doubt. It may be raised on the way. */
  tolerance: number;
  /** The steps so far, or for a sample, those that it stands for. */
  work = 0;
  readonly duals: Duals;
  readonly repairs: Repairs;
  readonly #programme: Programme;
  readonly #catchments: Catchments;
  readonly #radii: Radii;
  readonly #knapsack: Knapsack;
  readonly #boxes: Boxes;
  readonly #centre = new Float64Array(SPOT_STRIDE);
  readonly #blur: number;
  readonly #sampler: Random | undefined;

  /** Every length is taken to be off by `blur`. With a `sampler`, it skips most boxes and only measures its work. */
  constructor(programme: Programme, duals: Duals, tolerance: number, blur: number, sampler?: Random) {
    const { items, budget } = programme;
    const offers = new Offers(items, programme.case, duals);
    this.tolerance = tolerance;
    this.duals = { prizes: offers.prize, price: duals.price, tolls: duals.tolls };
    this.#programme = programme;
    this.#catchments = new Catchments(offers, offers.ranked.filter((offer) => offers.prize[offer] > 0), budget);
    this.#radii = new Radii(offers, duals.price, blur, budget);
    this.#knapsack = new Knapsack(offers, budget);
    this.repairs = new Repairs(programme, this.#catchments, this.#knapsack);
    this.#boxes = allDisks(items, items.reach + blur);
    this.#blur = blur;
    this.#sampler = sampler;
  }

  /** Works for about `steps`, and returns whether the proof is complete. */
  advance(steps: number): boolean {
    const { budget } = this.#programme;
    for (const end = budget.steps + steps; budget.steps < end;) {
      if (!this.#boxes.next()) return true;
      const { weight } = this.#boxes;
      const before = budget.steps;
      this.#settle();
      this.work += weight * (budget.steps - before);
    }
    return false;
  }

  /** Proves the box in hand, or repairs it, or divides it. */
  #settle(): void {
    const { items: { curvature, reach: widest }, unit } = this.#programme;
    const box = this.#boxes;
    const radii = this.#radii;
    const centre = this.#centre;
    const blur = this.#blur;
    const leeway = Math.sqrt(box.halfU * box.halfU + box.halfV * box.halfV);
    placeCentre(curvature, box.u, box.v, centre);
    radii.least = box.least;
    radii.most = box.most;
    if (!radii.trim(this.repairs.prepare(box.depth), centre, leeway)) return;

    const most = box.most = radii.most;
    const inner = radii.least - leeway - blur;
    const catchment = this.#catchments.shortenRange(box.depth, centre, inner, most + leeway + blur);
    const isBare = catchment.onRim <= MOST_ON_RIM;
    const rests = isBare && radii.least > blur && 4 * curvature * most * most < 1;
    const resting = rests
      ? leastRadius(this.#catchments.offers, catchment, centre, inner, radii.least - blur) - blur
      : 0;
    const least = box.least = Math.max(radii.least, resting);
    if (least > most) return;

    const limit = this.duals.price + arc2(curvature, Math.max(0, least - blur));
    const scale = limit + radii.load * radii.load + SMALL_COST * unit;
    // A box that reaches past the limit collects from a larger area than any hub can.
    const overreach = most + leeway > widest ? 2 * leeway / (widest + leeway) : 0;
    const doubt = Math.max(overreach, (arc2(curvature, most + leeway) - arc2(curvature, least)) / scale);
    const branches = BRANCHES / Math.sqrt(Math.max(doubt, this.tolerance));
    if (!this.#knapsack.exceeds(catchment, limit, branches)) return;

    const range = most - least;
    const ofCentre = Math.max(leeway * (2 * most + leeway), overreach * scale);
    if (doubt <= this.tolerance || leeway + range <= 4 * blur || box.depth === DEEPEST) {
      this.repairs.mend(box.depth, centre, limit, branches, this.tolerance);
    } else if (radii.gapFrom > least && radii.gapTo - radii.gapFrom > WIDE_GAP * range + leeway) {
      box.divideRadii(radii.gapFrom, radii.gapTo);
    } else if (
      range > NARROW_RADII * leeway && (isBare || radii.looseness > ofCentre || 2 * ofCentre < this.tolerance * scale)
    ) {
      box.divideRadii(least + range / 2, least + range / 2);
    } else box.divideCentres(2 * leeway < SAMPLED_LEEWAY * (least + most) ? this.#sampler : undefined);
  }
}

/** One box that holds the smallest disk around any set of the items, up to the radius `widest`. */
function allDisks({ x, y, curvature }: Items, widest: number): Boxes {
  const boxes = new Boxes();
  if (curvature > 0) {
    const diameter = 1 / Math.sqrt(curvature);
    boxes.add(0, 0, Math.PI * diameter / 2, Math.PI * diameter / 2, 0, Math.min(widest, diameter));
    return boxes;
  }
  const [[u, halfU], [v, halfV]] = [x, y].map((values) => {
    const [least, most] = extremesOf(values);
    return [(least + most) / 2, (most - least) / 2];
  });
  boxes.add(u, v, halfU, halfV, 0, Math.min(widest, Math.hypot(halfU, halfV)));
  return boxes;
}

/** Centres are named on an azimuthal equidistant map, which holds the whole globe and shortens no distance. */
function placeCentre(curvature: number, u: number, v: number, centre: Float64Array): void {
  const bend = 2 * Math.sqrt(curvature);
  const angle = bend * Math.sqrt(u * u + v * v);
  const scale = angle === 0 ? 1 : Math.sin(angle) / angle;
  centre[X] = scale * u;
  centre[Y] = scale * v;
  centre[Z] = angle === 0 ? 0 : -2 * Math.sin(angle / 2) ** 2 / bend;
}
