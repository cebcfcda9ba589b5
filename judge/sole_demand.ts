import type { PlacedLayout } from "../model/candidates.ts";
import type { Instance } from "../model/instance.ts";
import { Sum } from "./decimal.ts";
import { chordBetween, Ranges } from "./ranges.ts";

/** A hub that the layout counts, with the distance to its farthest site and the distance that it reaches. */
export interface Disk {
  readonly hub: number;
  readonly radius: number;
  readonly reach: number;
}

/** For each hub of the layout, the demand of those of its sites that no other of the `disks` reaches. */
export function soleDemandsOf(
  instance: Instance,
  { hubs, assignment }: PlacedLayout,
  disks: readonly Disk[],
): number[] {
  const { x, y, demand, written } = instance;
  const ranges = new Ranges(instance, disks.map(({ hub }) => hubs[hub]), disks.map(({ reach }) => reach));
  const { spots, chords, blur } = ranges;
  /** The disks that overlap each hub's. One that lies wholly within another's reach has no list. */
  const rivals = hubs.map((): number[] | undefined => undefined);
  disks.forEach(({ hub, radius }, own) => {
    const span = ranges.chordOf(radius);
    const found: number[] = [];
    const isInside = ranges.some(spots[own], span, (other, chord) => {
      if (other !== own) found.push(other);
      return other !== own && chord + span <= chords[other];
    });
    if (!isInside) rivals[hub] = found;
  });

  const sums = hubs.map(() => new Sum());
  for (let site = 0; site < assignment.length; site++) {
    const others = assignment[site] > 0 ? rivals[assignment[site] - 1] : undefined;
    if (!others) continue;
    const spot = ranges.spotOf(x[site], y[site]);
    let at = 0;
    while (at < others.length && chordBetween(spot, spots[others[at]]) > chords[others[at]] + blur) at++;
    if (at === others.length) sums[assignment[site] - 1].add(demand, written?.demand, site);
  }
  return sums.map((sum) => sum.total().toNumber());
}
