/** Small instances at the edges, where a claim is most likely to be false. */

import { Decimal } from "decimal.js";
import * as fc from "fast-check";
import { Projection } from "../../../model/globe.ts";
import type { Instance } from "../../../model/instance.ts";
import { distancesOf } from "../../../model/layout.ts";
import type { Point } from "../../../model/point.ts";
import { REACH_GOALS } from "../../helpers.ts";

const Exact = Decimal.clone({ precision: 1000 });
const often = <Value>(usual: Value, ...rare: Value[]) => fc.oneof(fc.constant(usual), fc.constantFrom(usual, ...rare));
const some = <Value>(item: fc.Arbitrary<Value>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: "max" });
const text = (count: number | string, unit: string, offset = "0") =>
  new Exact(count).times(unit).plus(offset).toString();

/** The terms, with each limit as a count of steps that sites and demands often meet exactly, or miss by a hair. */
const TERMS = fc.record({
  maxHubs: fc.integer({ min: 1, max: 7 }),
  goal: fc.constantFrom("leastCost", "fewestHubs"),
  fixedCost: fc.constantFrom("0", "-0", "1", "30", "1e-9", "1e15", "1e-320"),
  radiusCost: fc.constantFrom("1", "1", "1", "0", "-0", "2.5e-9", "1e15", "1e-320"),
  loadCost: fc.constantFrom("0", "0", "-0", "1.875", "1e-18", "1e15", "1e-320"),
  radius: fc.option(fc.constantFrom(0, 0.5, 1, 1.5, 2, 2.5, 5), { nil: undefined, freq: 3 }),
  load: fc.option(fc.integer({ min: 0, max: 8 }), { nil: undefined, freq: 3 }),
  hair: often("1", "0.9999999999", "0.999999999999999", "1.000000000000001", "0.99999999999999999999"),
  demandUnit: often("1", "0.1", "1000000000", "1e-170", "3e-324", "1e-400"),
});
/** A demand in units, or a speck beside them. */
const DEMAND = fc.oneof(fc.integer({ min: 0, max: 4 }), often<number | string>(1, "-0", "1e-9", "1e-17", "1e-60"));

type Terms = typeof TERMS extends fc.Arbitrary<infer Value> ? Value : never;

function withTerms(
  sites: Pick<Instance, "x" | "y" | "existing" | "origin" | "written">,
  demands: (number | string)[],
  step: string,
  terms: Terms,
): Instance {
  const { maxHubs, goal, fixedCost, radiusCost, loadCost, radius, load, hair, demandUnit } = terms;
  const demand = demands.map((count) => count === "-0" ? count : text(count, demandUnit));
  const numbers = {
    fixedCost,
    radiusCost,
    loadCost,
    ...radius !== undefined && { maxRadius: text(text(radius, step), hair) },
    ...load !== undefined && { maxLoad: text(text(load, demandUnit), hair) },
  };
  return {
    ...sites,
    ...Object.fromEntries(Object.entries(numbers).map(([term, text]) => [term, Number(text)])),
    demand: demand.map(Number),
    maxHubs: Math.max(maxHubs, sites.existing!.length),
    goal,
    written: { ...sites.written, ...numbers, demand },
  } as unknown as Instance;
}

/** Up to three hubs, often on one spot. */
function existingAt<Place>(place: fc.Arbitrary<Place>) {
  return fc.oneof(fc.constant([]), some(place, 0, 3), place.map((one) => [one, one]));
}

/** Sites on a grid of any scale, of which some lie far out. */
export function onPlane(): fc.Arbitrary<Instance> {
  const step = often("1", "0.1", "0.617283945061729", "1e-7", "1e-40", "1e-163", "3e-324", "1e-400");
  const far = fc.constantFrom("100", "5000000.1", "999999990", "-999999990");
  const place = fc.tuple(fc.nat(4), often(0, 1, 2, 3, 4), often(false, true));
  return fc.tuple(some(fc.tuple(place, DEMAND), 1, 6), existingAt(place), step, far, often(false, false, true), TERMS)
    .map(
      ([sites, hubs, step, far, areAllFar, terms]) => {
        const spotOf = (
          [x, y, isFar]: [number, number, boolean],
        ) => [text(x, step, isFar || areAllFar ? far : "0"), text(y, step)];
        const [x, y] = [0, 1].map((axis) => sites.map(([place]) => spotOf(place)[axis]));
        const existing = hubs.map(spotOf).map(([x, y]) => ({ x: Number(x), y: Number(y) }));
        const places = { x: x.map(Number), y: y.map(Number), existing, written: { x, y } };
        return withTerms(places, sites.map(([, demand]) => demand), step, terms);
      },
    );
}

