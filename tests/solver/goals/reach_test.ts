import * as fc from "fast-check";
import type { Instance } from "../../../model/instance.ts";
import type { Layout } from "../../../model/layout.ts";
import { curve, NoLayoutError, solve } from "../../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { assertFeasible, forAll, instanceOf, reachInstances, type Row, scattered, verdictOn } from "../../helpers.ts";

const RADII_ONLY = { fixedCost: 0, radiusCost: 1, loadCost: 0 };

/** No site has a nearer hub that `mayTake` it. */
function assertNearest(
  instance: Instance,
  layout: Layout,
  mayTake: (hub: { radius: number; load: number }, site: number, distance: number) => boolean,
) {
  const { hubs } = verdictOn(instance, layout);
  Array.from(layout.assignment).forEach((own, site) => {
    const distances = hubs.map(({ x, y }) => Math.hypot(x - instance.x[site], y - instance.y[site]));
    const nearer = hubs.findIndex((hub, at) =>
      distances[at] < distances[own - 1] - 1e-9 && mayTake(hub, site, distances[at])
    );
    assert.equal(nearer, -1, `Site ${site + 1} is nearer to another hub`);
  });
}

/** A hub is at the centre of its sites if no half-plane through it holds all of the farthest. */
function assertCentred(instance: Instance, layout: Layout) {
  verdictOn(instance, layout).hubs.forEach(({ x, y, radius, existing }, hub) => {
    if (existing || radius === 0) return;
    const angles = Array.from(instance.x, (_, site) => [instance.x[site] - x, instance.y[site] - y])
      .filter(([dx, dy], site) => layout.assignment[site] === hub + 1 && Math.hypot(dx, dy) > radius * (1 - 1e-7))
      .map(([dx, dy]) => Math.atan2(dy, dx)).sort((p, q) => p - q);
    assertAtMost(
      Math.max(...angles.map((angle, at) => (angles[at + 1] ?? angles[0] + 2 * Math.PI) - angle)),
      Math.PI,
      1e-6,
    );
  });
}

Deno.test("under the goals of reach, a site goes to its nearest hub with room, and a hub to the centre of its sites", () =>
  forAll(reachInstances(1, 60), 60, async (instance) => {
    const solution = await solve(instance, { iterations: 40 }).catch((error) => error);
    if (solution instanceof NoLayoutError) return;
    assertFeasible(instance, solution);
    assertNearest(
      instance,
      solution,
      ({ load }, site) => load + instance.demand[site] <= (instance.maxLoad ?? Infinity),
    );
    assertCentred(instance, solution);
    const verdict = verdictOn(instance, solution);
    assertClose(solution.servedDemand, verdict.servedDemand);
    assertClose(solution.largestRadius, verdict.largestRadius);
  }));

Deno.test("where load is free, a site goes to the nearest hub that already reaches it", async () => {
  for (
    const terms of [{ maxHubs: 12 }, { maxHubs: 40, maxRadius: 15 }, {
      maxHubs: 99,
      maxRadius: 15,
      goal: "fewestHubs",
    }] as const
  ) {
    const instance = scattered(500, { ...RADII_ONLY, ...terms });
    assertNearest(
      instance,
      await solve(instance, { iterations: 200 }),
      ({ radius }, _, distance) => distance < radius - 1e-9,
    );
  }
});

function grid(side: number): Row[] {
  return Array.from({ length: side * side }, (_, site) => [site % side, Math.floor(site / side), 1]);
}

Deno.test("a square grid gets its closed forms, though each site is right at the range", async () => {
  // A hub of radius 1 holds a cross of five sites, and one of radius √½ a square of four.
  const crosses = instanceOf(grid(30), { ...RADII_ONLY, goal: "mostDemand", maxHubs: 40, maxRadius: 1 });
  assert.equal((await solve(crosses, { iterations: 500 })).servedDemand, 200);
  const squares = instanceOf(grid(8), { ...RADII_ONLY, goal: "leastRange", maxHubs: 16 });
  assertClose((await solve(squares, { iterations: 500 })).largestRadius, Math.SQRT1_2);
  const half = instanceOf(grid(20), { ...RADII_ONLY, goal: "fewestHubs", maxHubs: 400, maxRadius: 1, serve: 50 });
  assert.equal((await solve(half, { iterations: 500 })).hubs.length, 40);
});

Deno.test("a dense field gets no more hubs than a hexagonal grid over its square has", async () => {
  const radius = 6;
  const instance = scattered(20_000, { ...RADII_ONLY, goal: "fewestHubs", maxHubs: 1000, maxRadius: radius });
  const solution = await solve(instance, { iterations: 0 });
  assertFeasible(instance, solution);
  const rows = 1 + Math.ceil((100 - radius) / (1.5 * radius));
  assertAtMost(solution.hubs.length, rows * (Math.ceil(100 / (Math.sqrt(3) * radius)) + 0.5));
});

