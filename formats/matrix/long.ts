/** The columns of a matrix that has a row for each pair. */

import { InputError } from "../../model/errors.ts";
import { fitOf, list, PLAIN } from "../table/header/labels.ts";
import { roughValue } from "../table/values/angles.ts";
import { matchIn, type Sides } from "./keys.ts";
import { type MatrixReading, rivalLengths } from "./reading.ts";
import type { Sample } from "./sample.ts";
import { leanOf, namesLength, namesNumber } from "./words.ts";

/** The pairs of columns that fit alike, and are then told apart by how often a pair of their values repeats. */
const MOST_RIVALS = 12;

export interface LongColumns {
  readonly keys: readonly [number, number];
  readonly length?: number;
  readonly lean: number;
}

export function findLong(sample: Sample, demand: number | undefined, reading: MatrixReading): LongColumns {
  const { heading: { labels }, picked } = sample;
  const keys = findKeys(sample, demand, reading);
  const length = picked.length ?? findLength(sample, keys, demand, reading);
  const isPicked = picked.site !== undefined || picked.place !== undefined;
  return {
    keys,
    length: length < 0 ? undefined : length,
    lean: isPicked ? Infinity : leanOf(labels[keys[0]]) - leanOf(labels[keys[1]]),
  };
}

/** The columns whose values are most like the sites' keys and the places'. Their headers only settle a tie. */
function findKeys(
  sample: Sample,
  demand: number | undefined,
  { nameOf }: MatrixReading,
): [site: number, place: number] {
  const { heading: { labels, below }, sides, picked, width } = sample;
  const free = [...labels.keys()].slice(0, width).filter((column) =>
    column !== demand && !Object.values(picked).includes(column)
  );
  /** The merits of a column for one side, the weightiest first. */
  function meritsOf(column: number, side: keyof Sides): number[] {
    const share = sides[side].length > 0 ? sample.shareOf(column, side) : +!sample.hasFractions(column);
    const lean = leanOf(labels[column]);
    return [
      +(share > 0) + +(share > 0.5),
      -namesLength(labels[column]),
      Math.abs(lean),
      share,
      +sides[side].every((table) => matchIn(table, sample.keysOf(column)).isUnique === true),
      -sample.isCounter(column),
      -(fitOf(labels[column], "demand") === PLAIN),
      side === "sites" ? lean : -lean,
    ];
  }
  const [asSites, asPlaces] = ([["sites", picked.site], ["places", picked.place]] as const).map(([side, pick]) =>
    (pick === undefined ? free : [pick]).map((column) => ({ column, merits: meritsOf(column, side) }))
      .filter(({ merits }) => merits[0] > 0 || pick !== undefined)
  );
  const offers = asSites.flatMap((site) =>
    asPlaces.filter(({ column }) => column !== site.column).map((place) => ({
      keys: [site.column, place.column] as [number, number],
      merits: site.merits.map((merit, at) => merit + place.merits[at]),
    }))
  ).sort((p, q) => q.merits.map((merit, at) => merit - p.merits[at]).find(Boolean) ?? 0).slice(0, MOST_RIVALS);
  if (offers.length > 0) {
    const areDistinct = ({ keys, merits }: typeof offers[number]): boolean =>
      merits[0] === offers[0].merits[0] && merits[1] === offers[0].merits[1] &&
      sample.pairsOf(...keys) > 0.8 * below.length;
    return (offers.find(areDistinct) ?? offers[0]).keys;
  }
  const [title, role] = asSites.length === 0 ? ["sites", "site"] : ["candidates or existing hubs", "place"];
  const shown = labels.slice(0, width);
  throw new InputError(
    `Cannot find the ${title}: neither the header nor a column has their keys. It has ${
      list(shown)
    }, and its first row ${list(below[0].cells.slice(0, width).map(String))}. ${
      nameOf("matrix.columns", `${role}=HEADER`)
    } names a column`,
  );
}

/** The one column of numbers that is about the pair, or −1. */
function findLength(
  sample: Sample,
  keys: readonly number[],
  demand: number | undefined,
  reading: MatrixReading,
): number {
  const { heading, heading: { labels, below }, width } = sample;
  const others = [...labels.keys()].slice(0, width).filter((column) => !keys.includes(column) && column !== demand);
  const isAboutPair = (column: number): boolean => !keys.some((key) => sample.follows(column, key));
  const named = others.filter((column) => namesLength(labels[column]));
  const unnamed = others.filter((column) =>
    sample.hasLengths(column) && heading.hasNumber(column) && !namesNumber(labels[column]) &&
    !sample.isCounter(column) && isAboutPair(column)
  );
  const found = named.length > 0 ? named : unnamed;
  // QGIS splits each length into the ways to the network, along it and off it.
  const sumOf = (cells: readonly unknown[], columns: readonly number[]): number =>
    columns.reduce((sum, column) => sum + (roughValue(cells[column] as string) || 0), 0);
  const isTotal = (column: number): boolean =>
    below.every(({ cells }) =>
      Math.abs(2 * sumOf(cells, [column]) - sumOf(cells, found)) <= 1e-3 * sumOf(cells, found)
    );
  const total = found.length > 2 ? found.find(isTotal) : undefined;
  if (found.length > 1 && total === undefined) {
    throw rivalLengths(found.map((column) => heading.pickFor(column)), reading);
  }
  return total ?? found[0] ?? -1;
}
