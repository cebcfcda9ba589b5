import type { Random } from "../../../run/random.ts";
import type { Programme } from "../../columns/programme.ts";
import type { Hub, Partition } from "../../partition/partition.ts";

/** The hubs in a quarter, give or take half. More can change more, and take longer. */
const USUAL_HUBS = 20;
/** A quarter lies around up to this many places, so that a hub can move from one to another. */
const MOST_CENTRES = 2;

/** The hubs around a few that cost much more than their sites' prizes: there the programme knows a better way. */
export function wastefulQuarter(layout: Partition, programme: Programme, random: Random): Hub[] {
  const { items, prizes, price, tolls, fixedCost } = programme;
  const waste = layout.hubs.map((hub) =>
    hub.size === 0 ? 0 : layout.costOf(hub) + (hub.isExisting ? tolls[hub.index] : price - fixedCost)
  );
  items.sites.forEach(([site], item) => waste[layout.hubOf[site]] -= prizes[item]);
  const weights = waste.map((value) => Math.max(0, value));
  const centres = Array.from(
    { length: 1 + random.below(MOST_CENTRES) },
    () => layout.hubs[random.weighted(weights)].circle,
  );
  const gapOf = ({ circle }: Hub): number =>
    Math.sqrt(Math.min(...centres.map(({ x, y }) => circle.distance2(x, y)))) - Math.sqrt(circle.radius2);
  return layout.hubs.filter(({ isUsed }) => isUsed)
    .map((hub) => ({ hub, gap: gapOf(hub) }))
    .sort((p, q) => p.gap - q.gap)
    .slice(0, Math.ceil(USUAL_HUBS * random.between(0.5, 1.5)))
    .map(({ hub }) => hub);
}
