/**
 * The best layout of a few sites, by trying all. On the plane it counts exactly, and shares nothing with the solver.
 */

import { Decimal } from "decimal.js";
import { Projection } from "../../../model/globe.ts";
import type { ExistingHub, Instance } from "../../../model/instance.ts";
import { greatCircle, smallestCap } from "../../formats/sphere.ts";

/** Sums and products of the drawn numbers are exact in the first, and costs are kept in the second. */
const Exact = Decimal.clone({ precision: 4000 });
export const Cost = Decimal.clone({ precision: 30 });
/** More than a haversine is off by, in km: anywhere, and between antipodes. */
const NEAR_BLUR = 1e-10;
const FAR_BLUR = 1e-3;

/** A squared radius, as a fraction. */
type Square = readonly [above: Decimal, below: Decimal];

export interface Best {
  readonly cost: Decimal;
  readonly hubs: number;
}

/** The squares of which the largest is that of a hub's radius: for a new hub if there is no `existing` one. */
function squaresOnPlane({ x, y, written }: Instance) {
  const sites = Array.from(x, (_, site) => [written?.x?.[site] ?? x[site], written?.y?.[site] ?? y[site]]);
  const apart = (p: Decimal.Value[], q: Decimal.Value[]) =>
    Exact.sub(p[0], q[0]).pow(2).plus(Exact.sub(p[1], q[1]).pow(2));
  const known = new Map<string, Square>();
  function ofTriangle(corners: number[]): Square {
    const [a, b, c] = corners.map((site, at) => apart(sites[site], sites[corners[(at + 1) % 3]])).sort((p, q) =>
      q.comparedTo(p)
    );
    if (a.gte(b.plus(c))) return [a, new Exact(4)];
    // R² = abc / 16·area², with Heron's formula in the squared sides.
    return [a.times(b).times(c), b.times(c).times(4).minus(b.plus(c).minus(a).pow(2))];
  }
  return (members: number[], existing?: { x: number; y: number }): Square[] => {
    if (existing) return members.map((site) => [apart(sites[site], [existing.x, existing.y]), new Exact(1)]);
    // By Helly's theorem, some three of the sites need the whole radius.
    const triples = members.flatMap((p) =>
      members.flatMap((q) => members.filter((r) => p <= q && q <= r).map((r) => [p, q, r]))
    );
    return triples.map((triple) =>
      known.get(String(triple)) ?? known.set(String(triple), ofTriangle(triple)).get(String(triple))!
    );
  };
}

/** The same in doubles, and a little too large, so that each layout that it finds does exist. */
function squaresOnGlobe({ x, y, origin }: Instance) {
  const placeOf = (point: { x: number; y: number }) => {
    const { longitude, latitude } = new Projection(origin!).toSphere(point);
    return [longitude, latitude];
  };
  return (members: number[], existing?: { x: number; y: number }): Square[] => {
    const places = members.map((site) => placeOf({ x: x[site], y: y[site] }));
    const radius = existing
      ? Math.max(...places.map((place) => greatCircle(place, placeOf(existing))))
      : smallestCap(places);
    const isOneSpot = !existing && members.every((site) => x[site] === x[members[0]] && y[site] === y[members[0]]);
    return [[new Exact(isOneSpot ? 0 : radius + (radius > 19_000 ? FAR_BLUR : NEAR_BLUR)).pow(2), new Exact(1)]];
  };
}

/** For each set of sites, its demand, and the function that gives its squared radius if a hub can serve it. */
function setsOf(instance: Instance) {
  const { x, demand, written } = instance;
  const limitOf = (term: "maxRadius" | "maxLoad", hub?: ExistingHub) =>
    new Exact(hub?.[term] ?? written?.[term] ?? instance[term] ?? Infinity);
  const squaresOf = (instance.origin ? squaresOnGlobe : squaresOnPlane)(instance);
  const seen = new Map<Square, Decimal | undefined>();
  function inRange(square: Square, range2: Decimal) {
    const [above, below] = square;
    if (!seen.has(square)) seen.set(square, above.lte(range2.times(below)) ? Cost.div(above, below) : undefined);
    return seen.get(square);
  }
  const sets = Array.from(
    { length: 1 << x.length },
    (_, set) => Array.from(x, (_, site) => site).filter((site) => set >> site & 1),
  );
  const loads = sets.map((members) => Exact.sum(0, ...members.map((site) => written?.demand?.[site] ?? demand[site])));
  function radii2For(hub?: ExistingHub) {
    const [range2, maxLoad] = [limitOf("maxRadius", hub).pow(2), limitOf("maxLoad", hub)];
    return sets.map((members, set) => {
      if (set === 0) return new Cost(0);
      if (loads[set].gt(maxLoad)) return undefined;
      const radii2 = squaresOf(members, hub).map((square) => inRange(square, range2));
      return radii2.includes(undefined) ? undefined : Cost.max(...radii2 as Decimal[]);
    });
  }
  const percent = written?.serve ?? instance.serve ?? (instance.goal === "mostDemand" ? 100 : undefined);
  const isEnough = (set: number) =>
    percent === undefined ? set === loads.length - 1 : loads[set].times(100).gte(loads.at(-1)!.times(percent));
  return { loads, radii2For, isEnough };
}

type Values = (Decimal | undefined)[];

/** The least value of each set with one hub more, which has the values `own`. */
function withHub(before: Values, own: Values, join: (p: Decimal, q: Decimal) => Decimal): Values {
  return own.map((_, set) => {
    const ways = own.flatMap((value, share) =>
      (share & ~set) === 0 && value && before[set ^ share] ? [join(value, before[set ^ share]!)] : []
    );
    return ways.length > 0 ? Cost.min(...ways) : undefined;
  });
}

