import type { Certificate } from "../../model/certificate.ts";
import type { Instance } from "../../model/instance.ts";
import { distance, type Ground, type Vector } from "./ground.ts";

/** Prizes count for this much more and costs for this much less, which outweighs all rounding in sums and products. */
export const MARGIN = 4e-9;
/** A load below this counts as none, so that no quotient overflows. */
const LEAST_LOAD = 1e-150;

/** One of the certificate's items, as the instance has it. */
export interface Item {
  readonly place: Vector;
  /** For a cell, the distance from its middle to its farthest site. */
  readonly span: number;
  /** Demand times √B, so that a hub pays its load squared. */
  readonly load: number;
  readonly isCell: boolean;
}

/** What a hub collects at once: an item, or whole sites that the case puts together. */
export interface Bundle {
  readonly places: readonly Vector[];
  readonly span: number;
  readonly load: number;
  readonly isCell: boolean;
  readonly prize: number;
  /** The bundles that the case keeps from its hub. */
  readonly rivals: Bundle[];
}

/** Two items, by their position among the certificate's. */
export type Pair = readonly [number, number];

export function itemsOf(instance: Instance, ground: Ground, { sensors, cells, witnesses }: Certificate): Item[] {
  const locate = (site: number, place?: Vector): Vector =>
    ground.locate(instance.x[site - 1], instance.y[site - 1], place);
  function loadOf(members: readonly number[]): number {
    const demand = members.reduce((sum, site) => sum + instance.demand[site - 1], 0);
    const load = (1 - MARGIN) * Math.sqrt(instance.loadCost) * demand;
    return load < LEAST_LOAD ? 0 : load;
  }
  const scratch = new Float64Array(3);
  return [
    ...sensors.map((site) => ({ place: locate(site), span: 0, load: loadOf([site]), isCell: false })),
    ...cells.map(({ x, y, sensors }) => {
      const place = ground.locate(x, y);
      const span = sensors.reduce((most, site) => Math.max(most, distance(place, locate(site, scratch))), 0);
      // A middle far from the sites is measured less finely than `blur` allows for.
      return { place, span: span * (1 + MARGIN), load: loadOf(sensors), isCell: true };
    }),
    ...witnesses.map((site) => ({ place: locate(site), span: 0, load: 0, isCell: false })),
  ];
}

/** The bundles that have a prize. */
export function bundlesOf(
  items: readonly Item[],
  prizes: readonly number[],
  together: readonly Pair[],
  apart: readonly Pair[],
): Bundle[] {
  const groupOf = items.map((_, item) => [item]);
  for (const [p, q] of together) {
    if (groupOf[p] === groupOf[q]) continue;
    const joined = [...groupOf[p], ...groupOf[q]];
    for (const item of joined) groupOf[item] = joined;
  }
  const bundles = new Map<number[], Bundle>();
  for (const group of new Set(groupOf)) {
    const prize = (1 + MARGIN) * group.reduce((sum, item) => sum + prizes[item], 0);
    const load = group.reduce((sum, item) => sum + items[item].load, 0);
    const { span, isCell } = items[group[0]];
    const places = group.map((item) => items[item].place);
    if (prize > 0) bundles.set(group, { places, span, load, isCell, prize, rivals: [] });
  }
  for (const pair of apart) {
    const [one, other] = pair.map((item) => bundles.get(groupOf[item]));
    if (!one || !other) continue;
    one.rivals.push(other);
    other.rivals.push(one);
  }
  return [...bundles.values()];
}