Deno.test("a cover may have more hubs than the least cost may", async () => {
  const pairs = grid(50).flatMap(([x, y]): Row[] => [[10 * x, 10 * y, 1], [10 * x + 2, 10 * y, 1]]);
  for (
    const terms of [{ goal: "fewestHubs", maxRadius: 1.5 }, { goal: "mostDemand", maxRadius: 1.5 }, {
      goal: "leastRange",
      maxHubs: 2500,
    }] as const
  ) {
    const solution = await solve(instanceOf(pairs, { ...RADII_ONLY, maxHubs: 100_000, ...terms }), {
      iterations: 1500,
    });
    assert.deepEqual([solution.hubs.length, solution.servedDemand, solution.largestRadius], [2500, 5000, 1]);
  }
  await assert.rejects(
    solve(instanceOf(pairs, { maxHubs: 1001 })),
    /maxHubs: it is 1001, but it must be at most 1,000/,
  );
});

Deno.test("a start is never given up for a worse cover", () =>
  forAll(reachInstances(20, 60), 20, async (instance) => {
    const start = await solve(instance, { iterations: 100 }).catch((error) => error);
    if (start instanceof NoLayoutError) return;
    const again = await solve(instance, { iterations: 0, start });
    if (instance.goal === "mostDemand") assertAtMost(start.servedDemand, again.servedDemand);
    else if (instance.goal === "leastRange") assertAtMost(again.largestRadius, start.largestRadius);
    else assertAtMost(again.hubs.length, start.hubs.length);
  }));

Deno.test("a curve never turns back, and each of its plans does what it says", () =>
  forAll(fc.tuple(reachInstances(15, 50), fc.boolean()), 15, async ([drawn, isCost]) => {
    const isLeastCost = isCost || drawn.goal === "fewestHubs";
    const instance: Instance = isLeastCost ? { ...drawn, goal: "leastCost", serve: undefined } : drawn;
    const points = await curve(instance, { iterations: 150 }).catch((error) =>
      assert.ok(error instanceof NoLayoutError)
    );
    if (!points) return;
    assert.deepEqual(points.map(({ hubs }) => hubs), points.map((_, at) => instance.maxHubs - points.length + 1 + at));
    const figures = points.map((point) =>
      isLeastCost ? point.cost : drawn.goal === "leastRange" ? point.largestRadius : -point.servedDemand
    );
    assert.deepEqual(figures, figures.toSorted((p, q) => q - p));
    for (const { hubs, plan, largestRadius } of points) {
      assertAtMost(plan.hubs.length, hubs);
      assertClose(Math.max(...plan.hubs.map(({ radius }) => radius!)), largestRadius);
    }
  }));

Deno.test("a curve that has no time for each count says so, and keeps its rows", async () => {
  const notices: string[] = [];
  const instance = scattered(300, { ...RADII_ONLY, goal: "leastRange", maxHubs: 9 });
  const points = await curve(instance, { timeLimit: 0, onNotice: (notice) => notices.push(notice) });
  assert.deepEqual(points.map(({ skipped }) => skipped), [false, ...Array(7).fill(true), false]);
  assert.ok(points[8].largestRadius < points[0].largestRadius);
  assert.match(notices[0], /too short for 7 hub counts of 9/);
});

Deno.test("the least range does not go on from a cover that was divided past the hub budget", async () => {
  const home = { x: 0, y: 0 };
  const rows: Row[] = [[0, 3, 1], [100, 0, 1], [3, 0, 3], [102, 0, 1e-60], [2, 0, 1e-9]];
  const limits = { maxRadius: 1.5, maxLoad: 3, serve: 100, existing: [home, home, home] };
  const divided = instanceOf(rows, { ...RADII_ONLY, goal: "leastRange", maxHubs: 7, ...limits });
  assertFeasible(divided, await solve(divided, { iterations: 60 }));
});

Deno.test("work that runs out before the existing hubs are seated still gives a layout", async () => {
  const sites = {
    x: [-26, -19, -28, 8, 12, 14, 7, 15, 19, 22, -23],
    y: [-8, -11, -2, 13, 16, 12, 18, -20, -24, -18, 24],
    demand: [40, 15, 30, 120, 9.4e-323, 60, 75, 20, 10, 35, 5],
    written: { demand: Object.assign([], { 4: "9.4e-323" }) },
  };
  const terms = { maxHubs: 3, fixedCost: 10, radiusCost: 1, loadCost: 0.001, maxRadius: 34, maxLoad: 125 };
  const instance = { ...sites, ...terms, goal: "mostDemand" as const, existing: [{ x: 17, y: -13 }] };
  assertFeasible(instance, await solve(instance, { iterations: 1 }));
});