/** Sites at the poles, at antipodes and on the 180th meridian, or a few small steps from there. */
export function onGlobe(): fc.Arbitrary<Instance> {
  const corner = fc.tuple(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -4, max: 4 }));
  const place = fc.tuple(fc.oneof(corner, fc.constantFrom([0, 0], [0, 4], [2, 0])), often(0, 1, 2), often(0, 1, 2));
  const origin = fc.constantFrom({ latitude: 0, longitude: 0 }, { latitude: 90, longitude: 0 }, {
    latitude: 45,
    longitude: 135,
  });
  const degrees = fc.constantFrom(10, 0.01, 1e-7);
  return fc.tuple(some(fc.tuple(place, DEMAND), 1, 6), existingAt(place), origin, degrees, fc.boolean(), TERMS).map(
    ([sites, hubs, origin, degrees, isRangeWide, terms]) => {
      const pointOf = ([[north, east], up, across]: readonly [readonly number[], number, number]) =>
        new Projection(origin).toPlane({
          latitude: 45 * north - (north > 0 ? 1 : -1) * up * degrees,
          longitude: 45 * east + across * degrees,
        });
      const points = sites.map(([place]) => pointOf(place));
      const places = { x: points.map(({ x }) => x), y: points.map(({ y }) => y), origin, existing: hubs.map(pointOf) };
      const step = (isRangeWide ? 45 : degrees) * Math.PI / 180 * 6371.0088;
      return withTerms(places, sites.map(([, demand]) => demand), String(step), terms);
    },
  );
}

/** The same with copies of its sites that have no demand, which change no answer. */
export function padded(instance: Instance, size: number): Instance {
  const { x, y, demand, written } = instance;
  const pad = <Value>(values: ArrayLike<Value>) =>
    Array.from({ length: size }, (_, site) => values[site % values.length]);
  return {
    ...instance,
    x: pad(x),
    y: pad(y),
    demand: Array.from({ length: size }, (_, site) => demand[site] ?? 0),
    written: { ...written, ...written?.x && written.y && { x: pad(written.x), y: pad(written.y) } },
  };
}

/** A factor on one of the instance's own figures, or nothing for the common value. */
const OWN = fc.constantFrom(undefined, undefined, 0, 0.5, 1, 2, 3);

/** Own limits that the sites often meet exactly. */
function ownLimits(instance: Instance, hub: Point, site: number, range?: number, load?: number) {
  const { x, y, demand, maxRadius, maxLoad } = instance;
  const way = distancesOf(instance, { hubs: [hub], assignment: Array.from(x, () => 1) })[site % y.length];
  return {
    ...range !== undefined && { maxRadius: Math.min(1e9, range * (maxRadius ?? way)) },
    ...load !== undefined && { maxLoad: Math.min(1e9, load * (maxLoad ?? demand[site % x.length])) },
  };
}

/** The goals that are drawn here. `links_test.ts` has the least distance. */
export type DrawnGoal = Exclude<Instance["goal"], "leastDistance" | undefined>;

const GOAL = fc.oneof(fc.constantFrom({ goal: "leastCost" }, { goal: "fewestHubs" }), fc.constantFrom(...REACH_GOALS));

/** The same instances with any goal, and an existing hub or more with limits of their own. */
export function withOwnLimits(instances: fc.Arbitrary<Instance>): fc.Arbitrary<Instance> {
  return fc.tuple(instances, GOAL, some(fc.tuple(fc.nat(9), OWN, OWN), 3, 3)).map(([instance, goal, own]) => {
    const hubs = instance.existing?.length ? instance.existing : [{ x: instance.x[0], y: instance.y[0] }];
    const existing = hubs.map((hub, at) => ({ ...hub, ...ownLimits(instance, hub, ...own[at]) }));
    return { ...instance, ...goal, existing } as Instance;
  });
}

