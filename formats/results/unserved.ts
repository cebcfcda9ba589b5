import { directionOf, groundDistance } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";

/** A site without a hub, and the one that is nearest to it, by their indices. */
export interface Unserved {
  readonly site: number;
  readonly nearest: number;
  readonly distance: number;
}

/** The `most` sites with the most demand, among those that are not served. */
export function heaviestUnserved({ x, y, demand, origin }: Instance, layout: Layout, most: number): Unserved[] {
  const { hubs, assignment } = layout;
  const sites = new Int32Array(assignment.length).map((_, site) => site).filter((site) => assignment[site] === 0);
  const spots = hubs.map((hub) => origin ? directionOf(hub.x, hub.y) : { x: hub.x, y: hub.y, z: 0 });
  return Array.from(sites.sort((p, q) => demand[q] - demand[p] || p - q).subarray(0, most), (site) => {
    const own = origin ? directionOf(x[site], y[site]) : { x: x[site], y: y[site], z: 0 };
    let nearest = 0;
    let least2 = Infinity;
    for (let hub = 0; hub < spots.length; hub++) {
      const chord2 = (spots[hub].x - own.x) ** 2 + (spots[hub].y - own.y) ** 2 + (spots[hub].z - own.z) ** 2;
      if (chord2 >= least2) continue;
      nearest = hub;
      least2 = chord2;
    }
    return { site, nearest, distance: origin ? groundDistance(own, spots[nearest]) : Math.sqrt(least2) };
  });
}
