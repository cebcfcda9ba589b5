import { readInstance, writeLayout } from "../../formats/mod.ts";
import { baseline } from "../../judge/mod.ts";
import { Tree } from "../../solver/common/geometry/tree.ts";
import { lowerBound } from "../../solver/common/partition/bound.ts";
import { rescale } from "../../solver/common/problem.ts";
import { Random } from "../../solver/common/random.ts";
import { type Instance, solve } from "../../solver/mod.ts";
import { solveOnClock } from "../../solver/solve.ts";
import { split } from "../../solver/split/split.ts";
import { strips, stripsBound } from "../../solver/split/strips.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { awkward } from "../bench/awkward.ts";
import { assignmentCost, groupCost, optimum } from "../brute.ts";
import { assertFeasible, EXAMPLE, forAll, instanceOf, instances, type Row, scattered, workBudget } from "../helpers.ts";

Deno.test("the example costs 37, proved optimal", async () => {
  const { cost, optimal } = await solve(await readInstance(EXAMPLE));
  assert.deepEqual([cost, optimal], [37, true]);
});

Deno.test("small instances get the optimum of an exhaustive search", () =>
  forAll(instances(1, 8), 150, async (instance) => {
    const solution = await solve(instance);
    assertFeasible(instance, solution);
    assertClose(solution.cost, optimum(instance));
    assert.ok(solution.optimal);
  }));

Deno.test("the lower bound, or else one hub, never costs more than the optimum", () =>
  forAll(instances(1, 7), 150, (instance) => {
    const problem = rescale(instance);
    const single = groupCost(instance, Array.from(instance.x, (_, sensor) => sensor));
    assertAtMost(Math.min(single, lowerBound(problem) * problem.costUnit), optimum(instance) + 1e-30);
  }));

Deno.test("shifting, turning, rescaling and reordering leave the optimum as it is", () =>
  forAll(instances(2, 11), 60, async (instance) => {
    const rows = Array.from(instance.x, (x, k): Row => [x, instance.y[k], instance.demand[k]]);
    const { cost } = await solve(instance);
    const changes: [Row[], number][] = [
      [rows.map(([x, y, demand]) => [x + 9e8, y - 12345, demand]), 1],
      [rows.map(([x, y, demand]) => [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, demand]), 1],
      [rows.map(([x, y, demand]) => [x * 1e-6, y * 1e-6, demand]), 1e12],
      [rows.toReversed(), 1],
    ];
    const { maxHubs, fixedCost, radiusCost, loadCost } = instance;
    for (const [changed, factor] of changes) {
      const terms = { maxHubs, fixedCost, radiusCost: radiusCost * factor, loadCost };
      assertClose((await solve(instanceOf(changed, terms))).cost, cost, 1e-6);
    }
  }));

Deno.test("every layout is feasible, costs what the judge says, and is no dearer than the baseline", () =>
  forAll(instances(17, 400), 60, async (instance) => {
    for (const iterations of [0, 60]) assertFeasible(instance, await solve(instance, { iterations }));
  }));

Deno.test("the solver's strips are the judge's baseline", () =>
  forAll(instances(1, 60), 200, (instance) => {
    assert.deepEqual(strips(rescale(instance), new Random(1)).map((hub) => hub + 1), baseline(instance).assignment);
  }));

Deno.test("the bound on the strips never passes their cost, and is far above a good layout's", async () => {
  function boundOf(instance: Instance) {
    const problem = rescale(instance);
    return stripsBound(problem, new Tree(problem, workBudget()).root) * problem.costUnit;
  }
  await forAll(instances(1, 60), 200, (instance) => {
    assertAtMost(boundOf(instance), assignmentCost(instance, baseline(instance).assignment) + 1e-30);
  });
  // Each of 20 strips is 100 high, and so costs about 50².
  assertClose(boundOf(scattered(50_000, { maxHubs: 20, fixedCost: 0, loadCost: 0 })), 20 * 50 ** 2, 0.01);
});

Deno.test("the awkward instances are solved, with no recovery", async (test) => {
  for (const { name, text } of awkward(3000)) {
    await test.step(name, async () => {
      const instance = await readInstance(await text());
      // A millionth apart at a million, a decimal and its double differ by a ten-thousandth of the spacing.
      assertFeasible(instance, await solve(instance, { iterations: 400 }), name === "near-duplicates" ? 1e-4 : 1e-9);
    });
  }
});

