/** Of all the cells of a terrain, finds and measures those that a search should choose among. */

import { type Instance, totalDemandOf } from "../model/instance.ts";
import type { Layout } from "../model/layout.ts";
import type { Point } from "../model/point.ts";
import { type Cell, groundAt } from "../model/terrain.ts";
import { aimOf, isAboutPlaces, isCover, middleOf, SHORTER } from "./aims.ts";
import { ANTENNA, COLUMN, ROW } from "./antennas.ts";
import { cellsOf, latticeOf, spacingFor } from "./lattice.ts";
import { outlookFor, sweepSeconds } from "./outlook.ts";
import { adjust, type Aim, worthOf } from "./prizes.ts";
import { Scout } from "./scout.ts";
import { PAIR_SECONDS, type Served, type Survey } from "./survey.ts";

/** The most sites that are swept from at first. All of those may take so many times the first round's seconds. */
const MOST_SWEPT = 2000;
const ALL_SWEEPS = 3;
/** The shares of a round's seconds for sweeps and for measuring, and the most places that it measures. */
const SWEEPING = 0.7;
const MEASURING = 0.35;
const MOST_NEW = 4000;
/** However short the time, it measures so many places, or as many as make so many pairs with the sites. */
const LEAST_PLACES = 500;
const LEAST_PAIRS = 300_000;
/** The places that a search is given for their worth, and for each site the best that reach it. */
const CORE = 1500;
const PER_SITE = 3;
/** The turns of the prizes, each time that there are new places. */
const TURNS = 25;
/**
 * For the sites that nothing reaches: the share of a round, the rings of cells about each, and how many are tried at
 * once.
 */
const REACHING = 0.4;
const RINGS = 3;
const AT_ONCE = 24;

interface Place extends Point, Served {}

/** The time for one round: about so many seconds, and no longer than it `goesOn`. */
export interface Pace {
  readonly seconds: number;
  readonly goesOn: (share: number) => boolean;
}

export class Prospect {
  readonly #survey: Survey;
  readonly #isOpen: (point: Point, isSite?: boolean) => boolean;
  readonly #places = new Map<Served, Place>();
  readonly #tried = new Set<number>();
  readonly #prizes: Float64Array;
  /** Those that spread over all the ground, for the goals that want more than to reach. */
  #spread?: Place[];
  #core: Place[] = [];
  #scout?: Scout;
  #turns = 0;

  constructor(survey: Survey, isOpen: (point: Point, isSite?: boolean) => boolean) {
    this.#survey = survey;
    this.#isOpen = isOpen;
    this.#prizes = new Float64Array(survey.sites.x.length);
  }

  /** Takes places that another search has found. */
  async adopt(stands: readonly Point[]): Promise<void> {
    this.#core.push(...await this.#take(stands));
  }

