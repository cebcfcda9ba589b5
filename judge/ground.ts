/** A layout on the ground: where its hubs may stand, and each link over terrain, measured in full. */

import type { PlacedLayout } from "../model/candidates.ts";
import { areaHolding } from "../model/closed.ts";
import { existingAmong } from "../model/existing.ts";
import type { Instance } from "../model/instance.ts";
import { distanceBetween } from "../model/layout.ts";
import { walkerOver } from "../model/reach.ts";
import { groundAt, LINK_ROUNDING, mastOf, Path, type Terrain } from "../model/terrain.ts";
import { figure, quote } from "../model/wording.ts";
import { describeSite } from "./links.ts";

/** What the terrain adds to the judge's findings. */
export interface OnTerrain {
  readonly grounds: readonly number[];
  readonly margins: Float64Array;
  /** The same instance and layout, with the links from every hub, for what one hub can do in place of another. */
  readonly instance: Instance;
  readonly layout: PlacedLayout;
}

/** Which new hub stands in a closed area, or nothing if none does. */
export function trespasserIn(instance: Instance, { hubs }: PlacedLayout): string | undefined {
  if (!instance.closed) return undefined;
  const existing = existingAmong(instance, hubs);
  for (const [index, hub] of hubs.entries()) {
    const area = !existing[index] && areaHolding(instance.closed, hub);
    if (area) return `Hub ${index + 1} stands in a closed area${area.name ? ` of ${quote(area.name)}` : ""}`;
  }
}

/** Or else the rule that the layout breaks. */
export function measuredOn(terrain: Terrain, instance: Instance, layout: PlacedLayout): OnTerrain | string {
  const [{ relief, radio }, { hubs, assignment, places }] = [terrain, layout];
  const cells = hubs.map((hub) => relief.cellAt(hub));
  const grounds = cells.map((cell) => groundAt(relief, cell));
  const stray = grounds.findIndex(Number.isNaN);
  if (stray >= 0) return `Hub ${stray + 1} stands off the terrain about the sites, or in a void of it`;

  const path = new Path(relief);
  function marginOf(site: number, hub: number): number {
    const point = { x: instance.x[site], y: instance.y[site] };
    const [from, to] = [cells[hub], relief.cellAt(point)];
    const kilometres = relief.kilometres * distanceBetween(instance, point, hubs[hub]);
    return path.trace(from.column, from.row, to.column - from.column, to.row - from.row, kilometres)
      .marginFor(
        mastOf(places[hub]?.height, terrain.hubHeight),
        mastOf(instance.heights?.[site], terrain.siteHeight),
        radio,
      );
  }
  const margins = Float64Array.from(assignment, (number, site) => number === 0 ? NaN : marginOf(site, number - 1));
  const site = margins.findIndex((margin, site) => assignment[site] > 0 && !(margin >= -LINK_ROUNDING));
  if (site >= 0) {
    return `${describeSite(instance, site)}: it has no link to its hub ${assignment[site]}, as ${
      causeOf(terrain, margins[site])
    }`;
  }

  const links = terrain.linksTo(hubs.map((hub, index) => places[index] ?? hub));
  const keyed = hubs.map((hub, index) => ({ ...hub, key: links.keys[index] }));
  // A backup counts for a rule, so its link is not taken on trust either.
  const walk = walkerOver(links, keyed);
  for (let site = 0; (instance.redundancy ?? 1) > 1 && site < assignment.length; site++) {
    if (walk(site, (hub) => !(marginOf(site, hub) >= -LINK_ROUNDING))) throw new Error("The survey has a false link");
  }
  return {
    grounds,
    margins,
    instance: { ...instance, links },
    layout: { ...layout, hubs: keyed, places: keyed.map((hub, index) => places[index] ?? hub) },
  };
}

function causeOf({ radio }: Terrain, margin: number): string {
  if (Number.isNaN(margin)) return "the way there crosses a void of the terrain";
  return radio
    ? `the path loss is ${figure(-margin, 3)} dB over the budget`
    : `the ground rises ${figure(-margin, 3)} m above the line of sight`;
}
