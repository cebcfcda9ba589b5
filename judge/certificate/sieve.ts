import { Choice } from "./choice.ts";
import { distance, type Ground, type Place } from "./ground.ts";
import type { Lot } from "./bundles.ts";
import type { Profile } from "./profile.ts";
import type { Meter } from "./refusal.ts";

const POINT_STRIDE = 4;
const X = 0;
const Y = 1;
const Z = 2;
const PRIZE = 3;
const SPAN = 3;

/** What the disks of a box may collect. */
export class Haul {
  /** The points that some of its disks hold and others may not. A point is a lot with no load and no ties. */
  points: Float64Array = new Float64Array(0);
  pointCount = 0;
  pointPrizes = 0;
  /** The prizes of the points that all of its disks hold. */
  sure = 0;
  /** The ranks of the other lots that a disk may reach. */
  ranks: Int32Array = new Int32Array(0);
  lotCount = 0;
}

/** Sifts a box's haul from that of the box around it, in two passes: `measure`, and then, if need be, `keep`. */
export class Sieve {
  readonly all = new Haul();
  readonly choice: Choice;
  /** From `measure`: the load at which the tangent is taken, and the greatest whole lot that it may split. */
  tangent = 0;
  heaviest = 0;
  /** The tangent's load, but at most the capacity. */
  load = 0;
  /** From `keep`: how many points and lots some disks reach and others may not. */
  onRim = 0;
  readonly #centre: Place = new Float64Array(3);
  /** The distance from the centre to each point of the outer haul, and to each lot by rank. */
  readonly #toPoint: Float64Array;
  readonly #toLot: Float64Array;
  /** Of each lot: its first place and its span; and whether it is simple, with no other place. */
  readonly #balls: Float64Array;
  readonly #isSimple: Uint8Array;
  readonly #coarseness: Float64Array;
  readonly #ground: Ground;
  readonly #meter: Meter;

  constructor(lots: readonly Lot[], ground: Ground, meter: Meter) {
    const isPoint = (lot: Lot): boolean =>
      lot.load === 0 && !lot.isCell && lot.places.length === 1 && lot.rivals.length === 0;
    const points = lots.filter(isPoint);
    this.choice = new Choice(lots.filter((lot) => !isPoint(lot)), ground.capacity, meter);
    const others = this.choice.lots;
    this.all.points = Float64Array.from(points.flatMap(({ places, prize }) => [...places[0], prize]));
    this.all.pointCount = points.length;
    this.all.ranks = Int32Array.from(others.keys());
    this.all.lotCount = others.length;
    this.#toPoint = new Float64Array(points.length);
    this.#toLot = new Float64Array(others.length);
    this.#balls = Float64Array.from(others.flatMap(({ places, span }) => [...places[0], span]));
    this.#isSimple = Uint8Array.from(others, ({ places }) => +(places.length === 1));
    this.#coarseness = Float64Array.from(others, (lot) => lot.rivals.length > 0 ? Infinity : lot.isCell ? 0 : lot.load);
    this.#ground = ground;
    this.#meter = meter;
  }