Deno.test("far clusters get a hub each", async () => {
  const rows = Array.from(
    { length: 7 * 300 },
    (_, k): Row => [100 * (k % 7) + Math.cos(k), 170 * (k % 7 % 3) + Math.sin(k), 1],
  );
  const instance = instanceOf(rows, { maxHubs: 20, fixedCost: 5, loadCost: 0 });
  assertClose((await solve(instance, { iterations: 400 })).cost, 7 * (5 + 1));
});

Deno.test("one hub, and loads that divide evenly on one spot, are proved optimal at any size", async () => {
  const single = await solve(instanceOf(Array.from({ length: 5001 }, (_, k) => [k, 0, 1]), { maxHubs: 1 }));
  assert.deepEqual([single.cost, single.optimal], [1 + 2500 ** 2 + 5001 ** 2, true]);
  const even = await solve(instanceOf(Array.from({ length: 24 }, (_, k) => [0, 0, k + 1])), { iterations: 1000 });
  assert.deepEqual([even.cost, even.optimal], [3 * (1 + 100 ** 2), true]);
  assert.equal((await solve(scattered(50), { iterations: 50 })).optimal, false);
});

Deno.test("where nothing costs anything, the first layout is proved optimal", async () => {
  const free = await solve(scattered(50, { fixedCost: 0, radiusCost: 0, loadCost: 0 }), { iterations: 50 });
  assert.deepEqual([free.cost, free.optimal], [0, true]);
});

Deno.test("the split's work grows about linearly with the hubs", () => {
  const [few, many] = [100, 1000].map((maxHubs) => {
    const budget = workBudget();
    split(new Tree(rescale(scattered(20_000, { maxHubs, fixedCost: 0.01 })), budget), budget);
    return budget.steps;
  });
  assertAtMost(many, 20 * few);
});

Deno.test("a seed and a count of work give the same layout, whatever the clock says", async () => {
  const instance = scattered(2000, { maxHubs: 12 });
  const options = { iterations: 300, seed: 5, onProgress() {} };
  let ticks = 0;
  assert.equal(
    writeLayout(await solveOnClock(instance, options, () => ticks++)),
    writeLayout(await solve(instance, options)),
  );
});

Deno.test("the search ends by its clock, and reports a cost that never rises", async () => {
  const instance = scattered(2000, { maxHubs: 12 });
  const costs: number[] = [];
  let now = 0;
  const solution = await solveOnClock(
    instance,
    { timeLimit: 1, onProgress: ({ cost }) => costs.push(cost) },
    () => now += 0.001,
  );
  assertClose(now, 1, 0.05);
  assert.deepEqual(costs, costs.toSorted((p, q) => q - p));
  assertAtMost(solution.cost, costs[costs.length - 1]);
});

Deno.test("an abort ends an endless search with a feasible layout", async () => {
  const instance = scattered(2000, { maxHubs: 12 });
  const stop = new AbortController();
  assertFeasible(
    instance,
    await solve(instance, { iterations: 1e12, signal: stop.signal, onProgress: () => stop.abort() }),
  );
});

Deno.test("a start layout is never made dearer, and its empty hubs go", async () => {
  const instance = scattered(400, { maxHubs: 9 });
  const good = await solve({ ...instance, maxHubs: 8 }, { iterations: 400 });
  const start = { hubs: [{ x: 1e9, y: 0 }, ...good.hubs], assignment: good.assignment.map((hub) => hub + 1) };
  for (const iterations of [0, 50]) {
    const solution = await solve(instance, { iterations, start });
    assertFeasible(instance, solution);
    assertAtMost(solution.cost, good.cost, 0);
  }
});

Deno.test("bad arguments are refused by name", async () => {
  const good = scattered(3);
  const refusals: [unknown, unknown, string, RegExp][] = [
    [undefined, {}, "TypeError", /instance\.x/],
    [{ ...good, y: [1] }, {}, "RangeError", /instance\.y: it has 1 value/],
    [{ ...good, x: [0, NaN, 0] }, {}, "RangeError", /instance\.x\[1\]/],
    [{ ...good, demand: [1, "2", 3] }, {}, "TypeError", /instance\.demand\[1\]/],
    [{ ...good, maxHubs: 0 }, {}, "RangeError", /instance\.maxHubs/],
    [good, { timeLimit: -1 }, "RangeError", /options\.timeLimit/],
    [good, { signal: true }, "TypeError", /options\.signal/],
    [good, { start: { hubs: [{ x: 0, y: 0 }], assignment: [0, 0, 0] } }, "RangeError", /options\.start: Sensor 1/],
  ];
  for (const [instance, options, name, message] of refusals) {
    await assert.rejects(solve(instance as Instance, options as object), { name, message });
  }
});