/** The same with any goal and up to five candidates, on and between the sites, in every mix of their terms. */
export function withCandidates(instances: fc.Arbitrary<Instance>): fc.Arbitrary<Instance> {
  const place = fc.tuple(fc.nat(9), fc.nat(9), fc.nat(9), OWN, OWN, fc.constantFrom(undefined, 0, 0.1, 0.2, 1, 7));
  const mix = fc.record({
    hasRanges: fc.boolean(),
    hasLoads: often(false, true),
    hasPrices: fc.boolean(),
    redundancy: often(1, 2, 2, 3),
    budget: often<number | undefined>(undefined, 0, 0.3, 1, 8),
  });
  return fc.tuple(instances, GOAL, some(place, 1, 5), mix).map(([instance, goal, places, mix]) => {
    const { x, y, origin, existing = [] } = instance;
    const limitsOf = (hub: Point, [, , site, range, load]: typeof places[number]) =>
      ownLimits(instance, hub, site, mix.hasRanges ? range : undefined, mix.hasLoads ? load : undefined);
    const candidates = places.map((drawn) => {
      const [first, second, , , , price] = drawn;
      const point = { x: x[first % x.length], y: y[(origin ? first : second) % x.length] };
      return { ...point, ...limitsOf(point, drawn), ...mix.hasPrices && price !== undefined && { fixedCost: price } };
    });
    const hasRange = [instance, ...candidates].some(({ maxRadius }) => maxRadius !== undefined);
    return {
      ...instance,
      ...goal,
      candidates,
      existing: existing.map((hub, at) => ({ ...hub, ...limitsOf(hub, places.at(-1 - at) ?? places[0]) })),
      ...(hasRange || goal.goal === "leastRange") && { redundancy: mix.redundancy },
      ...goal.goal === "mostDemand" && { budget: mix.budget },
    } as Instance;
  });
}

/** The same with prices alone, of which many are equal or nearly so, and with places that can stand in for others. */
export function withPriceTies(instances: fc.Arbitrary<Instance>): fc.Arbitrary<Instance> {
  const prices = some(fc.constantFrom(0, 100, 100, 101, 900), 7, 7);
  return fc.tuple(withCandidates(instances), prices).map(([instance, prices]) => ({
    ...instance,
    ...instance.budget !== undefined && { budget: 200 * instance.budget },
    radiusCost: 0,
    loadCost: 0,
    candidates: [...instance.candidates!, ...instance.candidates!.slice(0, 2)].map((place, at) => (
      { ...place, fixedCost: prices[at] }
    )),
  }));
}

const LONG = fc.constantFrom(1, 2, 1 / 3, 2 / 3, 1 / 7, 0.1 + 0.2, 10 / 3, Math.PI);

/** Demands and prices with all the digits of a double, and a capacity and a budget that some of them add up to. */
export function withLongDecimals(instances: fc.Arbitrary<Instance>): fc.Arbitrary<Instance> {
  const picks = some(fc.nat(9), 1, 3);
  return fc.tuple(withCandidates(instances), some(LONG, 9, 9), some(LONG, 5, 5), picks, picks).map(
    ([instance, demands, prices, carried, bought]) => {
      const demand = demands.slice(0, instance.x.length);
      const candidates = instance.candidates!.map(({ x, y }, at) => ({ x, y, fixedCost: prices[at] }));
      const sumOf = (values: number[], some: number[]) =>
        Exact.sum(...some.map((at) => values[at % values.length])).toString();
      const written = {
        maxLoad: sumOf(demand, carried),
        ...instance.goal === "mostDemand" && { budget: sumOf(prices.slice(0, candidates.length), bought) },
      };
      const limits = Object.fromEntries(Object.entries(written).map(([term, text]) => [term, Number(text)]));
      return { ...instance, demand, candidates, redundancy: undefined, ...limits, written };
    },
  );
}
