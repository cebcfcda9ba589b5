/** The ground between a site and a hub, and what it means for their link. */

import type { Instance } from "../../model/instance.ts";
import { distanceBetween } from "../../model/layout.ts";
import { bulgeOf, clearanceAt } from "../../model/radio.ts";
import { LINK_ROUNDING, mastOf, Path } from "../../model/terrain.ts";
import { lengthFigure } from "../../model/units.ts";
import { figure } from "../../model/wording.ts";
import type { Outcome } from "./draft.ts";

export interface LinkProfile {
  readonly hub: number;
  /** In the unit of the sites' map. */
  readonly length: number;
  /** Metres, in even steps from the site to the hub, with the bulge of the Earth, so that the ray is straight. */
  readonly ground: Float64Array;
  /** The heights of the site's antenna and of the hub's. */
  readonly ray: readonly [number, number];
  /** The step at which the ground rises most above the ray, if it does. */
  readonly obstacle?: number;
  readonly isLinked: boolean;
  /** What that comes to, as a sentence. */
  readonly verdict: string;
}

/**
 * To the site's own hub. Without one, it is to the hub in range that comes nearest to a link, or else to the nearest.
 */
export function profileOf(instance: Instance, { hubs, assignment }: Outcome, site: number): LinkProfile {
  const { relief, radio, hubHeight, siteHeight } = instance.terrain!;
  const point = { x: instance.x[site], y: instance.y[site] };
  const [path, from, mast] = [new Path(relief), relief.cellAt(point), mastOf(instance.heights?.[site], siteHeight)];
  function linkTo(hub: number): { hub: number; length: number; range: number; hubMast: number; margin: number } {
    const [to, length] = [relief.cellAt(hubs[hub]), distanceBetween(instance, point, hubs[hub])];
    const [hubMast, range] = [
      mastOf(hubs[hub].height, hubHeight),
      hubs[hub].maxRadius ?? instance.maxRadius ?? Infinity,
    ];
    path.trace(from.column, from.row, to.column - from.column, to.row - from.row, relief.kilometres * length);
    return { hub, length, range, hubMast, margin: path.marginFor(mast, hubMast, radio) };
  }
  const isServed = assignment[site] > 0;
  const links = (isServed ? [assignment[site] - 1] : [...hubs.keys()]).map(linkTo).sort((p, q) => p.length - q.length);
  const [best = links[0]] = links.filter(({ length, range, margin }) => length <= range && !Number.isNaN(margin))
    .sort((p, q) => q.margin - p.margin);

  const { hub, length, range, hubMast, margin } = linkTo(best.hub);
  const { size, along, heights } = path;
  const clearances = along.slice(0, size).map((_, step) => clearanceAt(path, mast, hubMast, step));
  const worst = clearances.reduce((found, own, step) => own < clearances[found] ? step : found, 0);
  const obstacle = clearances[worst] < -LINK_ROUNDING ? worst : undefined;
  const isLinked = isServed || (length <= range && margin >= -LINK_ROUNDING);
  const rise = obstacle === undefined
    ? undefined
    : `${lengthFigure(instance, length * obstacle / (size - 1))} from the site, the ground rises ${
      figure(-clearances[obstacle], 3)
    } m above the ray`;
  function verdict(): string {
    const spare = figure(Math.abs(margin), 3);
    if (length > range && !isServed) return `The nearest hub is beyond its range of ${lengthFigure(instance, range)}.`;
    if (Number.isNaN(margin)) return "The way crosses a void of the terrain.";
    if (!isLinked) {
      return radio ? `The path loss is ${spare} dB over the budget${rise ? `: ${rise}` : ""}.` : `Blocked: ${rise}.`;
    }
    const good = radio ? `The path loss leaves ${spare} dB of the budget` : `The ray clears the ground by ${spare} m`;
    return isServed ? `${good}.` : `${good}, so it is not the terrain that leaves the site out.`;
  }
  return {
    hub,
    length,
    ground: heights.slice(0, size).map((height, step) => height + bulgeOf(along[step], along[size - 1] - along[step])),
    ray: [heights[0] + mast, heights[size - 1] + hubMast],
    obstacle,
    isLinked,
    verdict: verdict(),
  };
}
