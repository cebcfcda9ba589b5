/** A matrix's pairs in order, as links. */

import { InputError } from "../../model/errors.ts";
import { LINK_COUNT, type Links } from "../../model/reach.ts";
import { count, figure, quote } from "../../model/wording.ts";
import { PAIR_STRIDE, type Pairs, ROW } from "./pairs.ts";
import type { Matrix } from "./read.ts";

/** One axis, with a number below `count` for each of its keys, or −1 to leave its pairs out. */
export interface Numbering {
  readonly axis: number;
  readonly numbers: Int32Array;
  readonly count: number;
}

interface Sorted {
  /** Pairs by their indices, and where those with each number begin. */
  readonly order: Int32Array;
  readonly starts: Int32Array;
}

/** A counting sort, which keeps the order of the file. */
function sortedBy({ entries, count: size }: Pairs, { axis, numbers, count }: Numbering): Sorted {
  const ends = new Int32Array(count + 2);
  for (let pair = 0; pair < size; pair++) ends[numbers[entries[PAIR_STRIDE * pair + axis]] + 2]++;
  ends[1] = 0;
  for (let number = 2; number < ends.length; number++) ends[number] += ends[number - 1];
  const order = new Int32Array(ends[count + 1]);
  for (let pair = 0; pair < size; pair++) {
    const number = numbers[entries[PAIR_STRIDE * pair + axis]];
    if (number >= 0) order[ends[number + 1]++] = pair;
  }
  return { order, starts: ends };
}

/** The links of each number of `sites`. A pair that comes again with another length goes to `onClash`. */
export function linksBetween(
  { pairs, pairs: { entries }, lengths }: Matrix,
  sites: Numbering,
  places: Numbering,
  onClash: (pair: number, first: number) => void = () => {},
): Omit<Links, "keys"> {
  const { order, starts: firsts } = sortedBy(pairs, sites);
  const starts = new Int32Array(sites.count + 1);
  const ownLengths = lengths && new Float64Array(order.length);
  // The pair of the site in hand with each place.
  const pairAt = new Int32Array(places.count).fill(-1);
  // The places are written over the pairs that have been read.
  let kept = 0;
  for (let site = 0; site < sites.count; site++) {
    for (let at = firsts[site]; at < firsts[site + 1]; at++) {
      const pair = order[at];
      const place = places.numbers[entries[PAIR_STRIDE * pair + places.axis]];
      if (place < 0) continue;
      if (pairAt[place] < 0) pairAt[order[kept++] = place] = pair;
      else if (lengths && lengths[pair] !== lengths[pairAt[place]]) onClash(pair, pairAt[place]);
    }
    order.subarray(starts[site], starts[site + 1] = kept).sort();
    for (let at = starts[site]; at < kept; at++) {
      if (ownLengths) ownLengths[at] = lengths![pairAt[order[at]]];
      pairAt[order[at]] = -1;
    }
  }
  return { starts, places: order.subarray(0, kept), lengths: ownLengths?.subarray(0, kept) };
}

/** Tells the faults of a pair that has another length than it had `first`. */
export function refuseClash({ pairs: { entries, axes, faults }, lengths }: Matrix, pair: number, first: number): void {
  const [one, other] = axes.map(({ texts }, axis) => quote(texts[entries[PAIR_STRIDE * pair + axis]]));
  const [own, earlier] = [pair, first].map((index) => figure(lengths![index], 15));
  const cause = `${one} and ${other} have the length ${own}, but in row ${
    entries[PAIR_STRIDE * first + ROW]
  } they have ${earlier}`;
  faults.add(entries[PAIR_STRIDE * pair + ROW], cause);
}

/** The links of each site, from those of its key, which several may share. A site with the key −1 has none. */
export function linksOfSites(ofKeys: Omit<Links, "keys">, keyOf: Int32Array): Omit<Links, "keys"> {
  if (keyOf.length + 1 === ofKeys.starts.length && keyOf.every((key, site) => key === site)) return ofKeys;
  const starts = new Int32Array(keyOf.length + 1);
  for (const [site, key] of keyOf.entries()) {
    starts[site + 1] = starts[site] + (key < 0 ? 0 : ofKeys.starts[key + 1] - ofKeys.starts[key]);
    if (starts[site + 1] <= LINK_COUNT.most) continue;
    throw new InputError(
      `Cannot use the table: the sites that share a key make more than ${count(LINK_COUNT.most, "link")}`,
    );
  }
  const [places, lengths] = [
    new Int32Array(starts[keyOf.length]),
    ofKeys.lengths && new Float64Array(starts[keyOf.length]),
  ];
  for (const [site, key] of keyOf.entries()) {
    const [from, to] = key < 0 ? [0, 0] : [ofKeys.starts[key], ofKeys.starts[key + 1]];
    places.set(ofKeys.places.subarray(from, to), starts[site]);
    lengths?.set(ofKeys.lengths!.subarray(from, to), starts[site]);
  }
  return { starts, places, lengths };
}

/** Whether both axes have the same keys. */
export function isSquare({ axes: [first, second] }: Pairs): boolean {
  return first.texts.length === second.texts.length && second.texts.every((key) => first.indexOf(key) >= 0);
}

/** Whether it is the same either way round. */
export function isSymmetric(matrix: Matrix): boolean {
  const { axes } = matrix.pairs;
  if (!isSquare(matrix.pairs)) return false;
  const [first, second] = axes.map(({ texts }, axis): Numbering => (
    { axis, numbers: Int32Array.from(texts, (key) => axes[0].indexOf(key)), count: texts.length }
  ));
  const [there, back] = [linksBetween(matrix, first, second), linksBetween(matrix, second, first)];
  return (["starts", "places", "lengths"] as const).every((part) =>
    there[part]?.every((value, at) => value === back[part]![at]) ?? true
  );
}
