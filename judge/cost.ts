import type { Instance } from "../model/instance.ts";
import { distancesOf } from "../model/layout.ts";
import { type Exact, exact, exactSum, Sum, textAt } from "./decimal.ts";

/**
 * Bounds a distance's error in doubles, relative to the size of its coordinates: rounding the four
 * inputs, two differences, two squares, a sum and a root add up to under half of this.
 */
const RELATIVE_ERROR = 2 ** -50;
/** Bounds what squaring loses to underflow. */
const ABSOLUTE_ERROR = 1e-150;

export interface Position {
  readonly x: Exact;
  readonly y: Exact;
  readonly key?: string;
  readonly isExisting?: boolean;
  /** Its own price, and whether that is due even if it serves no site. */
  readonly fixedCost?: number;
  readonly isPaid?: boolean;
}

/** What one hub costs, and why. */
export interface Bill {
  readonly sensors: number;
  readonly radius2: Exact;
  readonly load: Exact;
  readonly parts: { readonly fixed: Exact; readonly radius: Exact; readonly load: Exact };
  readonly cost: Exact;
}

/** Each hub's bill. `assignment` numbers the hubs from 1, and has 0 for a site without one. */
export function bill(instance: Instance, hubs: readonly Position[], assignment: ArrayLike<number>): Bill[] {
  const { demand, written } = instance;
  const loads = hubs.map(() => new Sum());
  const sites = new Int32Array(hubs.length);
  for (let site = 0; site < demand.length; site++) {
    if (assignment[site] === 0) continue;
    loads[assignment[site] - 1].add(demand, written?.demand, site);
    sites[assignment[site] - 1]++;
  }
  const [fixedCost, radiusCost, loadCost] = (["fixedCost", "radiusCost", "loadCost"] as const)
    .map((term) => exact(written?.[term] ?? instance[term]));
  return (instance.origin || instance.links || instance.terrain ? squaredLengths : squaredRadii)(
    instance,
    hubs,
    assignment,
  ).map(
    (radius2, hub) => {
      const load = loads[hub].total();
      const { isExisting, isPaid, fixedCost: own } = hubs[hub];
      const parts = {
        fixed: isExisting || !(isPaid || sites[hub] > 0) ? exact(0) : own === undefined ? fixedCost : exact(own),
        radius: radiusCost.times(radius2),
        load: loadCost.times(load).times(load),
      };
      return { sensors: sites[hub], radius2, load, parts, cost: exactSum(Object.values(parts)) };
    },
  );
}

/**
 * On the Earth the coordinates are already rounded, so doubles say all that is known of a distance. A link's is one.
 */
function squaredLengths(instance: Instance, hubs: readonly Position[], assignment: ArrayLike<number>): Exact[] {
  const points = hubs.map(({ x, y, key }) => ({ x: x.toNumber(), y: y.toNumber(), key }));
  const radii = hubs.map(() => 0);
  distancesOf(instance, { hubs: points, assignment }).forEach((distance, site) => {
    const hub = assignment[site] - 1;
    if (hub >= 0) radii[hub] = Math.max(radii[hub], distance);
  });
  return radii.map((radius) => exact(radius).times(radius));
}

/** Doubles find the few sites that can be a hub's farthest, and decimals decide among them. */
function squaredRadii({ x, y, written }: Instance, hubs: readonly Position[], assignment: ArrayLike<number>): Exact[] {
  const hubX = Float64Array.from(hubs, (hub) => hub.x.toNumber());
  const hubY = Float64Array.from(hubs, (hub) => hub.y.toNumber());
  const atLeast = new Float64Array(hubs.length);
  const atMost = new Float64Array(x.length);
  for (let site = 0; site < x.length; site++) {
    const hub = assignment[site] - 1;
    if (hub < 0) continue;
    const distance = Math.sqrt((x[site] - hubX[hub]) ** 2 + (y[site] - hubY[hub]) ** 2);
    const size = Math.abs(x[site]) + Math.abs(y[site]) + Math.abs(hubX[hub]) + Math.abs(hubY[hub]);
    const error = 2 * RELATIVE_ERROR * size + ABSOLUTE_ERROR;
    atMost[site] = distance + error;
    atLeast[hub] = Math.max(atLeast[hub], distance - error);
  }

  const radii2 = hubs.map(() => exact(0));
  const seen = new Set<string>();
  for (let site = 0; site < x.length; site++) {
    const hub = assignment[site] - 1;
    if (hub < 0 || atMost[site] < atLeast[hub]) continue;
    // Sites stacked on one spot are all equally far, and need deciding only once.
    const textX = textAt(x, written?.x, site);
    const textY = textAt(y, written?.y, site);
    const spot = `${hub} ${textX} ${textY}`;
    if (seen.has(spot)) continue;
    seen.add(spot);
    const dx = hubs[hub].x.minus(textX);
    const dy = hubs[hub].y.minus(textY);
    const distance2 = dx.times(dx).plus(dy.times(dy));
    if (distance2.greaterThan(radii2[hub])) radii2[hub] = distance2;
  }
  return radii2;
}
