import { awkward } from "../../bench/awkward.ts";
import { readInstance, writeLayout } from "../../formats/mod.ts";
import { type Instance, solve } from "../../solver/mod.ts";
import { solveOnClock } from "../../solver/solve.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { assertFeasible, DRAWS, EXAMPLE, forAll, instanceOf, instances, type Row, scattered } from "../helpers.ts";

Deno.test("the example costs 37, proved optimal", async () => {
  const { cost, optimal } = await solve(await readInstance(EXAMPLE));
  assert.deepEqual([cost, optimal], [37, true]);
});

Deno.test("every layout is feasible, costs what the judge says, and is no dearer than the baseline", () =>
  forAll(instances(17, 400), 12, async (instance) => {
    for (const iterations of [0, 60]) assertFeasible(instance, await solve(instance, { iterations }));
  }));

Deno.test("the awkward instances are solved, with no recovery", async (test) => {
  for (const { name, text } of awkward(600 * DRAWS)) {
    await test.step(name, async () => {
      const instance = await readInstance(await text());
      // A millionth apart at a million, a decimal and its double differ by a ten-thousandth of the spacing.
      assertFeasible(
        instance,
        await solve(instance, { iterations: 80 * DRAWS }),
        name === "near-duplicates" ? 1e-4 : 1e-9,
      );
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
    [good, { start: { hubs: [{ x: 0, y: 0 }], assignment: [0, 0, 0] } }, "RangeError", /options\.start: Site 1/],
  ];
  for (const [instance, options, name, message] of refusals) {
    await assert.rejects(solve(instance as Instance, options as object), { name, message });
  }
});

Deno.test("each sketch is a layout whose disks give the cost that is reported next", async () => {
  const instance = scattered(400, { maxHubs: 8, fixedCost: 0, loadCost: 0 });
  const costs: number[] = [];
  let ticks = 0;
  await solveOnClock(instance, {
    iterations: 60 * DRAWS,
    onSketch({ hubs, assignment }) {
      assignment.forEach((number, site) => {
        const { x, y, radius } = hubs[number - 1];
        assertAtMost(Math.hypot(instance.x[site] - x, instance.y[site] - y), radius, 1e-9);
      });
      costs.push(hubs.reduce((sum, { radius }) => sum + radius ** 2, 0));
    },
    onProgress: ({ cost }) => costs.length > 0 && assertClose(costs.at(-1)!, cost),
  }, () => ticks++);
  assert.ok(costs.length > 1);
});
