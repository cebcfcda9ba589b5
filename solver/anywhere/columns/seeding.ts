import type { Problem } from "../../problem/problem.ts";
import type { Partition } from "../partition/partition.ts";
import { cellsOf } from "./cells.ts";
import { curveOrder } from "./curve.ts";
import { Draft } from "./draft.ts";
import { constraintsOf, type Items, itemsOf, siteItem } from "./items.ts";
import { Offers } from "./offers.ts";
import { NO_HOME, Pool } from "./pool.ts";
import type { Programme } from "./programme.ts";

/** Lets a hub's disk hold its sites, whatever the rounding. */
const ROOM = 1 + 1e-9;
/** More cells are smaller, and so give away less of the range. */
const CELLS_PER_HUB = 500;
const MOST_CELLS = 15_000;

/** Every site as an item of its own. */
export function wholeItems(problem: Problem): Items {
  return itemsOf(constraintsOf(problem), Array.from(curveOrder(problem), (site) => siteItem(problem, site)));
}

/**
 * Items for many sites of which some may be missed: the heavy ones, and cells. A witness would be of no use, as
 * missing it takes next to no demand.
 */
export function pooledItems({ problem, used, budget }: Partition): Items {
  const count = Math.min(MOST_CELLS, CELLS_PER_HUB * used);
  const order = curveOrder(problem);
  const isHeavy = (site: number): boolean => problem.demand[site] * count > 1;
  const whole = Array.from(order.filter(isHeavy), (site) => siteItem(problem, site));
  return itemsOf(
    constraintsOf(problem),
    whole,
    cellsOf(problem, order.filter((site) => !isHeavy(site)), count, budget),
  );
}

/** The programme whose first columns are a layout's hubs, and whose first prizes share out their costs. */
export function programmeFrom(layout: Partition, items: Items): Programme {
  const { problem: { fixedCost, loadCost, maxHubs, existing }, hubs, used, budget } = layout;
  // With even loads, one hub more would save about what one hub pays for its load.
  const rent = hubs.reduce((sum, { load }) => sum + loadCost * load * load, 0) / used;
  // Where only new hubs cost anything, a layout may have none.
  const total = Math.max(layout.cost, layout.problem.hasTokenRadii ? fixedCost : 0);
  const programme = {
    items,
    pool: new Pool(),
    case: {
      leastHubs: existing.length > 0 ? 0 : 1,
      mostHubs: maxHubs - existing.length,
      homes: [...existing.keys()],
      together: [],
      apart: [],
    },
    prizes: new Float64Array(items.count),
    price: fixedCost + rent,
    tolls: new Float64Array(existing.length).fill(fixedCost + rent),
    fixedCost,
    unit: total / used,
    total,
    typicalRadius: hubs.reduce((sum, { circle }) => sum + Math.sqrt(circle.radius2), 0) / used,
    budget,
  };
  const isPlace = (item: number): boolean => item < items.firstCell || item >= items.firstWitness;
  const offers = new Offers(items, programme.case, programme);
  const draft = new Draft(items, budget);
  const itemsOfHub = hubs.map((): number[] => []);
  items.sites.forEach((sites, item) => itemsOfHub[layout.hubOf[sites[0]]]?.push(item));
  for (const [hub, members] of itemsOfHub.entries()) {
    if (members.length === 0) continue;
    const { circle, isExisting } = hubs[hub];
    draft.home = isExisting ? hub : NO_HOME;
    draft.clear();
    for (const item of members) draft.take(offers, item, 1);
    draft.moveTo(circle.x, circle.y);
    // The hub's own disk also holds the sites that become witnesses later.
    if (items.firstCell < items.count) draft.radius = Math.sqrt(circle.radius2) * ROOM;
    else draft.fit();
    programme.pool.add({ ...draft.toColumn(1), pinned: true });
    // Demand earns what it costs at the margin, and the places share the rest.
    const rest = programme.price + circle.radius2 - draft.load ** 2;
    const places = members.filter(isPlace).length;
    for (const item of members) {
      const share = places === 0 ? 1 / members.length : +isPlace(item) / places;
      programme.prizes[item] = Math.max(0, share * rest + 2 * draft.load * items.demand[item]);
    }
  }
  if (items.missable !== undefined) priceByDemand(programme, layout);
  return programme;
}

/**
 * Where demand may be missed, a hub's cost is shared out by demand, and no demand earns more than the lightest hub's.
 */
function priceByDemand({ items: { share, sites }, prizes, price }: Programme, { hubs, hubOf }: Partition): void {
  const lightest = hubs.reduce((least, { load }) => load > 0 ? Math.min(least, load) : least, 1);
  prizes.set(
    share.map((part, item) => price * part / Math.max(lightest, part, hubs[hubOf[sites[item][0]]]?.load ?? 0)),
  );
}