/** What the goals that ask about reach can come to. Each figure is missing if no layout keeps the limits. */
export function bestReachOf(instance: Instance) {
  const { maxHubs, existing = [] } = instance;
  const { loads, radii2For, isEnough } = setsOf(instance);
  const total = loads.at(-1)!;
  const fresh = radii2For();
  let radii2: Values = [new Cost(0)];
  let fewestHubs: number | undefined;
  for (let hubs = 1; hubs <= maxHubs; hubs++) {
    radii2 = withHub(radii2, hubs <= existing.length ? radii2For(existing[hubs - 1]) : fresh, (p, q) => Cost.max(p, q));
    if (hubs >= existing.length && radii2.some((radius2, set) => radius2 && isEnough(set))) fewestHubs ??= hubs;
  }
  return {
    total,
    loads,
    fewestHubs,
    leastRange: fewestHubs
      ? Cost.min(...radii2.flatMap((radius2, set) => radius2 && isEnough(set) ? [radius2] : [])).sqrt()
      : undefined,
    mostDemand: Exact.max(...loads.filter((_, set) => radii2[set])),
  };
}

/** The best layout for the least cost or the fewest hubs, or nothing if there is none. */
export function bestOf(instance: Instance): Best | undefined {
  const { x, maxHubs, existing = [], written, goal } = instance;
  const [fixedCost, radiusCost, loadCost] = (["fixedCost", "radiusCost", "loadCost"] as const)
    .map((term) => new Exact(written?.[term] ?? instance[term]));
  const { loads, radii2For } = setsOf(instance);
  const everyone = (1 << x.length) - 1;
  const costsFor = (hub?: { x: number; y: number }) =>
    radii2For(hub).map((radius2, set) =>
      radius2 &&
      Cost.sum(hub || set === 0 ? 0 : fixedCost, Cost.mul(radiusCost, radius2), Cost.pow(loads[set], 2).times(loadCost))
    );

  const fresh = costsFor();
  // What it costs to serve each set with the hubs so far.
  let served: Values = [new Cost(0)];
  for (let hubs = 1; hubs <= maxHubs; hubs++) {
    const costs = hubs <= existing.length ? costsFor(existing[hubs - 1]) : fresh;
    served = withHub(served, costs, (p, q) => p.plus(q));
    const isLast = hubs === maxHubs || (goal === "fewestHubs" && hubs >= existing.length);
    if (isLast && served[everyone]) return { cost: served[everyone], hubs };
  }
}

/**
 * What each goal can come to on candidates, by trying every choice of them. A figure is missing if there is no layout.
 */
export function bestOnCandidatesOf(instance: Instance) {
  const { maxHubs, existing = [], candidates = [], written, redundancy = 1, budget = Infinity, goal = "leastCost" } =
    instance;
  const [fixedCost, radiusCost, loadCost] = (["fixedCost", "radiusCost", "loadCost"] as const)
    .map((term) => new Exact(written?.[term] ?? instance[term]));
  const { loads, radii2For, isEnough } = setsOf(instance);
  const isCost = goal === "leastCost";
  const places = [...existing, ...candidates].map((place) => ({
    reached: radii2For({ ...place, maxLoad: Infinity }),
    values: radii2For(place).map((radius2, set) =>
      radius2 && (isCost ? Cost.mul(radiusCost, radius2).plus(Cost.pow(loads[set], 2).times(loadCost)) : radius2)
    ),
  }));
  const layouts: { hubs: number; set: number; value: Decimal; spent: Decimal }[] = [];
  function visit(open: typeof places, next: number, values: Values, spent: Decimal) {
    if (open.length > maxHubs || spent.gt(budget)) return;
    if (next < places.length) {
      const price = next < existing.length ? 0 : candidates[next - existing.length].fixedCost ?? fixedCost;
      const more = withHub(values, places[next].values, (p, q) => isCost ? p.plus(q) : Cost.max(p, q));
      visit([...open, places[next]], next + 1, more, spent.plus(price));
      if (next >= existing.length) visit(open, next + 1, values, spent);
      return;
    }
    const isBacked = (site: number) => open.filter(({ reached }) => reached[1 << site]).length >= redundancy;
    const backed = Array.from(instance.x).reduce((set, _, site) => set | +isBacked(site) << site, 0);
    // The least range must also reach each served site's last backup.
    const backups2 = Array.from(
      instance.x,
      (_, site) =>
        open.flatMap(({ reached }) => reached[1 << site] ?? []).sort((p, q) => p.comparedTo(q))[redundancy - 1],
    );
    values.forEach((value, set) => {
      if (!value || (set & ~backed) !== 0) return;
      const figure = isCost ? value.plus(spent) : Cost.max(value, ...backups2.filter((_, site) => set >> site & 1));
      layouts.push({ hubs: Math.max(1, open.length), set, value: figure, spent });
    });
  }
  visit([], 0, [new Cost(0)], new Exact(0));
  const enough = layouts.filter(({ set }) => isEnough(set));
  const least = enough.length > 0 ? Cost.min(...enough.map(({ value }) => value)) : undefined;
  return {
    total: loads.at(-1)!,
    loads,
    /** Each has its squared range or its cost as its `value`. */
    layouts: goal === "mostDemand" ? layouts : enough,
    fewestHubs: least && Math.min(...enough.map(({ hubs }) => hubs)),
    leastRange: least?.sqrt(),
    leastCost: least,
    mostDemand: Exact.max(...layouts.map(({ set }) => loads[set])),
  };
}
