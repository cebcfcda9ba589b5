import * as fc from "fast-check";
import { readExisting } from "../../../formats/mod.ts";
import { checkCertificate } from "../../../judge/mod.ts";
import type { Instance } from "../../../model/instance.ts";
import { bound, NoLayoutError, solve, type SolveOptions } from "../../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { limitedOptimum } from "../../brute.ts";
import { greatCircle, onEarth, smallestCap, strewn } from "../../formats/sphere.ts";
import {
  assertFeasible,
  DRAWS,
  forAll,
  instanceOf,
  limitedInstances,
  type Row,
  scattered,
  verdictOn,
} from "../../helpers.ts";

const ONLY_RADII = { fixedCost: 0, radiusCost: 1, loadCost: 0 };
const FEWEST = { ...ONLY_RADII, maxHubs: 1000, goal: "fewestHubs" } as const;

function attempt(instance: Instance, options: SolveOptions = { iterations: 60 * DRAWS }) {
  return solve(instance, options).catch((error) => {
    assert.ok(error instanceof NoLayoutError, error);
    return error;
  });
}

/** The best layout's cost, and for the fewest hubs their count. */
function bestOf(instance: Instance): { cost: number; hubs?: number } {
  if (instance.goal !== "fewestHubs") return { cost: limitedOptimum(instance) };
  for (let hubs = instance.existing?.length || 1; hubs <= instance.maxHubs; hubs++) {
    const cost = limitedOptimum({ ...instance, maxHubs: hubs });
    if (cost < Infinity) return { cost, hubs };
  }
  return { cost: Infinity };
}

async function assertBest(instance: Instance) {
  const { cost, hubs } = bestOf(instance);
  const outcome = await attempt(instance);
  if (outcome instanceof NoLayoutError) return assert.deepEqual([outcome.proved, cost], [true, Infinity]);
  assertFeasible(instance, outcome);
  assertClose(outcome.cost, cost);
  assert.ok(outcome.optimal);
  if (hubs) assert.equal(outcome.hubs.length, hubs);
}

Deno.test("every mix of limits and existing hubs gets the optimum, or a true proof that there is none", () =>
  forAll(limitedInstances(1, 9), 240, assertBest));

Deno.test("that holds up to 16 sites", () =>
  forAll(
    limitedInstances(14, 16).filter(({ maxRadius = 99, maxLoad = 99 }) => maxRadius < 7 || maxLoad < 10),
    3,
    assertBest,
  ));

Deno.test("the search never breaks a limit, and finds a layout if there is one", () =>
  // Copies without demand change no answer, and take the instance past the exact method.
  forAll(fc.tuple(limitedInstances(3, 8), fc.constantFrom(20, 200)), 50, async ([small, size]) => {
    const pad = (values: ArrayLike<number>) => Array.from({ length: size }, (_, site) => values[site % values.length]);
    const demand = Array.from({ length: size }, (_, site) => small.demand[site] ?? 0);
    const instance = { ...small, x: pad(small.x), y: pad(small.y), demand };
    const { cost, hubs } = bestOf(small);
    const outcome = await attempt(instance);
    if (outcome instanceof NoLayoutError) {
      assert.equal(cost, Infinity);
      if (!outcome.proved) assert.ok(limitedOptimum({ ...small, maxHubs: outcome.enoughHubs! }) < Infinity);
      return;
    }
    assertFeasible(instance, outcome);
    if (hubs) assert.equal(outcome.hubs.length, hubs);
    assertAtMost(cost, outcome.cost, 1e-9);
    if (outcome.optimal) assertClose(outcome.cost, cost);
  }));

