/** The keys of a matrix, and the column of a table that has them. */

import { InputError } from "../../model/errors.ts";
import { SITE_COUNT } from "../../model/rules.ts";
import type { Cell } from "../../model/sheet.ts";
import { count } from "../../model/wording.ts";
import { textOf } from "../table/cells.ts";
import { fold } from "../table/header/labels.ts";
import type { Sites } from "../table/options.ts";

const LEAST_SLOTS = 64;
/** 2³² over the golden ratio, which spreads like keys far apart. */
const MIXER = 0x9e3779b1;

/** A key stays text. The spaces around it, the kind of its spaces, and how its accents are encoded do not count. */
export function keyIn(cell: Cell | undefined): string {
  return textOf(cell).replace(/\p{Zs}/gu, " ").normalize();
}

/** The different keys along one side of a matrix, numbered as they come. */
export class Keys {
  readonly texts: string[] = [];
  /** The row that each first stands in, and how many it stands in. */
  readonly firstRows: number[] = [];
  readonly uses: number[] = [];
  /** A hash table of its own, as a `Map` takes ten times as long over texts that it has not seen before. */
  #slots = new Int32Array(LEAST_SLOTS).fill(-1);
  #lastCell?: Cell;
  #last = -1;

  /** Returns the key's index, or −1 for an empty cell. */
  add(cell: Cell = "", row = 0): number {
    if (cell !== this.#lastCell) {
      this.#lastCell = cell;
      this.#last = typeof cell === "string" ? this.indexOf(cell) : -1;
      if (this.#last < 0) this.#last = this.#addNew(keyIn(cell), row);
    }
    if (this.#last >= 0) this.uses[this.#last]++;
    return this.#last;
  }

  #addNew(key: string, row: number): number {
    if (key === "" || this.indexOf(key) >= 0) return this.indexOf(key);
    if (this.texts.length === SITE_COUNT.most) {
      throw new InputError(`Cannot read row ${row}: it may have at most ${count(SITE_COUNT.most, "different key")}`);
    }
    // A copy, as a slice would keep the whole text that it was cut from in memory.
    const index = this.texts.push(JSON.parse(JSON.stringify(key))) - 1;
    this.firstRows.push(row);
    this.uses.push(0);
    this.#slots[this.#slotOf(key)] = index;
    if (2 * index > this.#slots.length) {
      this.#slots = new Int32Array(4 * this.#slots.length).fill(-1);
      this.texts.forEach((text, index) => this.#slots[this.#slotOf(text)] = index);
    }
    return index;
  }

  indexOf(key: string): number {
    return this.#slots[this.#slotOf(key)];
  }

  /** The slot that has the key, or the free one where it belongs. */
  #slotOf(key: string): number {
    const slots = this.#slots;
    let hash = 0;
    for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ key.charCodeAt(at), MIXER);
    let slot = hash >>> Math.clz32(slots.length - 1);
    while (slots[slot] >= 0 && this.texts[slots[slot]] !== key) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}

export function keysOf(cells: Iterable<Cell | undefined>): Keys {
  const keys = new Keys();
  for (const cell of cells) keys.add(cell);
  return keys;
}

export interface KeyColumn {
  readonly label: string;
  /** One for each member of the table. */
  readonly keys: readonly string[];
  /** Set for the table's ids and its names, which win a tie. */
  readonly isOwn?: boolean;
}

/** The sites, or a list of places, as columns of keys. */
export interface KeyTable {
  readonly columns: readonly KeyColumn[];
  /** Each member's place among the table's rows, of which there are `size` with the skipped ones. */
  readonly rowOf: readonly number[];
  readonly size: number;
}

/** The table must have been read with its cells. */
export function keyTableOf({ sheet, ids, names, x }: Sites): KeyTable {
  // TSPLIB has no cells, but numbers its sites.
  const { labels, rows, rowOf } = sheet ??
    {
      labels: [""],
      rows: Array.from(x, (_, at) => [ids?.[at] ?? names?.[at] ?? at + 1]),
      rowOf: Array.from(x, (_, at) => at),
    };
  const columns = labels.map((label, column) => ({ label, keys: rowOf.map((row) => keyIn(rows[row][column])) }));
  const own = [ids, names].flatMap((texts) =>
    columns.find(({ keys }) => keys.every((key, at) => key === keyIn(texts?.[at]))) ?? []
  );
  return {
    columns: [
      ...own.map((column) => ({ ...column, isOwn: true })),
      ...columns.filter((column) => !own.includes(column)),
    ],
    rowOf,
    size: rows.length,
  };
}

export interface Match extends KeyColumn {
  /** How many of the matrix's keys it has. */
  readonly found: number;
  /** Whether it has each of them only once. */
  readonly isUnique?: boolean;
  /** Another column that has as many, in other rows. */
  readonly rival?: KeyColumn;
}

/**
 * The column that has the most of some keys. In a tie it is the one with their `label`, or else the ids or the names.
 */
export function matchIn({ columns }: KeyTable, keys: Keys, label = ""): Match {
  const matches = columns.map((column) => {
    const isFound = new Uint8Array(keys.texts.length);
    let [found, rows] = [0, 0];
    for (const key of column.keys) {
      const index = keys.indexOf(key);
      if (index < 0) continue;
      found += 1 - isFound[index];
      isFound[index] = 1;
      rows++;
    }
    const rank = label !== "" && fold(column.label) === fold(label) ? 2 : +(column.isOwn === true);
    return { ...column, found, rank, isUnique: rows === found };
  });
  const [best, ...others] = matches.sort((p, q) => q.found - p.found || +q.isUnique - +p.isUnique || q.rank - p.rank);
  const rival = others.find(({ found, isUnique, rank, keys }) =>
    found > 0 && found === best.found && isUnique === best.isUnique && rank + best.rank === 0 &&
    keys.some((key, at) => key !== best.keys[at])
  );
  return { ...best, rival };
}

/**
 * The tables that a matrix is held against. Where those of a side are none, its keys in the matrix stand for
 * themselves.
 */
export interface Sides {
  readonly sites: readonly KeyTable[];
  readonly places: readonly KeyTable[];
}

/** The share of some keys that the tables have. */
export function shareIn(tables: readonly KeyTable[], keys: Keys): number {
  const found = tables.reduce((sum, table) => sum + matchIn(table, keys).found, 0);
  return Math.min(1, found / keys.texts.length || 0);
}