  /** The places for the next search, with those of the `best` layout so far. */
  async placesFor(
    instance: Instance,
    best: Partial<Layout> & Pick<Layout, "hubs"> | undefined,
    pace: Pace,
  ): Promise<Point[]> {
    const { existing = [], x: { length: size } } = instance;
    const count = Math.min(MOST_NEW, Math.ceil(MEASURING * pace.seconds / PAIR_SECONDS / size));
    await this.#survey.measure(existing);
    const hubs = await this.#take((best?.hubs.slice(existing.length) ?? []).filter((hub) => this.#isOpen(hub, true)));
    const aim = aimOf(this.#survey, instance, best);
    const fresh: Place[] = [];
    const goesOn = (): boolean => pace.goesOn(1);
    const measure = async (cells: readonly Cell[]): Promise<void> => {
      const places = await this.#take(this.#standsOn(cells), goesOn);
      fresh.push(...places);
      this.#core = [...this.#core, ...places];
    };
    if (!this.#spread) await this.#begin(instance, aim, count, pace);
    const [scout, { relief }] = [this.#scout!, this.#survey];
    const kilometres = aim.reach * relief.kilometres;
    const ranked = (): number[] => [...this.#prizes.keys()].sort((p, q) => this.#prizes[q] - this.#prizes[p]);

    adjust(this.#prizes, this.#core, aim, TURNS);
    const unswept = ranked().slice(0, MOST_SWEPT).filter((site) => !scout.hasSwept(site));
    await scout.sweep(
      unswept.slice(0, Math.ceil(SWEEPING * pace.seconds / sweepSeconds(relief, scout.outlook))),
      () => pace.goesOn(SWEEPING),
    );
    if (goesOn()) {
      scout.score(this.#prizes, kilometres);
      await measure([
        ...scout.best(Math.ceil(count / 4)),
        ...ranked().slice(0, count / 4).flatMap((site) => scout.bestFor(site)),
      ]);
    }
    if (best?.assignment && goesOn()) await measure(this.#inPlaceOf(instance, best as Layout, hubs, aim, count / 2));
    if (goesOn()) adjust(this.#prizes, this.#core, aim, TURNS);
    await this.#reachAll(aim, pace);
    this.#core = this.#coreFor(aim);
    return [...new Set([...hubs, ...fresh, ...this.#core, ...isCover(instance) ? [] : this.#spread!])].map((
      { x, y },
    ) => ({ x, y }));
  }

  async #begin(instance: Instance, aim: Aim, count: number, pace: Pace): Promise<void> {
    const { relief } = this.#survey;
    const { x, y, maxLoad = Infinity } = instance;
    const own = isCover(instance) ? 0 : Math.max(count / 4, 2 * totalDemandOf(instance) / maxLoad || 0);
    const sites = Array.from(
      { length: Math.min(x.length, own) },
      (_, at) => Math.floor(at * x.length / Math.min(x.length, own)),
    )
      .map((site) => ({ x: x[site], y: y[site] })).filter((site) => this.#isOpen(site, true));
    const latticeWith = (places: number): Point[] =>
      this.#standsOn(cellsOf(relief, latticeOf(relief, spacingFor(relief, places))));
    this.#spread = [
      ...await this.#take(latticeWith(Math.min(LEAST_PLACES, LEAST_PAIRS / x.length))),
      ...await this.#take(latticeWith(count / 2), () => pace.goesOn(0.5)),
      ...await this.#take(sites),
    ];
    this.#prizes.set(aim.choice?.worths ?? aim.needs);
    await this.#reachAll(aim, pace);
    this.#core = [...this.#places.values()];

    const affordable = ALL_SWEEPS * pace.seconds / Math.min(x.length, MOST_SWEPT);
    this.#scout = new Scout(this.#survey, outlookFor(this.#survey, affordable));
  }

  /**
   * A site that too few places reach has some on it, and then about it. Only those that the goal needs outlast the
   * time.
   */
  async #reachAll({ needs, choice }: Aim, pace: Pace): Promise<void> {
    const { sites: { x, y }, antennas } = this.#survey;
    const lacks = needs.slice();
    const count = ({ sites }: Served): void => sites.forEach((site) => lacks[site]--);
    const isEnough = (): boolean =>
      choice !== undefined && this.#places.size > 2 * choice.hubs && !pace.goesOn(REACHING) &&
      choice.worths.reduce((sum, worth, site) => lacks[site] > 0 ? sum + worth : sum, 0) <= choice.missable;
    const standsFor = (site: number, ring: number): Point[] => {
      const own = { x: x[site], y: y[site] };
      if (ring === 0) return !this.#survey.servedBy(own) && this.#isOpen(own, true) ? [own] : [];
      const [column, row] = [COLUMN, ROW].map((axis) => Math.round(antennas[ANTENNA * site + axis]));
      return this.#standsOn(
        [-ring, 0, ring].flatMap((down) =>
          [-ring, 0, ring].map((across) => ({ column: column + across, row: row + down }))
        ),
      );
    };
    this.#places.forEach(count);
    for (let ring = 0; ring < RINGS; ring++) {
      let lacking = [...lacks.keys()].filter((site) => lacks[site] > 0);
      while (lacking.length > 0 && !isEnough()) {
        // Sites that lie far apart in the table are seldom reached from one place.
        const stride = Math.max(AT_ONCE, Math.ceil(lacking.length / AT_ONCE));
        const stands = lacking.flatMap((site, at) => at % stride === 0 ? standsFor(site, ring) : []);
        (await this.#take([...new Map(stands.map((stand) => [`${stand.x} ${stand.y}`, stand])).values()])).forEach(
          count,
        );
        lacking = lacking.filter((site, at) => at % stride > 0 && lacks[site] > 0);
      }
    }
  }

  /** Cells where each hub might do better: by the viewsheds of the sites that depend on it, and close by. */
  #inPlaceOf(instance: Instance, { assignment }: Layout, hubs: readonly Place[], aim: Aim, count: number): Cell[] {
    const [{ relief }, scout, { existing = [] }] = [this.#survey, this.#scout!, instance];
    const spare = aim.needs.map((need) => -need);
    for (const { sites, lengths } of hubs) {
      sites.forEach((site, at) => spare[site] += +(lengths[at] <= aim.reach / SHORTER));
    }
    const kilometres = aim.reach * relief.kilometres;
    const worths = aim.choice?.worths ??
      aim.needs.slice().fill(isCover(instance) ? this.#prizes.reduce((p, q) => Math.max(p, q), 0) : 1);
    if (aim.choice) scout.score(worths.map((worth, site) => spare[site] < 0 ? worth : 0), kilometres);
    const each = Math.ceil(count / hubs.length / 2);
    return hubs.flatMap((hub, index) => {
      const duty = Array.from(hub.sites.filter((site) => spare[site] === 0));
      const members = hub.sites.filter((site) => assignment[site] === existing.length + index + 1);
      const target = isAboutPlaces(instance) ? middleOf(instance, members) : undefined;
      const { column, row } = relief.cellAt(hub);
      const near = Array.from({ length: each }, (): Cell => {
        // A sunflower's turns spread evenly, and each call goes on from the last.
        const turn = ++this.#turns;
        const way = (2 * scout.outlook.spacing + 2) ** (1.5 * (turn * Math.SQRT2 % 1));
        return {
          column: Math.round(column + way * Math.cos(2.4 * turn)),
          row: Math.round(row + way * Math.sin(2.4 * turn)),
        };
      });
      return [
        ...scout.inPlaceOf(duty, target ? aim.needs : worths, kilometres, each, target && relief.cellAt(target)),
        ...near,
      ];
    });
  }

  /** The places that are worth most, and for each site the best that reach it. */
  #coreFor({ needs, reach }: Aim): Place[] {
    const ranked = Array.from(
      this.#places.values(),
      (place) => ({ place, worth: worthOf(place, this.#prizes, reach) }),
    );
    const lacks = needs.map((need) => need && need + PER_SITE - 1);
    return ranked.sort((p, q) => q.worth - p.worth).map(({ place }) => place).filter(({ sites }, rank) => {
      if (rank >= CORE && !sites.some((site) => lacks[site] > 0)) return false;
      for (let at = 0; at < sites.length; at++) lacks[sites[at]]--;
      return true;
    });
  }

  /** The middles of those of some cells that are open, and new. */
  #standsOn(cells: readonly Cell[]): (Point & Cell)[] {
    const { relief } = this.#survey;
    return cells.flatMap((cell) => {
      const index = cell.row * relief.width + cell.column;
      if (Number.isNaN(groundAt(relief, cell)) || this.#tried.has(index)) return [];
      this.#tried.add(index);
      const point = relief.pointAt(cell);
      return this.#isOpen(point) ? { ...point, ...cell } : [];
    });
  }

  async #take(stands: readonly Point[], goesOn?: () => boolean): Promise<Place[]> {
    await this.#survey.measure(stands, goesOn);
    return stands.flatMap(({ x, y }) => {
      const served = this.#survey.servedBy({ x, y });
      if (served && !this.#places.has(served)) this.#places.set(served, { x, y, ...served });
      return served ? this.#places.get(served)! : [];
    });
  }
}
