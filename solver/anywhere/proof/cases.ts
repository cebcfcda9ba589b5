import { Draft } from "../columns/draft.ts";
import { Offers } from "../columns/offers.ts";
import { type Column, fullCost, holds, membersOf, NO_HOME, Pool } from "../columns/pool.ts";
import { copyOf, type Pair, type Programme, type Restrictions } from "../columns/programme.ts";

/** A pair's use, or a count of hubs, that is this near to a whole number is taken for one. */
const WHOLE = 0.01;
const WHOLE_COUNT = 0.05;
/** Added to each prize, in hubs' costs, so that items without one can still be branched on. */
const SMALL_PRIZE = 1e-6;

/** A question that divides layouts in two: are there at most so many new hubs, or do two items share one? */
export type Dichotomy = { readonly hubs: number } | { readonly pair: Pair };

/** The question on which the columns in use are most undecided, if there is one. */
export function openQuestion(programme: Programme): Dichotomy | undefined {
  const { leastHubs, mostHubs } = programme.case;
  const hubs = programme.pool.columns.reduce((sum, { use, home }) => home === NO_HOME ? sum + use : sum, 0);
  const isUndecided = Math.abs(hubs - Math.round(hubs)) > WHOLE_COUNT && hubs > leastHubs && hubs < mostHubs;
  if (isUndecided) return { hubs: Math.floor(hubs) };
  const pair = undecidedPair(programme);
  return pair && { pair };
}

/** Two items that some columns join and others part (Ryan and Foster). Those with high prizes matter most. */
function undecidedPair({ items: { count }, pool, prizes, unit }: Programme): Pair | undefined {
  // The use of the columns that hold both p and q, for q ≤ p, is at p·count + q.
  const shared = new Float64Array(count * count);
  for (const column of pool.columns) {
    const members = column.use > 0 ? membersOf(column) : [];
    for (const p of members) for (const q of members) if (q <= p) shared[p * count + q] += column.use;
  }
  let best: Pair | undefined;
  let bestWeight = 0;
  for (let p = 0; p < count; p++) {
    for (let q = 0; q < p; q++) {
      const joined = shared[p * count + q];
      const parted = shared[p * count + p] + shared[q * count + q] - 2 * joined;
      if (joined < WHOLE || joined > 1 - WHOLE || parted < WHOLE) continue;
      const weight = joined * (1 - joined) * (prizes[p] + SMALL_PRIZE * unit) * (prizes[q] + SMALL_PRIZE * unit);
      if (weight <= bestWeight) continue;
      best = [p, q];
      bestWeight = weight;
    }
  }
  return best;
}

/** The programmes for the answers yes and no. */
export function answers(programme: Programme, question: Dichotomy): [Programme, Programme] {
  const { together, apart } = programme.case;
  if ("hubs" in question) {
    return [
      restricted(programme, { mostHubs: question.hubs }, () => true),
      restricted(programme, { leastHubs: question.hubs + 1 }, () => true),
    ];
  }
  const [p, q] = question.pair;
  return [
    restricted(programme, { together: [...together, [p, q]] }, (column) => holds(column, p) === holds(column, q)),
    restricted(programme, { apart: [...apart, [p, q]] }, (column) => !holds(column, p) || !holds(column, q)),
  ];
}

function restricted(parent: Programme, change: Partial<Restrictions>, allows: (column: Column) => boolean): Programme {
  const { items, budget } = parent;
  const programme = { ...parent, ...copyOf(parent), case: { ...parent.case, ...change }, pool: new Pool() };
  for (const column of parent.pool.columns) if (allows(column)) programme.pool.add({ ...column });
  // With a column for each offer alone, no item is left without one.
  const offers = new Offers(items, programme.case, programme);
  const draft = new Draft(items, budget);
  for (const offer of offers.ranked) {
    draft.clear();
    draft.take(offers, offer, 1);
    draft.fit();
    if (draft.keepsLimits) programme.pool.add(draft.toColumn());
  }
  return programme;
}

/** The cost of the columns that are used by more than half, if they make a layout, or else Infinity. */
export function roundedCost({ pool, items, fixedCost, case: { mostHubs } }: Programme): number {
  const hubs = pool.columns.filter(({ use }) => use > 0.5);
  const homes = new Set(hubs.map(({ home }) => home).filter((home) => home !== NO_HOME));
  const opened = hubs.filter(({ home }) => home === NO_HOME).length;
  const isLayout = opened <= mostHubs && opened + homes.size === hubs.length &&
    new Set(hubs.flatMap(membersOf)).size === items.count;
  return isLayout ? hubs.reduce((sum, column) => sum + fullCost(column, fixedCost), 0) : Infinity;
}
