import { SPOT_STRIDE, X, Y, Z } from "../../geometry/space.ts";
import type { Budget } from "../../run/budget.ts";
import type { Offers } from "./offers.ts";

/** What the disks of one family can collect. A narrower family's catchment is cut from it. */
export class Catchment {
  /** The offers that some disk may take or leave, in rank. One that every disk reaches is listed as ~offer. */
  readonly list: Int32Array;
  length = 0;
  /** The first so many are plain: points that cost a disk nothing but its radius. These are their prizes. */
  plainCount = 0;
  plainPrize = 0;
  /** How many offers some disks reach and others may not. */
  onRim = 0;
  /** The plain offers that every disk reaches: how many of `Catchments.held`, and their prizes. */
  heldCount = 0;
  heldPrize = 0;

  constructor(room: number) {
    this.list = new Int32Array(room);
  }
}

/** The catchments of ever narrower families of disks, from all disks at depth 0. */
export class Catchments {
  readonly offers: Offers;
  readonly held: Int32Array;
  readonly levels: Catchment[];
  readonly #budget: Budget;

  /** `ranked` are the offers that count, in rank. */
  constructor(offers: Offers, ranked: Int32Array, budget: Budget) {
    const all = new Catchment(ranked.length);
    all.list.set(ranked);
    all.length = ranked.length;
    all.plainCount = ranked.filter((offer) => offers.isPlain(offer)).length;
    this.offers = offers;
    this.held = new Int32Array(ranked.length);
    this.levels = [all];
    this.#budget = budget;
  }

  /** Cuts the catchment at `depth` from the one above, for disks that hold the ball `inner` and lie within `outer`. */
  shortenRange(depth: number, centre: Float64Array, inner: number, outer: number): Catchment {
    const { levels } = this;
    if (depth === levels.length) levels.push(new Catchment(this.held.length));
    const wider = levels[depth - 1];
    const catchment = levels[depth];
    this.#cutPlain(wider, catchment, centre, inner, outer);
    if (wider.length > wider.plainCount) this.#cutOthers(wider, catchment, centre, inner, outer);
    this.#budget.steps += 20 + 2 * wider.length - wider.plainCount;
    return catchment;
  }

  #cutPlain(wider: Catchment, catchment: Catchment, centre: Float64Array, inner: number, outer: number): void {
    const { held, offers: { prize, items: { places } } } = this;
    const { list: source, plainCount } = wider;
    const { list } = catchment;
    const x = centre[X];
    const y = centre[Y];
    const z = centre[Z];
    let { heldCount, heldPrize } = wider;
    let length = 0;
    let reachedPrize = heldPrize;
    // Writing every offer to both lists is faster than a branch that goes either way at random.
    for (let index = 0; index < plainCount; index++) {
      const offer = source[index];
      const dx = places[SPOT_STRIDE * offer + X] - x;
      const dy = places[SPOT_STRIDE * offer + Y] - y;
      const dz = places[SPOT_STRIDE * offer + Z] - z;
      const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const isHeld = +(distance < inner);
      const isReached = +(distance <= outer);
      list[length] = offer;
      length += isReached - isHeld;
      held[heldCount] = offer;
      heldCount += isHeld;
      heldPrize += isHeld * prize[offer];
      reachedPrize += isReached * prize[offer];
    }
    catchment.length = length;
    catchment.onRim = length;
    catchment.plainCount = length;
    catchment.plainPrize = reachedPrize - heldPrize;
    catchment.heldCount = heldCount;
    catchment.heldPrize = heldPrize;
  }

  #cutOthers(wider: Catchment, catchment: Catchment, centre: Float64Array, inner: number, outer: number): void {
    const { offers } = this;
    const { span } = offers.items;
    const { list: source, length: count } = wider;
    const { list } = catchment;
    let { length, onRim } = catchment;
    for (let index = wider.plainCount; index < count; index++) {
      const offer = source[index];
      if (offer < 0) {
        list[length++] = offer;
        continue;
      }
      const distance = Math.sqrt(offers.distance2(offer, centre)) - span[offer];
      const isHeld = +(distance < inner);
      const isReached = +(distance <= outer);
      list[length] = offer ^ -isHeld;
      length += isReached;
      onRim += isReached - isHeld;
    }
    catchment.length = length;
    catchment.onRim = onRim;
  }
}

/** The offer that an entry of a list stands for. */
export function offerOf(entry: number): number {
  return entry ^ entry >> 31;
}
