/** Small questions on a table of lengths, and their best figures by trying every plan. */

import * as fc from "fast-check";
import type { Instance } from "../../../model/instance.ts";
import { REACH_GOALS } from "../../helpers.ts";

/** Each site's length to each existing hub and then to each candidate. A pair without one has no link. */
export type Lengths = readonly (readonly (number | undefined)[])[];

export interface Case {
  readonly instance: Instance;
  readonly lengths: Lengths;
}

/** The instance on a table of lengths. Its keys run backwards, so that their order is not that of the lists. */
export function onLengths(instance: Instance, lengths: Lengths): Instance {
  const count = lengths[0].length;
  const keyed = (places: Instance["candidates"] = [], first: number) =>
    places.map((place, at) => ({ ...place, key: `p${first + at}` }));
  const rows = lengths.map((row) =>
    row.toReversed().flatMap((length, key) => length === undefined ? [] : { key, length })
  );
  let end = 0;
  return {
    ...instance,
    existing: keyed(instance.existing, 0),
    candidates: keyed(instance.candidates, instance.existing?.length ?? 0),
    links: {
      keys: Array.from({ length: count }, (_, key) => `p${count - 1 - key}`),
      starts: Int32Array.of(0, ...rows.map((row) => end += row.length)),
      places: Int32Array.from(rows.flat(), ({ key }) => key),
      lengths: Float64Array.from(rows.flat(), ({ length }) => length),
    },
  };
}

export function straightLines({ x, y, existing = [], candidates = [] }: Instance): Lengths {
  return Array.from(
    x,
    (_, site) => [...existing, ...candidates].map((to) => Math.hypot(to.x - x[site], to.y - y[site])),
  );
}

const rarely = <Value>(...values: Value[]) => fc.oneof(fc.constant(undefined), fc.constantFrom(undefined, ...values));
const GOALS = fc.oneof(
  fc.constantFrom({ goal: "leastCost" }, { goal: "fewestHubs" }),
  fc.constant({ goal: "leastDistance" }),
  fc.constantFrom(...REACH_GOALS),
);
const PLACE = fc.record({ fixedCost: rarely(0, 1, 7), maxRadius: rarely(3, 6), maxLoad: rarely(4, 9) });
const TERMS = fc.record({
  maxHubs: fc.integer({ min: 1, max: 5 }),
  fixedCost: fc.constantFrom(0, 1, 30),
  radiusCost: fc.constantFrom(0, 1),
  loadCost: fc.constantFrom(0, 0, 0.25),
  maxRadius: rarely(0, 4, 7),
  maxLoad: rarely(5, 8, 12),
  redundancy: rarely(1, 2),
  budget: rarely(0, 8, 31),
});

/** Lengths are drawn one by one, so they are neither symmetric nor those of any map. Quarters add up exactly. */
export function cases(goals: fc.Arbitrary<object> = GOALS): fc.Arbitrary<Case> {
  const sizes = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }), fc.constantFrom(0, 0, 1, 2));
  const length = fc.oneof(fc.nat(9), fc.nat(9), fc.constantFrom(0.25, 2.5, 1000, undefined, undefined));
  const exactly = <Value>(item: fc.Arbitrary<Value>, size: number) =>
    fc.array(item, { minLength: size, maxLength: size });
  return sizes.chain(([sites, places, existing]) =>
    fc.tuple(
      exactly(exactly(length, places), sites),
      exactly(fc.nat(5), sites),
      exactly(PLACE, places),
      fc.boolean(),
      TERMS,
      goals,
    )
      .map(([lengths, demand, drawn, hasOwnTerms, terms, goal]) => {
        const own = drawn.map((place) => ({ x: 0, y: 0, ...hasOwnTerms && place }));
        const standing = Math.min(existing, places - 1);
        const zeros = demand.map(() => 0);
        const instance = {
          ...terms,
          ...goal,
          ...(goal as Instance).goal !== "mostDemand" && { budget: undefined },
          ...terms.maxRadius === undefined && { redundancy: undefined },
          x: zeros,
          y: zeros,
          isUnplaced: true,
          demand,
          maxHubs: Math.max(terms.maxHubs, standing),
          existing: own.slice(0, standing).map(({ fixedCost: _, ...hub }) => hub),
          candidates: own.slice(standing),
        };
        return { instance: onLengths(instance, lengths), lengths };
      })
  );
}

/** The goal's best figure, or nothing if no plan keeps the limits. */
export function bestFigureOf({ instance, lengths }: Case): number | undefined {
  const { demand, existing = [], candidates = [], redundancy = 1, budget = Infinity, serve, goal } = instance;
  const places = [...existing, ...candidates].map((place, at) => ({
    at,
    price: at < existing.length ? 0 : candidates[at - existing.length].fixedCost ?? instance.fixedCost,
    range: place.maxRadius ?? instance.maxRadius ?? Infinity,
    capacity: place.maxLoad ?? instance.maxLoad ?? Infinity,
  }));
  const sum = (values: readonly number[]) => values.reduce((p, q) => p + q, 0);
  const total = sum(Array.from(demand));
  const weights = Array.from(demand, (value) => total > 0 ? value : 1);
  let best: number | undefined;
  for (let set = 0; set < 1 << candidates.length; set++) {
    const open = places.filter(({ at }) => at < existing.length || set >> (at - existing.length) & 1);
    const spent = sum(open.map(({ price }) => price));
    if (open.length > instance.maxHubs || spent > budget) continue;
    const reaching = lengths.map((row) => open.filter(({ at, range }) => row[at] !== undefined && row[at] <= range));
    const mayLeave = serve !== undefined || goal === "mostDemand";
    const plans = reaching.reduce((plans: (typeof open[number] | undefined)[][], hubs) => {
      const choices = [...hubs.length >= redundancy ? hubs : [], ...mayLeave ? [undefined] : []];
      return plans.flatMap((plan) => choices.map((hub) => [...plan, hub]));
    }, [[]]);
    for (const plan of plans) {
      const ways = plan.map((hub, site) => hub ? lengths[site][hub.at]! : 0);
      const loads = open.map((hub) => sum(plan.map((own, site) => own === hub ? demand[site] : 0)));
      if (open.some(({ capacity }, hub) => loads[hub] > capacity) || 100 * sum(loads) < (serve ?? 0) * total) continue;
      const radii = open.map((hub) => Math.max(0, ...ways.filter((_, site) => plan[site] === hub)));
      const backups = plan.map((hub, site) =>
        hub ? reaching[site].map(({ at }) => lengths[site][at]!).sort((p, q) => p - q)[redundancy - 1] : 0
      );
      const figure = {
        leastCost: spent +
          sum(open.map((_, hub) => instance.radiusCost * radii[hub] ** 2 + instance.loadCost * loads[hub] ** 2)),
        fewestHubs: Math.max(1, open.length),
        mostDemand: sum(loads),
        leastRange: Math.max(...ways, ...backups),
        leastDistance: sum(ways.map((way, site) => way * weights[site])) / sum(weights),
      }[goal!];
      best = (goal === "mostDemand" ? Math.max : Math.min)(best ?? figure, figure);
    }
  }
  return best;
}