Deno.test("a bound under limits is accepted, is never above the optimum, and mostly meets it", async () => {
  const gaps: number[] = [];
  await forAll(limitedInstances(1, 8), 60, async (instance) => {
    const { cost, hubs } = bestOf(instance);
    if (cost === Infinity) return;
    const { certificate, lowerBound, leastHubs } = await bound(instance, { iterations: 1000 * DRAWS });
    const claim = hubs ? { leastHubs } : { lowerBound };
    assert.deepEqual(checkCertificate(instance, certificate), { holds: true, ...claim, reason: null });
    assertAtMost(leastHubs ?? lowerBound!, hubs ?? cost, 0);
    gaps.push(hubs ? hubs - leastHubs! : 1 - (lowerBound! / cost || 1));
  });
  // Less work leaves more gaps open.
  assertAtMost(gaps.filter((gap) => gap > 1e-4).length, Math.max(0.1, 0.3 / DRAWS) * gaps.length);
});

Deno.test("a limit holds in decimals, where doubles would round across it", async () => {
  const pair = (first: number, second: number): Row[] => [[0.1, 0, first], [0.7, 0, second]];
  const hubsFor = async (rows: Row[], limits: Partial<Instance>) => {
    const instance = instanceOf(rows, { ...FEWEST, ...limits });
    return verdictOn(instance, await solve(instance)).hubs.length;
  };
  // In doubles 0.1 + 0.2 is above 0.3, and 0.1 + 0.7 is below 0.8.
  assert.equal(await hubsFor(pair(0.1, 0.2), { maxLoad: 0.3 }), 1);
  assert.equal(await hubsFor(pair(0.1, 0.7), { maxLoad: 0.1 + 0.7 }), 2);
  assert.equal(await hubsFor(pair(1, 1), { maxRadius: 0.3 }), 1);
  assert.equal(await hubsFor(pair(1, 1), { maxRadius: 0.29999999999999993 }), 2);
});

Deno.test("each plain reason for having no layout is given", async () => {
  const reasons: [Partial<Instance>, RegExp][] = [
    [{ maxLoad: 1.5, maxHubs: 900 }, /site \d+ alone has a demand of 1\.[5-9]/],
    [{ maxLoad: 100 }, /add up to [\d,.]+, and 3 hubs can carry at most 300/],
    [{ maxRadius: 10 }, /4 sites \(.*\) lie more than 20 from one another/],
    [{ maxRadius: 80, maxHubs: 1, existing: [{ x: 0, y: 0 }] }, /lies more than 80 from every existing hub/],
  ];
  for (const [terms, message] of reasons) await assert.rejects(solve(scattered(500, terms)), { proved: true, message });
});

Deno.test("where no layout is found, the hub count that is named does", async () => {
  // Three disks over a square need a radius of √65/16 = 0.504 of its side, but no four sites lie 0.96 apart.
  const instance = scattered(3000, { maxRadius: 48 });
  const error = await attempt(instance);
  assert.ok(error instanceof NoLayoutError);
  assert.deepEqual([error.proved, error.enoughHubs], [false, 4]);
  assertFeasible({ ...instance, maxHubs: 4 }, await solve({ ...instance, maxHubs: 4 }, { iterations: 300 }));
});

Deno.test("tight limits hold on many sites, beside existing hubs", async () => {
  const existing = [{ x: 20, y: 20 }, { x: 500, y: 500, name: "Idle" }];
  const instance = scattered(6000, { maxHubs: 17, maxRadius: 21, maxLoad: 590, existing });
  const solution = await solve(instance, { iterations: 3000 });
  assertFeasible(instance, solution);
  assert.deepEqual(solution.hubs.slice(0, 2), [{ x: 20, y: 20 }, { x: 500, y: 500 }]);
  assert.deepEqual(verdictOn(instance, solution).hubs[1], {
    ...existing[1],
    radius: 0,
    load: 0,
    sensors: 0,
    cost: 0,
    soleDemand: 0,
    existing: true,
  });
});

