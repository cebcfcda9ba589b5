/** What the page needs to show a file's sites. */

import { positions } from "../../formats/results/positions.ts";
import type { Preview, Sites } from "../../formats/table/options.ts";
import type { Instance } from "../../model/instance.ts";
import { traitsOf } from "../../model/reach.ts";
import { unitOf } from "../../model/units.ts";
import type { ReadSites } from "../../planner/sites.ts";
import { shadingFor } from "../../planner/siting/hills.ts";
import { placeSites } from "../map/plane.ts";
import type { Ground, ListName, ListPositions, Scene } from "./messages.ts";

const PREVIEW_ROWS = 8;

export function sceneOf(id: number, { sites, terms }: ReadSites): Scene {
  const { names, countsSites, isUnplaced } = sites;
  const demand = Float64Array.from(sites.demand);
  const named = Int32Array.from(names?.keys() ?? []).filter((site) => names?.[site] !== "")
    .sort((p, q) => demand[q] - demand[p] || p - q);
  const totalDemand = demand.reduce((sum, value) => sum + value, 0);
  const known = { countsSites, isUnplaced, names: joined(names), named, unit: unitOf(sites), terms };
  return { id, ...placeSites(sites), demand, totalDemand, ...known };
}

/** What the page shows of one list of an instance. */
export function positionsOf(instance: Instance, name: ListName): ListPositions {
  const { existing = [], candidates = [], links, isUnplaced } = instance;
  const [own, others] = name === "existing" ? [existing, candidates] : [candidates, existing];
  return {
    x: Float64Array.from(own, ({ x }) => x),
    y: Float64Array.from(own, ({ y }) => y),
    isDivided: !links && others.length > 0,
    isUnplaced,
    links: links && { count: links.places.length, unit: links.unit, ...traitsOf(links) },
  };
}

export function groundOf(instance: Instance): Ground {
  if (!instance.terrain) return {};
  const { width, heights } = instance.terrain.relief;
  let [least, most] = [Infinity, -Infinity];
  // The outermost cells are not the user's.
  for (let row = width; row < heights.length - width; row += width) {
    for (let cell = row + 1; cell < row + width - 1; cell++) {
      if (heights[cell] < least) least = heights[cell];
      if (heights[cell] > most) most = heights[cell];
    }
  }
  return { shading: shadingFor(instance, []), heights: [least, most] };
}

function joined(names?: readonly string[]): Scene["names"] {
  let end = 0;
  return names && { text: names.join(""), ends: Int32Array.from(names, ({ length }) => end += length) };
}

/** The preview cut short and as text. For a file without columns, it is made from the `sites`. */
export function shownPreview(preview: Partial<Preview>, sites?: Sites): Partial<Preview> {
  if (!preview.rows && sites) return firstSites(sites);
  const rows = preview.rows?.slice(0, PREVIEW_ROWS).map(({ cells, number }) => ({ cells: cells.map(String), number }));
  return { ...preview, rows, roles: rows && (preview.roles ?? {}) };
}

function firstSites({ x, y, demand, origin }: Sites): Partial<Preview> {
  const { labels, cellsOf } = positions({ origin });
  const rows = Array.from({ length: Math.min(PREVIEW_ROWS, x.length) }, (_, site) => {
    const position = cellsOf({ x: x[site], y: y[site] }).map((value) => origin ? value.toFixed(5) : value);
    return { cells: [...position, demand[site]], number: site + 1 };
  });
  return { labels: [...labels, "demand"], rows };
}
