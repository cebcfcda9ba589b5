/** A layout on links, where no position counts. */

import type { PlacedLayout } from "../model/candidates.ts";
import type { Instance } from "../model/instance.ts";
import { distancesOf } from "../model/layout.ts";
import { type Links, walkerOver } from "../model/reach.ts";
import { quote } from "../model/wording.ts";

/** "Site 4", with its name if it has one. */
export function describeSite({ names }: Instance, site: number): string {
  return `Site ${site + 1}${names?.[site] ? ` (${quote(names[site])})` : ""}`;
}

/** Which site has no link to its hub, or nothing if each has. */
export function missingLink(instance: Instance, layout: PlacedLayout): string | undefined {
  const site = instance.links ? distancesOf(instance, layout).indexOf(Infinity) : -1;
  if (site < 0) return undefined;
  const number = layout.assignment[site];
  return `${describeSite(instance, site)}: it has no link to its hub ${number} (${
    quote(layout.hubs[number - 1].key!)
  })`;
}

/** Returns the function that lists a site's lengths to the hubs that have it in range. */
export function lengthsInRange(
  { maxRadius = Infinity }: Instance,
  links: Links,
  { hubs, places }: PlacedLayout,
): (site: number) => number[] {
  const walk = walkerOver(links, hubs);
  return (site) => {
    const lengths: number[] = [];
    walk(site, (hub, length) => void (length <= (places[hub]!.maxRadius ?? maxRadius) && lengths.push(length)));
    return lengths;
  };
}
