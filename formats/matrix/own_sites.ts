import { Projection } from "../../model/globe.ts";
import { placeOf } from "../results/positions.ts";
import type { Sites } from "../table/options.ts";

/** The sites that a matrix has given as a table in JSON, in which each key stays as it is. */
export function writeOwnSites({ names, demand, countsSites, x, y, origin }: Sites): string {
  const map = origin && new Projection(origin);
  const records = names!.map((name, site) =>
    JSON.stringify({
      name,
      ...map && placeOf(map, { x: x[site], y: y[site], existing: true }),
      demand: countsSites ? undefined : demand[site],
    })
  );
  return `[\n${records.join(",\n")}\n]\n`;
}
