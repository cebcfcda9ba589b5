import { directionOf, pointOf } from "../../model/globe.ts";
import type { Point } from "../../model/point.ts";
import type { Bundle } from "./bundles.ts";
import type { Ground } from "./ground.ts";
import { Profile } from "./profile.ts";
import type { Meter } from "./refusal.ts";
import { leastResting } from "./rim.ts";
import { Catchment, Sieve } from "./sieve.ts";

/** A box is not divided once it leaves less than this share of a hub's cost in doubt, or lies this deep. */
const LEAST_DOUBT = 1e-10;
const DEEPEST = 300;

// The constants below decide only how soon the check ends, and never whether what it accepts is true.
const BINS_PER_LEEWAY = 4;
const SPARE_BINS = 4;
const MOST_RESTING = 4;
/** The choices allowed in a box are this over the square root of its doubt, up to a limit. */
const CHOICES = 8;
const MOST_CHOICES = 100_000;
/** A hole that takes this share of a box's radii is worth cutting out. */
const WIDE_HOLE = 0.2;
/** Radii are halved only if they span this many leeways, and always if they span that many. */
const NARROW_RADII = 0.7;
const WIDE_RADII = 500;

/** Looks through all disks, by branch and bound on boxes of centres and radii, for one that collects too much. */
export class DiskSearch {
  readonly #ground: Ground;
  readonly #sieve: Sieve;
  readonly #profile: Profile;
  /** The catchment of each box on the way down. */
  readonly #catchments: Catchment[];
  /** What a hub costs before its radius and load. */
  readonly #price: number;
  readonly #smallCost: number;
  #suspect: Point | undefined;

  /** A cost of `smallCost` is taken to be small for a hub. */
  constructor(bundles: readonly Bundle[], price: number, smallCost: number, ground: Ground, meter: Meter) {
    this.#ground = ground;
    this.#sieve = new Sieve(bundles, ground, meter);
    this.#profile = new Profile(bundles.length + SPARE_BINS, ground);
    this.#catchments = [this.#sieve.all];
    this.#price = price;
    this.#smallCost = smallCost;
  }

  /** The centre of a disk that it cannot clear, or nothing if no set collects more than price + radius² + load². */
  findSuspect(): Point | undefined {
    for (const { isFarSide, x, y, halfWidth, halfHeight } of this.#ground.centres) {
      this.#sieve.isFarSide = isFarSide;
      if (this.#clears(1, x, y, halfWidth, halfHeight, 0, this.#ground.widest)) continue;
      if (!isFarSide) return this.#suspect;
      const mirrored = directionOf(this.#suspect!.x, this.#suspect!.y);
      return pointOf({ ...mirrored, z: -mirrored.z });
    }
  }

  /** Whether every set whose smallest disk lies in the box collects at most its cost. */
  #clears(
    depth: number,
    x: number,
    y: number,
    halfWidth: number,
    halfHeight: number,
    least: number,
    most: number,
  ): boolean {
    const ground = this.#ground;
    const sieve = this.#sieve;
    const profile = this.#profile;
    const { blur } = ground;
    const wider = this.#catchments[depth - 1];
    const catchment = this.#catchments[depth] ??= new Catchment();
    // Scaled first, so that what the squares lose to underflow is less than the blur.
    const leeway = Math.sqrt((ground.scale * halfWidth) ** 2 + (ground.scale * halfHeight) ** 2);
    const bins = Math.min(
      wider.pointCount + wider.bundleCount + SPARE_BINS,
      BINS_PER_LEEWAY * (most - least) / (leeway + blur) + 1,
    );
    profile.open(least, most, leeway, bins | 0);
    sieve.measure(wider, catchment, x, y, most + leeway + blur, profile);
    const { tangent, load, heaviest } = sieve;
    if (!profile.close(wider.sure + load * (2 * tangent - load) - this.#price)) return true;
    least = profile.least;
    most = profile.most;

    const inner = least - leeway - blur;
    sieve.keep(wider, catchment, inner, most + leeway + blur);
    const isBare = sieve.onRim <= MOST_RESTING;
    const rim = isBare && least > blur && most < ground.globe ? sieve.rim(catchment, inner) : undefined;
    if (rim && rim.length <= 2 * MOST_RESTING) {
      least = Math.max(least, leastResting(rim, least - blur, ground.globe) - blur);
    }
    if (least > most) return true;

    const limit = this.#price + ground.radiusCost(least);
    const scale = limit + load * load + this.#smallCost;
    // A box that reaches past the limit collects from a larger area than any hub can.
    const overreach = most + leeway > ground.reach ? 2 * leeway / (ground.reach + leeway) : 0;
    const doubt = Math.max(overreach, (ground.radiusCost(most + leeway) - ground.radiusCost(least)) / scale);
    const isFinest = !(doubt > LEAST_DOUBT) || leeway + most - least <= blur || depth === DEEPEST;
    const choices = isFinest ? MOST_CHOICES : Math.min(MOST_CHOICES, CHOICES / Math.sqrt(doubt));
    const collected = catchment.sure + catchment.pointPrizes;
    if (sieve.choice.staysWithin(catchment.ranks, catchment.bundleCount, collected, limit, choices)) return true;
    const isBeyondDoubt = overreach === 0 &&
      sieve.choice.found > this.#price + ground.radiusCost(most + leeway + 4 * blur);
    if (isBeyondDoubt || isFinest) {
      this.#suspect = { x, y };
      return false;
    }

    const range = most - least;
    const hasHole = profile.holeFrom > least && profile.holeTo - profile.holeFrom > WIDE_HOLE * range + leeway;
    // Fewer radii make the tangent fit better, and let the choice among whole bundles begin.
    const lack = Math.max(0, load - profile.firstLoad);
    const looseness = lack ** 2 + heaviest ** 2 + 2 * (tangent - load) * (lack + Math.min(heaviest, load));
    const isLoose = looseness > Math.max(2 * leeway * most, overreach * scale);
    if (hasHole || range > (isLoose || isBare ? NARROW_RADII : WIDE_RADII) * leeway) {
      const lowEnd = hasHole ? profile.holeFrom : least + range / 2;
      const highStart = hasHole ? profile.holeTo : lowEnd;
      return this.#clears(depth + 1, x, y, halfWidth, halfHeight, least, lowEnd) &&
        this.#clears(depth + 1, x, y, halfWidth, halfHeight, highStart, most);
    }
    const width = halfWidth >= halfHeight / 2 ? halfWidth / 2 : halfWidth;
    const height = halfHeight >= halfWidth / 2 ? halfHeight / 2 : halfHeight;
    for (let east = width < halfWidth ? -1 : 0; east <= 1; east += 2) {
      for (let north = height < halfHeight ? -1 : 0; north <= 1; north += 2) {
        if (!this.#clears(depth + 1, x + east * width, y + north * height, width, height, least, most)) return false;
      }
    }
    return true;
  }
}
