import type { PlacedLayout } from "../model/candidates.ts";
import type { Instance } from "../model/instance.ts";
import { type Links, walkerOver } from "../model/reach.ts";
import { Sum } from "./decimal.ts";
import { chordBetween, Ranges } from "./ranges.ts";

/** A hub that the layout counts, with the distance to its farthest site and the distance that it reaches. */
export interface Disk {
  readonly hub: number;
  readonly radius: number;
  readonly reach: number;
}

/** For each hub of the layout, the demand of those of its sites that no other of the `disks` reaches. */
export function soleDemandsOf(instance: Instance, layout: PlacedLayout, disks: readonly Disk[]): number[] {
  const [{ demand, written, links }, { hubs, assignment }] = [instance, layout];
  const isShared = links ? sharedByLinks(links, layout, disks) : sharedByDisks(instance, layout, disks);
  const sums = hubs.map(() => new Sum());
  for (let site = 0; site < assignment.length; site++) {
    const hub = assignment[site] - 1;
    if (hub >= 0 && !isShared(site, hub)) sums[hub].add(demand, written?.demand, site);
  }
  return sums.map((sum) => sum.total().toNumber());
}

/** Whether another hub than its own reaches a site. */
type SharingTest = (site: number, hub: number) => boolean;

function sharedByLinks(links: Links, { hubs }: PlacedLayout, disks: readonly Disk[]): SharingTest {
  const walk = walkerOver(links, disks.map(({ hub }) => hubs[hub]));
  return (site, hub) => walk(site, (other, length) => disks[other].hub !== hub && length <= disks[other].reach);
}

function sharedByDisks(instance: Instance, { hubs }: PlacedLayout, disks: readonly Disk[]): SharingTest {
  const { x, y } = instance;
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

  return (site, hub) => {
    const others = rivals[hub];
    if (!others) return true;
    const spot = ranges.spotOf(x[site], y[site]);
    let at = 0;
    while (at < others.length && chordBetween(spot, spots[others[at]]) > chords[others[at]] + blur) at++;
    return at < others.length;
  };
}
