/** Of all the cells of a terrain, finds and measures those that a search should choose among. */

import { goalOf, isAboutLengths, mayLeaveOut } from "../model/goals/goals.ts";
import { type Instance, totalDemandOf, weightsOf } from "../model/instance.ts";
import type { Layout } from "../model/layout.ts";
import type { Point } from "../model/point.ts";
import { type Cell, groundAt } from "../model/terrain.ts";
import { ANTENNA, COLUMN, ROW } from "./antennas.ts";
import { cellsOf, latticeOf, spacingFor } from "./lattice.ts";
import { adjust, type Aim, worthOf } from "./prizes.ts";
import { Scout } from "./scout.ts";
import { PAIR_SECONDS, type Served, type Survey } from "./survey.ts";

const K = (name: string, usual: number): number => Number((globalThis as any).Deno?.env.get(name) ?? usual);
/** About the seconds that it takes to sweep over one square, which is less for each of many. */
const SWEEP_SECONDS = 4e-7;
const SWEEP_POWER = 0.65;
/** The most sites that are swept from at first, and the squares that a sweep may tell apart. */
const MOST_SWEPT = 2000;
const MOST_SQUARES = 4_000_000;
/** The shares of a round's seconds for sweeps and for measuring, and the most places that it measures. */
const SWEEPING = K("SW", 0.7);
const MEASURING = K("ME", 0.35);
const MOST_NEW = K("NEW", 4000);
/** The places that a search is given for their worth, and for each site the best that reach it. */
const CORE = K("CORE", 1500);
const PER_SITE = K("PS", 3);
/** The turns of the prizes, each time that there are new places. */
const TURNS = K("TU", 25);
/** The least range is sought this much below the best one. */
const SHORTER = 0.97;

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
    const aim = this.#aimOf(instance, best);
    const fresh: Place[] = [];
    const goesOn = (): boolean => pace.goesOn(1);
    const measure = async (cells: readonly Cell[]): Promise<void> => {
      const places = await this.#take(this.#standsOn(cells), goesOn);
      fresh.push(...places);
      this.#core = [...this.#core, ...places];
    };
    if (!this.#spread) await this.#begin(instance, aim, count, pace);
    const scout = this.#scout!;
    const kilometres = aim.reach * this.#survey.relief.kilometres;
    const ranked = (): number[] => [...this.#prizes.keys()].sort((p, q) => this.#prizes[q] - this.#prizes[p]);

    adjust(this.#prizes, this.#core, aim, TURNS);
    const unswept = ranked().slice(0, MOST_SWEPT).filter((site) => !scout.hasSwept(site));
    await scout.sweep(
      unswept.slice(0, Math.ceil(SWEEPING * pace.seconds / this.#sweepSeconds(scout.outlook))),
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
    await this.#reachAll(aim);
    this.#core = this.#coreFor(aim);
    return [...new Set([...hubs, ...fresh, ...this.#core, ...isCover(instance) ? [] : this.#spread!])].map((
      { x, y },
    ) => ({ x, y }));
  }

  async #begin(instance: Instance, aim: Aim, count: number, pace: Pace): Promise<void> {
    const { relief, hubHeight } = this.#survey;
    const { x, y, maxRadius = Infinity, maxLoad = Infinity } = instance;
    const own = isCover(instance) ? 0 : Math.max(count / 4, 2 * totalDemandOf(instance) / maxLoad || 0);
    const sites = Array.from(
      { length: Math.min(x.length, own) },
      (_, at) => Math.floor(at * x.length / Math.min(x.length, own)),
    )
      .map((site) => ({ x: x[site], y: y[site] })).filter((site) => this.#isOpen(site, true));
    const lattice = this.#standsOn(cellsOf(relief, latticeOf(relief, spacingFor(relief, count / 2))));
    this.#spread = [...await this.#take(lattice, () => pace.goesOn(0.5)), ...await this.#take(sites)];
    this.#prizes.set(aim.choice?.worths ?? aim.needs);
    await this.#reachAll(aim);
    this.#core = [...this.#places.values()];

    const middle = { column: relief.width >> 1, row: relief.height >> 1 };
    const [centre, east, south] = [middle, { ...middle, column: middle.column + 1 }, { ...middle, row: middle.row + 1 }]
      .map(relief.pointAt);
    const [wide, high] = [east, south].map(({ x, y }) => relief.kilometres * Math.hypot(x - centre.x, y - centre.y));
    const outlook = {
      spacing: spacingFor(relief, MOST_SQUARES),
      hubHeight,
      range: relief.kilometres * maxRadius,
      wide,
      high,
    };
    const affordable = K("AF", 1.5) * pace.seconds / Math.min(x.length, MOST_SWEPT);
    while (this.#sweepSeconds(outlook) > affordable && outlook.spacing < 64) outlook.spacing++;
    if (K("V", 0)) console.error(outlook, pace.seconds);
    this.#scout = new Scout(this.#survey, outlook);
  }

  #sweepSeconds({ spacing, range, wide, high }: Scout["outlook"]): number {
    const { width, height } = this.#survey.relief;
    return SWEEP_SECONDS * (Math.min(width * height, Math.PI * range ** 2 / wide / high) / spacing ** 2) ** SWEEP_POWER;
  }

  #aimOf(instance: Instance, best: Pick<Layout, "hubs"> & { largestRadius?: number } | undefined): Aim {
    const { x, existing = [], redundancy = 1, maxHubs, maxLoad } = instance;
    const goal = goalOf(instance);
    const reach = goal.shrinksRange && best?.largestRadius ? SHORTER * best.largestRadius : Infinity;
    const needs = new Float64Array(x.length).fill(redundancy);
    for (const hub of existing.filter((hub) => (hub.maxLoad ?? maxLoad) === undefined)) {
      const { sites, lengths } = this.#survey.servedBy(hub)!;
      sites.forEach((site, at) => needs[site] = Math.max(0, needs[site] - +(lengths[at] <= reach)));
    }
    const hubs = Math.max(1, (best?.hubs.length ?? Math.min(maxHubs, Math.sqrt(x.length))) - existing.length);
    return { needs, reach, choice: mayLeaveOut(instance) ? { hubs, worths: weightsOf(instance) } : undefined };
  }

  /** A site that too few places reach has some on it and about it. */
  async #reachAll({ needs }: Aim): Promise<void> {
    const { sites: { x, y }, antennas } = this.#survey;
    const lacks = needs.slice();
    const count = ({ sites }: Served): void => sites.forEach((site) => lacks[site]--);
    this.#places.forEach(count);
    for (let site = 0; site < needs.length; site++) {
      const column = Math.round(antennas[ANTENNA * site + COLUMN]);
      const row = Math.round(antennas[ANTENNA * site + ROW]);
      for (let ring = 0; ring < 3 && lacks[site] > 0; ring++) {
        const own = { x: x[site], y: y[site] };
        const cells = [-ring, 0, ring].flatMap((down) =>
          [-ring, 0, ring].map((across) => ({ column: column + across, row: row + down }))
        );
        const stands = ring > 0
          ? this.#standsOn(cells)
          : [own].filter(() => !this.#survey.servedBy(own) && this.#isOpen(own, true));
        (await this.#take(stands)).forEach(count);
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
      aim.needs.map(() => isCover(instance) ? this.#prizes.reduce((p, q) => Math.max(p, q), 0) : 1);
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

function isAboutPlaces(instance: Instance): boolean {
  const goal = goalOf(instance);
  return isAboutLengths(goal) || (goal.weighsCosts === true && instance.radiusCost > 0);
}

/** Whether a place is as good as the sites that it reaches. */
function isCover(instance: Instance): boolean {
  return !isAboutPlaces(instance) && instance.maxLoad === undefined &&
    !(goalOf(instance).weighsCosts && instance.loadCost > 0);
}

/** About where a hub would be best for some sites, if it were not for the hills. */
function middleOf(instance: Instance, members: Int32Array): Point {
  const weights = goalOf(instance).sumsLengths && weightsOf(instance);
  const [x, y] = [instance.x, instance.y].map((values) => {
    const own = Array.from(members, (site) => values[site]);
    if (!weights) {
      return (own.reduce((p, q) => Math.min(p, q), Infinity) + own.reduce((p, q) => Math.max(p, q), -Infinity)) / 2;
    }
    return own.reduce((sum, value, at) => sum + value * weights[members[at]], 0) /
      members.reduce((sum, site) => sum + weights[site], 0);
  });
  return { x, y };
}
