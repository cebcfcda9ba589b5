import type { Runs } from "./runs.ts";

/** A column used less than this is idle. */
const LEAST_USE = 1e-6;

/** The `home` of a new hub. */
export const NO_HOME = -1;

/** A set of items that one hub could serve. */
export interface Column {
  /** Its items, as the ends of runs. */
  ends: readonly number[];
  /** A cell of which it takes only a part, or −1, and the share of that cell that it leaves. */
  readonly part: number;
  readonly left: number;
  /** The existing hub that serves them, if any. */
  readonly home: number;
  /** Its disk: the centre on the chart, and the radius as a chord. */
  x: number;
  y: number;
  radius: number;
  /** radius² + load². The fixed cost is part of the hub's price. */
  cost: number;
  /** Whether it stays in the pool for good, so that there is always a solution. */
  pinned?: boolean;
  /** How much of it the programme uses: 1 for a whole hub. */
  use: number;
  /** What it collected less what it cost, when the master last looked. */
  profit: number;
}

/** The columns that the master can choose from, each set only once. */
export class Pool {
  columns: Column[] = [];
  readonly #byKey = new Map<number, Column>();

  /** Adds a column, or gives its disk to its twin if that is dearer. */
  add(column: Column): void {
    const key = keyOf(column);
    const twin = this.#byKey.get(key);
    if (twin === undefined || !sameItems(twin, column)) {
      this.#byKey.set(key, column);
      this.columns.push(column);
      return;
    }
    twin.use += column.use;
    twin.pinned ||= column.pinned;
    if (column.cost < twin.cost) Object.assign(twin, column, { use: twin.use });
  }

  /** Drops the columns that are not in use, but for the `spare` that come nearest to paying. */
  trim(spare: number): void {
    const profits = Float64Array.from(this.columns.filter(({ use }) => use <= LEAST_USE).map(({ profit }) => profit));
    if (profits.length <= spare) return;
    const least = profits.sort()[profits.length - 1 - Math.floor(spare)];
    this.columns = this.columns.filter((column) => {
      const stays = column.pinned || column.use > LEAST_USE || column.profit > least;
      if (!stays) this.#byKey.delete(keyOf(column));
      return stays;
    });
  }
}

export function endsOf(runs: Runs): number[] {
  const ends = new Array<number>(runs.length);
  for (let at = 0; at < ends.length; at++) ends[at] = runs.ends[at];
  return ends;
}

export function membersOf({ ends }: Pick<Column, "ends">): number[] {
  const members: number[] = [];
  for (let at = 0; at < ends.length; at += 2) for (let item = ends[at]; item < ends[at + 1]; item++) members.push(item);
  return members;
}

export function holds({ ends }: Column, item: number): boolean {
  let passed = 0;
  while (passed < ends.length && ends[passed] <= item) passed++;
  return passed % 2 === 1;
}

/** Columns whose parts of a cell differ by less than this are twins. */
const SHARE_STEP = 1 / 64;

function keyOf({ ends, part, left, home }: Column): number {
  let key = part + (home + 1 << 20) + Math.round(left / SHARE_STEP);
  for (let index = 0; index < ends.length; index++) key = Math.imul(key ^ key >>> 15 ^ ends[index], 0x2c1b3c6d) + 1 | 0;
  return key >> 2;
}

function sameItems(p: Column, q: Column): boolean {
  if (p.home !== q.home) return false;
  if (p.part !== q.part || Math.abs(p.left - q.left) >= SHARE_STEP || p.ends.length !== q.ends.length) return false;
  return p.ends.every((end, index) => end === q.ends[index]);
}

/** What a column adds to a layout's cost. */
export function fullCost({ home, cost }: Column, fixedCost: number): number {
  return home === NO_HOME ? fixedCost + cost : cost;
}
