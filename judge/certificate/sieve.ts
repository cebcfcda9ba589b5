import type { Bundle } from "./bundles.ts";
import { Choice } from "./choice.ts";
import { distance, type Ground, type Vector } from "./ground.ts";
import type { Profile } from "./profile.ts";
import type { Meter } from "./refusal.ts";

const POINT_STRIDE = 4;
const X = 0;
const Y = 1;
const Z = 2;
const PRIZE = 3;
const SPAN = 3;

/** What the disks of a box may collect. */
export class Catchment {
  /** The points that some of its disks hold and others may not. A point is a bundle with no load and no ties. */
  points: Float64Array = new Float64Array(0);
  pointCount = 0;
  pointPrizes = 0;
  /** The prizes of the points that all of its disks hold. */
  sure = 0;
  /** The ranks of the other bundles that a disk may reach. */
  ranks: Int32Array = new Int32Array(0);
  bundleCount = 0;
}

/** Sifts a box's catchment from that of the box around it, in two passes: `measure`, and then, if need be, `keep`. */
export class Sieve {
  readonly all = new Catchment();
  readonly choice: Choice;
  /** The map on which the centres lie. */
  isFarSide = false;
  /** From `measure`: the load at which the tangent is taken, and the greatest whole bundle that it may split. */
  tangent = 0;
  heaviest = 0;
  /** The tangent's load, but at most the capacity. */
  load = 0;
  /** From `keep`: how many points and bundles some disks reach and others may not. */
  onRim = 0;
  readonly #centre: Vector = new Float64Array(3);
  /** The distance from the centre to each point of the outer catchment, and to each bundle by rank. */
  readonly #toPoint: Float64Array;
  readonly #toBundle: Float64Array;
  /** Of each bundle: its first place and its span; and whether it is simple, with no other place. */
  readonly #balls: Float64Array;
  readonly #isSimple: Uint8Array;
  readonly #coarseness: Float64Array;
  readonly #ground: Ground;
  readonly #meter: Meter;