  /**
   * Fills `profile` for the centre (x, y), and lists in `haul` the lots within `outer`. Lots must count one by one,
   * so the load L is charged by a tangent: L² ≥ 2ℓ·L − m·(2ℓ − m), where m is ℓ or, if that is less, the capacity.
   */
  measure(wider: Haul, haul: Haul, x: number, y: number, outer: number, profile: Profile): void {
    this.#ground.locate(x, y, this.#centre);
    this.#measurePoints(wider, profile);
    this.#measureLots(wider, haul, outer);
    const { choice } = this;
    const { ranks, lotCount } = haul;
    choice.relax(ranks, lotCount, 0, 0);
    const tangent = this.tangent = choice.tangent;
    this.load = Math.min(tangent, this.#ground.capacity);
    let heaviest = 0;
    for (let at = 0; at < lotCount; at++) {
      const lot = ranks[at];
      const gain = choice.prize[lot] - 2 * tangent * choice.load[lot];
      const coarseness = this.#coarseness[lot];
      if (gain < 2 * coarseness * coarseness) heaviest = Math.max(heaviest, coarseness);
      if (gain < 0) break;
      const bin = profile.binOf(this.#toLot[lot]);
      profile.gains[bin] += gain;
      profile.loads[bin] += choice.load[lot];
    }
    this.heaviest = heaviest;
    this.#meter.add(30 + wider.pointCount + 2 * wider.lotCount + lotCount + profile.bins);
  }

  #measurePoints({ points, pointCount }: Haul, profile: Profile): void {
    const { gains, bins, offset, density } = profile;
    const toPoint = this.#toPoint;
    const x = this.#centre[X];
    const y = this.#centre[Y];
    const z = this.#centre[Z];
    for (let point = 0; point < pointCount; point++) {
      const at = POINT_STRIDE * point;
      const dx = points[at + X] - x;
      const dy = points[at + Y] - y;
      const dz = points[at + Z] - z;
      const away = Math.sqrt(dx * dx + dy * dy + dz * dz);
      toPoint[point] = away;
      const position = (away - offset) * density;
      if (position < bins) gains[position > 0 ? position | 0 : 0] += points[at + PRIZE];
    }
  }

  #measureLots(wider: Haul, haul: Haul, outer: number): void {
    if (haul.ranks.length < wider.lotCount) haul.ranks = new Int32Array(wider.lotCount);
    const { ranks } = haul;
    const balls = this.#balls;
    const centre = this.#centre;
    let count = 0;
    for (let at = 0; at < wider.lotCount; at++) {
      const lot = wider.ranks[at];
      const dx = balls[POINT_STRIDE * lot + X] - centre[X];
      const dy = balls[POINT_STRIDE * lot + Y] - centre[Y];
      const dz = balls[POINT_STRIDE * lot + Z] - centre[Z];
      let away = Math.sqrt(dx * dx + dy * dy + dz * dz) - balls[POINT_STRIDE * lot + SPAN];
      if (this.#isSimple[lot] === 0) away = this.#farthest(lot);
      this.#toLot[lot] = away;
      ranks[count] = lot;
      count += +(away <= outer);
    }
    haul.lotCount = count;
  }

  #farthest(lot: number): number {
    const { places } = this.choice.lots[lot];
    let most = 0;
    for (const place of places) most = Math.max(most, distance(place, this.#centre));
    this.#meter.add(places.length);
    return most;
  }

  /** Completes `haul`, for disks that hold all within `inner` of the centre and nothing beyond `outer`. */
  keep(wider: Haul, haul: Haul, inner: number, outer: number): void {
    const { points: source, pointCount } = wider;
    if (haul.points.length < POINT_STRIDE * pointCount) haul.points = new Float64Array(POINT_STRIDE * pointCount);
    const { points, ranks } = haul;
    let { sure } = wider;
    let prizes = 0;
    let end = 0;
    for (let point = 0; point < pointCount; point++) {
      const away = this.#toPoint[point];
      const at = POINT_STRIDE * point;
      if (away > outer) continue;
      if (away < inner) {
        sure += source[at + PRIZE];
        continue;
      }
      points[end + X] = source[at + X];
      points[end + Y] = source[at + Y];
      points[end + Z] = source[at + Z];
      points[end + PRIZE] = source[at + PRIZE];
      prizes += source[at + PRIZE];
      end += POINT_STRIDE;
    }
    haul.sure = sure;
    haul.pointPrizes = prizes;
    haul.pointCount = end / POINT_STRIDE;
    let onRim = haul.pointCount;
    let count = 0;
    for (let at = 0; at < haul.lotCount; at++) {
      const away = this.#toLot[ranks[at]];
      ranks[count] = ranks[at];
      count += +(away <= outer);
      onRim += +(away <= outer) & +(away >= inner);
    }
    haul.lotCount = count;
    this.onRim = onRim;
    this.#meter.add(20 + pointCount + count);
  }

  /** The places on the rim of the haul that was kept last, or nothing if a cell is there. */
  rim({ points, pointCount, ranks, lotCount }: Haul, inner: number): Place[] | undefined {
    const places: Place[] = [];
    for (let at = 0; at < lotCount; at++) {
      if (this.#toLot[ranks[at]] < inner) continue;
      const lot = this.choice.lots[ranks[at]];
      if (lot.isCell) return undefined;
      for (const place of lot.places) if (distance(place, this.#centre) >= inner) places.push(place);
    }
    for (let point = 0; point < pointCount; point++) places.push(points.subarray(POINT_STRIDE * point));
    this.#meter.add(50 + lotCount);
    return places;
  }
}
