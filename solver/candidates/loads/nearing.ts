import type { Random } from "../../run/random.ts";
import type { Grains } from "../field/grains.ts";
import { NONE } from "../field/reach.ts";
import type { Choice } from "../field/search.ts";
import { Exchanges } from "./exchanges.ts";
import { Reloading } from "./reloading.ts";

/** The temperatures are shares of a hub's mean fares. */
const SCHEDULE = { hot: 0.05, cold: 0.005, firstCycle: 200_000, leastSaving: 1e-10 };
/** The shares of the moves that shift a near hub, and that fetch one from anywhere. */
const SHIFTING = 0.5;
const FETCHING = 0.1;

/**
 * The search for the least distance where loads or backups count: simulated annealing. A move frees the grains of a
 * region, perhaps moves a hub, loads them again, and exchanges them while that saves.
 */
export class Nearing extends Reloading {
  readonly #exchanges: Exchanges;

  constructor(grains: Grains, start: Choice, isGentle: boolean, random: Random) {
    super(grains, start, SCHEDULE, isGentle, random);
    this.#exchanges = new Exchanges(this.region, random);
  }

  protected get figure(): number {
    return this.loading.fares;
  }

  protected hubFor(grain: number): number {
    return this.#exchanges.nearestWithRoom(grain, NONE);
  }

  protected move(missedWorth: number): void {
    const { loading, loading: { fares, grains: { demand }, open }, random } = this;
    this.#disturb();
    if (!this.load(missedWorth, (grain) => demand[grain] * random.between(0.3, 1))) return loading.undo();
    this.#exchanges.run();
    const allowed = fares / open.count * this.cooling.temperature() * random.exponential();
    if (loading.missedWorth === missedWorth && loading.fares > fares + allowed) loading.undo();
  }

  #disturb(): void {
    const { loading: { grains, open, field: { maxHubs } }, region, random } = this;
    const near = region.anyHub();
    const kind = random.unit();
    const leaver = kind < SHIFTING ? near : open.items[random.below(open.count)];
    const hasRoom = open.count < maxHubs;
    const place = hasRoom || kind < SHIFTING + FETCHING
      ? region.placeFor(region.pivot, random.chance(0.5) && !hasRoom ? near : NONE, Infinity)
      : NONE;
    if (place !== NONE && (hasRoom || !this.loading.field.isHome(leaver))) {
      // The new hub comes first, so that no grain is freed for want of a backup that it then has.
      region.open(place);
      if (hasRoom) return;
      if (!region.hubs.includes(leaver)) region.addAbout(leaver);
      region.close(leaver);
    } else if (near !== NONE) {
      const chord = Math.max(this.loading.radiusOf(near), grains.gapOf(near, region.pivot));
      region.freeAboutPivot(chord * random.between(0.3, 1.5), random.unit());
    }
  }
}
