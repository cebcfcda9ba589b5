import { InputError } from "../../model/errors.ts";
import type { Candidate } from "../../model/instance.ts";
import { quote } from "../../model/wording.ts";
import type { Together } from "../lists/lists.ts";
import type { List, ListRead } from "../lists/read.ts";
import type { Sites } from "../table/options.ts";
import { keyIn, type Keys, type KeyTable, keyTableOf, type Match } from "./keys.ts";
import { unplaced } from "./unplaced.ts";

const LISTS = ["candidate", "existing"] as const;

/** The places with their keys. */
export interface Keyed {
  /** Those of the tables in their order, and then the `others` of the matrix, if no table lists the candidates. */
  readonly keys: readonly string[];
  readonly others: readonly string[];
  /** Those that the matrix lacks. */
  readonly absent: readonly string[];
  /** For each key in the matrix, its index among `keys`, or −1. */
  readonly numbers: Int32Array;
  lists(areUnplaced: boolean): Pick<Sites, "existing" | "candidates"> & Pick<Together<Sites>, "read">;
}

/**
 * The candidates and the existing hubs before they have keys: the lists that were read, and those that a plan has
 * brought.
 */
export class Places {
  /** Candidates come first, as they do in a matrix that goes by order. */
  readonly tables: readonly KeyTable[];
  /** Whether a table says which places are the candidates. */
  readonly areListed: boolean;
  readonly areUnplaced: boolean;
  readonly #read: readonly (readonly [List, ListRead])[];
  readonly #recalled: readonly (readonly ["existing" | "candidates", readonly Candidate[]])[];

  constructor({ instance, read }: Together<Sites>) {
    this.#read = LISTS.flatMap((list) => read[list] ? [[list, read[list]] as const] : []);
    this.#recalled = ([["candidates", "candidate"], ["existing", "existing"]] as const)
      .flatMap(([name, list]) => instance[name] && !read[list] ? [[name, instance[name]] as const] : []);
    this.tables = [
      ...this.#read.map(([, { table }]) => keyTableOf(table)),
      ...this.#recalled.map(([, places]) => tableOf(places)),
    ];
    this.areListed = this.#read.some(([list, { candidate }]) => list === "candidate" || candidate.length > 0);
    this.areUnplaced = this.#read.some(([, { table }]) => table.isUnplaced);
  }

  /** `matches` are those of the `tables` with the keys `inMatrix`. */
  keyed(matches: readonly Match[], inMatrix: Keys, isByOrder: boolean): Keyed {
    const found = matches.map(({ keys }, table) =>
      keys.map((key, at) => key || `row ${this.tables[table].rowOf[at] + 1} of list ${table + 1}`)
    );
    // An order does not last, so a plan goes by the names where those will do.
    const named = this.tables.map(({ columns: [first] }) => first.isOwn ? first.keys : []);
    const areNamed = isByOrder && this.areListed && new Set([...named.flat(), ""]).size === found.flat().length + 1;
    const own = areNamed ? named : found;
    own.forEach((keys, table) => refuseTwins(keys, matches[table], this.#read[table]?.[1]));
    const listed = new Set(own.flat());
    const others = this.areListed ? [] : inMatrix.texts.filter((key) => !listed.has(key));
    const keys = [...listed, ...others];
    const indexOf = new Map(keys.map((key, index) => [key, index]));
    const numbers = Int32Array.from(inMatrix.texts, (key) => areNamed ? -1 : indexOf.get(key) ?? -1);
    if (areNamed) {
      found.forEach((some, table) =>
        some.forEach((key, at) => numbers[inMatrix.indexOf(key)] = indexOf.get(own[table][at])!)
      );
    }
    const absent = [...new Set(found.flat())].filter((key) => inMatrix.indexOf(key) < 0);
    return { keys, others, absent, numbers, lists: (areUnplaced) => this.#withKeys(own, areUnplaced) };
  }

  #withKeys(keys: readonly (readonly string[])[], areUnplaced: boolean): ReturnType<Keyed["lists"]> {
    const withKey = (place: Candidate, key: string): Candidate => ({
      ...areUnplaced ? unplaced(place) : place,
      name: place.name ?? key,
      key,
    });
    const read = this.#read.map(([list, own], table) => {
      const [candidate, existing] = LISTS.map((kind) =>
        own[kind].map((place, at) => withKey(place, keys[table][own.indices[kind][at]]))
      );
      return [list, { ...own, candidate, existing }];
    });
    const recalled = this.#recalled.map((
      [name, places],
      table,
    ) => [name, places.map((place, at) => withKey(place, keys[read.length + table][at]))]);
    return { ...Object.fromEntries(recalled), read: Object.fromEntries(read) };
  }
}

/** The hubs of a plan. One that was made without a matrix has only names. */
function tableOf(places: readonly Candidate[]): KeyTable {
  const columns = (["key", "name"] as const).map((label) => ({
    label,
    keys: places.map((place) => keyIn(place[label] ?? place.name)),
    isOwn: true,
  }));
  return { columns, rowOf: [...places.keys()], size: places.length };
}

function refuseTwins(keys: readonly string[], { label }: Match, read?: ListRead & { rows?: readonly number[] }): void {
  const firsts = new Map<string, number>();
  keys.forEach((key, at) => {
    if (!firsts.has(key)) return void firsts.set(key, at);
    const rows = [firsts.get(key)!, at].map((index) => read?.rows?.[index] ?? index + 1).join(" and ");
    throw new InputError(
      `Cannot tell two places apart: rows ${rows} of their table both have the key ${quote(key)}, in ${quote(label)}`,
    );
  });
}
