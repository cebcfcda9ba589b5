/** The places that may reach an item of a certificate. It errs to their side. */

import type { Certificate } from "../../model/certificate.ts";
import type { Candidate, Instance } from "../../model/instance.ts";
import { type Links, walkerOver } from "../../model/reach.ts";
import { chordBetween, Ranges, type Spot } from "../ranges.ts";
import type { Meter } from "./refusal.ts";

/** A cell's middle may lie far from every site, and is then measured less finely than `blur` allows for. */
const FAR_MIDDLE = 1 + 2 ** -48;
const MEMBER_STEPS = 10;

/**
 * Tells `visit` each place that has some site of an item in range, with a length that none of those is nearer than, and
 * whether it can carry any of them. It may leave out the places beyond the length `horizon`.
 */
export type PairFinder = (
  item: Certificate["cells"][number],
  horizon: number,
  visit: (place: number, length: number, canCarry: boolean) => void,
) => void;

/** The places, each with the longest link and the largest load that it may have. */
export interface Offered {
  readonly places: readonly Candidate[];
  readonly ranges: readonly number[];
  readonly capacities: readonly number[];
}

export function pairFinderFor(instance: Instance, offered: Offered, meter: Meter): PairFinder {
  return instance.links ? byLinks(instance, instance.links, offered, meter) : byGeometry(instance, offered, meter);
}

function byLinks(
  { demand }: Instance,
  links: Links,
  { places, ranges, capacities }: Offered,
  meter: Meter,
): PairFinder {
  const walk = walkerOver(links, places);
  const shortest = new Float64Array(places.length).fill(Infinity);
  const canCarry = new Uint8Array(places.length);
  return ({ sensors }, _horizon, visit) => {
    const found: number[] = [];
    for (const site of sensors) {
      walk(site - 1, (place, length) => {
        if (length > ranges[place]) return;
        if (shortest[place] === Infinity) found.push(place);
        shortest[place] = Math.min(shortest[place], length);
        canCarry[place] |= +(demand[site - 1] <= capacities[place]);
      });
      meter.add(MEMBER_STEPS + links.starts[site] - links.starts[site - 1]);
    }
    for (const place of found) {
      visit(place, shortest[place], canCarry[place] === 1);
      shortest[place] = Infinity;
      canCarry[place] = 0;
    }
  };
}

function byGeometry(instance: Instance, { places, ranges: lengths, capacities }: Offered, meter: Meter): PairFinder {
  const { x, y, demand } = instance;
  const ranges = new Ranges(instance, places, lengths);
  const { spots, chords, blur } = ranges;
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  let points: Ranges | undefined;
  return ({ sensors, ...point }, horizon, visit) => {
    const middle = ranges.spotOf(point.x, point.y);
    const members = sensors.map((site): Spot => ranges.spotOf(x[site - 1], y[site - 1]));
    const span = FAR_MIDDLE * members.reduce((most, member) => Math.max(most, chordBetween(middle, member)), 0);
    const isNearer = horizon < longest;
    const tree = isNearer ? points ??= new Ranges(instance, places, places.map(() => 0)) : ranges;
    const has = (place: number, load: number): boolean =>
      members.some((member, at) =>
        ++tree.work > 0 && chordBetween(spots[place], member) <= chords[place] + blur && demand[sensors[at] - 1] <= load
      );
    tree.some(middle, span + (isNearer ? ranges.chordOf(horizon) + blur : 0), (place, chord) => {
      const canCarry = has(place, capacities[place]);
      if (canCarry || (capacities[place] < Infinity && has(place, Infinity))) {
        visit(place, ranges.lengthOf(Math.max(0, chord - span - blur)), canCarry);
      }
      return false;
    });
    meter.add(tree.work + MEMBER_STEPS * members.length);
    tree.work = 0;
  };
}