Deno.test("sites on a line get the fewest hubs that a sweep finds", async () => {
  const { x } = scattered(400);
  let hubs = 0;
  let reached = -Infinity;
  for (const place of Float64Array.from(x).sort()) if (place > reached) [hubs, reached] = [hubs + 1, place + 2 * 1.7];
  const instance = { ...scattered(400, { ...FEWEST, maxRadius: 1.7 }), y: Array.from(x, () => 0) };
  assert.equal((await solve(instance, { iterations: 3000 })).hubs.length, hubs);
  assert.equal((await bound(instance, { iterations: 20_000 })).leastHubs, hubs);
});

Deno.test("on the Earth, the range and an existing hub's radius are great circles", async () => {
  const places = strewn(12, 4, 0.3);
  const one = await onEarth(places, 1);
  await solve({ ...one, maxRadius: 1.000001 * smallestCap(places) });
  await assert.rejects(solve({ ...one, maxRadius: 0.999999 * smallestCap(places) }), { proved: true });
  const { cost } = await solve({ ...one, existing: await readExisting("lon,lat\n100,-40\n", one) });
  assertClose(Math.sqrt(cost), Math.max(...places.map((place) => greatCircle(place, [100, -40]))));

  const world = await onEarth(strewn(180 * DRAWS, 5), 1);
  const instance = {
    ...world,
    ...FEWEST,
    maxRadius: 3000,
    existing: await readExisting("lon,lat\n0,90\n-170,-60\n", world),
  };
  const layout = await solve(instance, { iterations: 160 * DRAWS ** 2 });
  assertFeasible(instance, layout);
  const { certificate, leastHubs } = await bound(instance, { layout, iterations: 800 * DRAWS ** 2 });
  assert.equal(checkCertificate(instance, certificate).reason, null);
  assertAtMost(leastHubs!, layout.hubs.length);
});

Deno.test("a start within the limits is never given up for a dearer layout, and one past them is", async () => {
  const instance = scattered(800, { maxHubs: 9, maxRadius: 26, existing: [{ x: 50, y: 50 }] });
  const start = await solve(instance, { iterations: 2000 });
  assertAtMost((await solve(instance, { start, iterations: 0 })).cost, start.cost);
  const stricter = { ...instance, maxLoad: 140 };
  assertFeasible(stricter, await solve(stricter, { start, iterations: 2000 }));
});

Deno.test("a bound is accepted where existing hubs make a layout cost far less than one new hub", async () => {
  for (const loadCost of [0.001, 0]) {
    const instance = instanceOf([[0, 0, 1]], { maxHubs: 3, fixedCost: 10, loadCost, existing: [{ x: 0, y: 0 }] });
    const { certificate, lowerBound } = await bound(instance, { iterations: 500 });
    assert.equal(checkCertificate(instance, certificate).reason, null);
    assertAtMost(0.9999 * loadCost, lowerBound!);
  }
});

Deno.test("numbers that underflow never slip past a limit", async () => {
  const weightless = instanceOf([[0, 0, 0], [1, 0, 0]], { maxLoad: 0 });
  assertFeasible(weightless, await solve(weightless));
  await assert.rejects(solve({ ...weightless, written: { demand: ["1e-400"] } }), { proved: true });
  const specks = instanceOf([
    [-2e-300, 0, 1],
    [2e-300, 0, 1],
    ...Array.from({ length: 20 }, (_, x): Row => [x + 1, 0, 1]),
  ], { ...FEWEST, maxRadius: 1e-300 });
  const outcome = await attempt(specks);
  if (outcome instanceof NoLayoutError) assert.equal(outcome.proved, false);
  else assertFeasible(specks, outcome);
});

Deno.test("disks that shrink onto a few spots meet no number that is not finite", async () => {
  const spots = [[-1, 6, 2], [-5, 0, 0], [0, 0, 7]];
  const rows = Array.from(
    { length: 200 },
    (_, site) => [spots[site % 3][0], spots[site % 3][1], spots[site]?.[2] ?? 0] as const,
  );
  const instance = instanceOf(rows, { maxHubs: 6, fixedCost: 0.01, radiusCost: 0, loadCost: 30, maxLoad: 8 });
  assertFeasible(instance, await solve(instance, { iterations: 6000 }));
});