  constructor(bundles: readonly Bundle[], ground: Ground, meter: Meter) {
    const isPoint = (bundle: Bundle): boolean =>
      bundle.load === 0 && !bundle.isCell && bundle.places.length === 1 && bundle.rivals.length === 0;
    const points = bundles.filter(isPoint);
    this.choice = new Choice(bundles.filter((bundle) => !isPoint(bundle)), ground.capacity, meter);
    const others = this.choice.bundles;
    this.all.points = Float64Array.from(points.flatMap(({ places, prize }) => [...places[0], prize]));
    this.all.pointCount = points.length;
    this.all.ranks = Int32Array.from(others.keys());
    this.all.bundleCount = others.length;
    this.#toPoint = new Float64Array(points.length);
    this.#toBundle = new Float64Array(others.length);
    this.#balls = Float64Array.from(others.flatMap(({ places, span }) => [...places[0], span]));
    this.#isSimple = Uint8Array.from(others, ({ places }) => +(places.length === 1));
    this.#coarseness = Float64Array.from(
      others,
      (bundle) => bundle.rivals.length > 0 ? Infinity : bundle.isCell ? 0 : bundle.load,
    );
    this.#ground = ground;
    this.#meter = meter;
  }

  /**
   * Fills `profile` for the centre (x, y), and lists in `catchment` the bundles within `outer`. Bundles must count one
   * by one, so the load L is charged by a tangent: L² ≥ 2ℓ·L − m·(2ℓ − m), where m is ℓ or, if that is less, the
   * capacity.
   */
  measure(wider: Catchment, catchment: Catchment, x: number, y: number, outer: number, profile: Profile): void {
    this.#ground.locate(x, y, this.#centre, this.isFarSide);
    this.#measurePoints(wider, profile);
    this.#measureBundles(wider, catchment, outer);
    const { choice } = this;
    const { ranks, bundleCount } = catchment;
    choice.relax(ranks, bundleCount, 0, 0);
    const tangent = this.tangent = choice.tangent;
    this.load = Math.min(tangent, this.#ground.capacity);
    let heaviest = 0;
    for (let at = 0; at < bundleCount; at++) {
      const bundle = ranks[at];
      const gain = choice.prize[bundle] - 2 * tangent * choice.load[bundle];
      const coarseness = this.#coarseness[bundle];
      if (gain < 2 * coarseness * coarseness) heaviest = Math.max(heaviest, coarseness);
      if (gain < 0) break;
      const bin = profile.binOf(this.#toBundle[bundle]);
      profile.gains[bin] += gain;
      profile.loads[bin] += choice.load[bundle];
    }
    this.heaviest = heaviest;
    this.#meter.add(30 + wider.pointCount + 2 * wider.bundleCount + bundleCount + profile.bins);
  }

  #measurePoints({ points, pointCount }: Catchment, profile: Profile): void {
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

  #measureBundles(wider: Catchment, catchment: Catchment, outer: number): void {
    if (catchment.ranks.length < wider.bundleCount) catchment.ranks = new Int32Array(wider.bundleCount);
    const { ranks } = catchment;
    const balls = this.#balls;
    const centre = this.#centre;
    let count = 0;
    for (let at = 0; at < wider.bundleCount; at++) {
      const bundle = wider.ranks[at];
      const dx = balls[POINT_STRIDE * bundle + X] - centre[X];
      const dy = balls[POINT_STRIDE * bundle + Y] - centre[Y];
      const dz = balls[POINT_STRIDE * bundle + Z] - centre[Z];
      let away = Math.sqrt(dx * dx + dy * dy + dz * dz) - balls[POINT_STRIDE * bundle + SPAN];
      if (this.#isSimple[bundle] === 0) away = this.#farthest(bundle);
      this.#toBundle[bundle] = away;
      ranks[count] = bundle;
      count += +(away <= outer);
    }
    catchment.bundleCount = count;
  }

  #farthest(bundle: number): number {
    const { places } = this.choice.bundles[bundle];
    let most = 0;
    for (const place of places) most = Math.max(most, distance(place, this.#centre));
    this.#meter.add(places.length);
    return most;
  }

  /** Completes `catchment`, for disks that hold all within `inner` of the centre and nothing beyond `outer`. */
  keep(wider: Catchment, catchment: Catchment, inner: number, outer: number): void {
    const { points: source, pointCount } = wider;
    if (catchment.points.length < POINT_STRIDE * pointCount) {
      catchment.points = new Float64Array(POINT_STRIDE * pointCount);
    }
    const { points, ranks } = catchment;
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
    catchment.sure = sure;
    catchment.pointPrizes = prizes;
    catchment.pointCount = end / POINT_STRIDE;
    let onRim = catchment.pointCount;
    let count = 0;
    for (let at = 0; at < catchment.bundleCount; at++) {
      const away = this.#toBundle[ranks[at]];
      ranks[count] = ranks[at];
      count += +(away <= outer);
      onRim += +(away <= outer) & +(away >= inner);
    }
    catchment.bundleCount = count;
    this.onRim = onRim;
    this.#meter.add(20 + pointCount + count);
  }

  /** The places on the rim of the catchment that was kept last, or nothing if a cell is there. */
  rim({ points, pointCount, ranks, bundleCount }: Catchment, inner: number): Vector[] | undefined {
    const places: Vector[] = [];
    for (let at = 0; at < bundleCount; at++) {
      if (this.#toBundle[ranks[at]] < inner) continue;
      const bundle = this.choice.bundles[ranks[at]];
      if (bundle.isCell) return undefined;
      for (const place of bundle.places) if (distance(place, this.#centre) >= inner) places.push(place);
    }
    for (let point = 0; point < pointCount; point++) places.push(points.subarray(POINT_STRIDE * point));
    this.#meter.add(50 + bundleCount);
    return places;
  }
}
