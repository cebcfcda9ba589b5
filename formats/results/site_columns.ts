/** The sites as a JSON result records them, so that its plan can be matched with the table again. */

import { InputError } from "../../model/errors.ts";
import { type LatLon, Projection } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import { count } from "../../model/wording.ts";
import { asObject, withoutControls } from "../text/json.ts";

/** A result with more would pass the limits of its own reader. */
const MOST_SITES = 1_000_000;
const MOST_NAME_BYTES = 32 << 20;
/** Degrees keep nine decimals: a tenth of a millimetre, and all that anyone types. */
const PER_DEGREE = 1e9;

/** A list for each column, in the order of the assignment. */
export interface SiteColumns {
  /** Each site's id, if the table had ids beside the names. */
  readonly id?: readonly string[];
  /** Each site's name, if the table had names. */
  readonly name?: readonly string[];
  /** On the Earth. */
  readonly latitude?: readonly number[];
  /** On the Earth. */
  readonly longitude?: readonly number[];
  /** On a plane. */
  readonly x?: readonly number[];
  /** On a plane. */
  readonly y?: readonly number[];
  /** Each site's demand. */
  readonly demand: readonly number[];
}

/** What tells sites apart. */
export type Known = Pick<Instance, "x" | "y" | "demand" | "names" | "ids">;

/** The columns as JSON, or nothing if the sites are too many. Names that are too long together are left out. */
export function writeSiteColumns({ x, y, demand, names, ids, origin, isUnplaced }: Instance): string | undefined {
  if (x.length > MOST_SITES) return undefined;
  const linesOf = (columns: Record<string, ArrayLike<unknown> | undefined>): string[] =>
    Object.entries(columns).flatMap(([key, values]) =>
      values ? `    "${key}": ${JSON.stringify(Array.from(values))}` : []
    );
  const labels = linesOf({ id: ids, name: names }).map(withoutControls);
  const fits = new TextEncoder().encode(labels.join()).length <= MOST_NAME_BYTES;
  const numbers = linesOf({ ...origin ? degreesOf(x, y, origin) : isUnplaced ? {} : { x, y }, demand });
  return `{\n${[...fits ? labels : [], ...numbers].join(",\n")}\n  }`;
}

function degreesOf(x: ArrayLike<number>, y: ArrayLike<number>, origin: LatLon): Record<keyof LatLon, Float64Array> {
  const map = new Projection(origin);
  const [latitude, longitude] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let site = 0; site < x.length; site++) {
    const place = map.toSphere({ x: x[site], y: y[site] });
    latitude[site] = Math.round(PER_DEGREE * place.latitude) / PER_DEGREE;
    longitude[site] = Math.round(PER_DEGREE * place.longitude) / PER_DEGREE;
  }
  return { latitude, longitude };
}

/**
 * The `size` recorded sites on the map of today's, or nothing if none are recorded in such positions.
 *
 * @throws {InputError} If a column is damaged.
 */
export function readSiteColumns(
  recorded: unknown,
  size: number,
  { origin, isUnplaced }: Pick<Instance, "origin" | "isUnplaced">,
): Known | undefined {
  const columns = asObject(recorded);
  function column<Value>(key: keyof SiteColumns, type: "number" | "string"): Value[] {
    const values = columns[key];
    const isSound = (value: unknown): boolean => type === "number" ? Number.isFinite(value) : typeof value === "string";
    if (Array.isArray(values) && values.length === size && values.every(isSound)) return values;
    const wanted = `${count(size, type)}, one for each entry of "assignment"`;
    throw new InputError(`Cannot read the layout: "sites.${key}" must have ${wanted}`);
  }
  const axes = origin ? ["longitude", "latitude"] as const : ["x", "y"] as const;
  if (columns[isUnplaced ? "demand" : axes[0]] === undefined) return undefined;
  const [x, y, demand] = [...axes, "demand" as const].map((key) =>
    isUnplaced && key !== "demand" ? new Float64Array(size) : Float64Array.from(column<number>(key, "number"))
  );
  const [names, ids] = (["name", "id"] as const).map((key) => columns[key] ? column<string>(key, "string") : undefined);
  const map = origin && new Projection(origin);
  for (let site = 0; map && site < size; site++) {
    ({ x: x[site], y: y[site] } = map.toPlane({ latitude: y[site], longitude: x[site] }));
  }
  return { x, y, demand, names, ids };
}
