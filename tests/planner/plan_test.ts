import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { readTable } from "../../formats/mod.ts";
import { plan } from "../../planner/mod.ts";
import { bound, curve, solve } from "../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { greatCircle } from "../formats/sphere.ts";
import { instanceOf, utf16 } from "../helpers.ts";

/** Two pairs that a range of 1 serves, and a stray. */
const TOWNS = [[0, 30], [2, 30], [20, 20], [21, 16], [90, 4]].map(([x, demand]) => ({ x, y: 0, demand }));
const ROWS = VILLAGES.trim().split("\n").slice(1).map((row) => row.split(","))
  .map(([name, lat, lon, demand]) => ({ name, lat: +lat, lon: +lon, demand: +demand }));

Deno.test("a count asks for the least range, a limit for the fewest hubs, both for the most demand", async () => {
  const cases = [
    [{ hubs: 2 }, "leastRange", { largestRadius: 10.5 }],
    [{ maxRadius: 1 }, "fewestHubs", { newHubs: 3 }],
    [{ maxLoad: 50 }, "fewestHubs", { newHubs: 2 }],
    [{ hubs: 1, maxRadius: 1 }, "mostDemand", { servedDemand: 60 }],
    [{ fixedCost: 500, maxRadius: 11 }, "leastCost", { cost: 1000 }],
    [{ fixedCost: 2, radiusCost: 1 }, "leastCost", { cost: 3 * 2 + 1 + 0.25 }],
    [{ hubs: 2, loadCost: 1 }, "leastCost", { cost: 2 * 50 ** 2 }],
    [{ candidates: TOWNS, fixedCost: 3, budget: 5, maxRadius: 2 }, "mostDemand", { servedDemand: 60, cost: 3 }],
    [{ goal: "fewest-hubs", hubs: 9, maxRadius: 1 }, "fewestHubs", { newHubs: 3 }],
  ] as const;
  for (const [options, goal, figures] of cases) {
    const result = await plan(TOWNS, { ...options, iterations: 100 });
    assert.deepEqual({ ...result, ...figures, settings: { ...result.settings, goal } }, result);
  }
});

Deno.test("a price buys no more hubs than the range needs, and alone it gets a word", async () => {
  const sites = Array.from({ length: 300 }, (_, x) => ({ x, y: 0 }));
  const notices: string[] = [];
  const options = { fixedCost: 5, iterations: 2000, onNotice: (notice: string) => notices.push(notice) };
  const { newHubs, cost } = await plan(sites, { ...options, maxRadius: 15 });
  assert.deepEqual([newHubs, cost, notices.filter((notice) => /price/.test(notice))], [10, 50, []]);
  assert.equal((await plan(sites, options)).newHubs, 1);
  assert.match(notices.at(-1)!, /one hub is cheapest/);
});

Deno.test("objects, text, bytes and blobs give one plan, with latitudes that keep the range", async () => {
  const forms = [ROWS, VILLAGES, utf16(`\ufeff${VILLAGES}`), new Blob([VILLAGES])];
  const [first, ...others] = await Promise.all(forms.map((sites) => plan(sites, { hubs: 3, maxRadius: "3mi" })));
  for (const { hubs, assignment } of others) assert.deepEqual([hubs, assignment], [first.hubs, first.assignment]);
  assert.deepEqual([first.settings.maxRadius, first.unit], [4.828032, "km"]);
  ROWS.forEach(({ lon, lat }, site) => {
    const hub = first.hubs[first.assignment[site] - 1];
    if (hub) assertAtMost(greatCircle([lon, lat], [hub.longitude!, hub.latitude!]), 4.828032, 1e-9);
  });
});

Deno.test("a plane's unit comes from its header, and a length is converted into it", async () => {
  const { unit, settings, newHubs } = await plan("x (m),y (m)\n0,0\n900,0\n", { maxRadius: "0.5km" });
  assert.deepEqual([unit, settings.maxRadius, newHubs], ["m", 500, 1]);
  await assert.rejects(plan(TOWNS, { maxRadius: "500m" }), /options\.maxRadius.*no known unit/);
});

Deno.test("a result can start the next plan, or stand as its existing hubs", async () => {
  const first = await plan(VILLAGES, { hubs: 3, maxRadius: 10, existing: MASTS });
  assert.equal(first.servedDemand, 110 + 345);
  const more = await plan(VILLAGES, { start: first, hubs: 4 });
  assert.deepEqual([more.servedDemand, more.newHubs], [110 + 345 + 65, 2]);
  const later = await plan(VILLAGES, { existing: first, newHubs: 2 });
  assert.deepEqual([later.servedDemand, later.hubs.map((hub) => hub.existing)], [525, [
    true,
    true,
    true,
    false,
    false,
  ]]);
});

Deno.test("with a redundancy, the least range is that at which each site is heard so often", async () => {
  const candidates = [0, 3, 10, 14, 50].map((x) => ({ x, y: 0 }));
  const sites = [{ x: 1, y: 0 }, { x: 11, y: 0 }];
  for (const [hubs, range] of [[4, 3], [3, 8], [2, 9]]) {
    const { largestRadius, leastRange } = await plan(sites, {
      candidates,
      hubs,
      redundancy: 2,
      iterations: 200,
      prove: 4,
    });
    assert.equal(largestRadius, range);
    assertAtMost(leastRange!, range, 0);
    assertClose(leastRange!, range, 1e-5);
  }
});

Deno.test("each hub says what demand no other hub reaches", async () => {
  const sites = [[-3, 1], [2, 10], [7, 100]].map(([x, demand]) => ({ x, y: 0, demand }));
  const existing = [0, 5].map((x) => ({ x, y: 0 }));
  const soleAt = async (maxRadius: number) =>
    (await plan(sites, { existing, newHubs: 0, maxRadius })).hubs.map(({ soleDemand }) => soleDemand);
  assert.deepEqual([await soleAt(2.9), await soleAt(3), await soleAt(7), await soleAt(8)], [
    [10, 100],
    [1, 100],
    [1, 0],
    [0, 0],
  ]);
});

Deno.test("a setting that the goal cannot use is refused, never dropped", async () => {
  const wrong = [
    [{}, /also needs at least one of these:\n {2}options\.hubs/],
    [{ hubs: 2, maxRadius: 1, serve: 90 }, /options\.serve: it needs options\.goal = "fewest-hubs"/],
    [{ hubs: 2, redundancy: 2 }, /options\.redundancy: it needs options\.candidates/],
    [{ hubs: 2, priceColumn: "rent" }, /options\.priceColumn: it needs options\.candidates/],
    [{ hubs: 2.5 }, /options\.hubs: it is 2\.5/],
    [{ hubs: null }, /options\.hubs: it must be a number/],
  ] as const;
  for (const [options, message] of wrong) await assert.rejects(plan(TOWNS, options as object), message);
  await assert.rejects(plan("sites.csv", { hubs: 2 }), /name of a file/);
});

Deno.test("an unknown key throws, and names the one that may be meant", async () => {
  const instance = instanceOf([[0, 0, 1]]);
  const calls = [
    [() => plan(TOWNS, { hubs: 2, maxradius: 1 } as object), /"maxradius".*maxRadius/],
    [() => solve(instance, { timelimit: 1 } as object), /"timelimit".*timeLimit/],
    [() => solve({ ...instance, maxRadious: 1 } as typeof instance), /"maxRadious".*maxRadius/],
    [() => bound(instance, { layuot: 1 } as object), /"layuot".*layout/],
    [() => curve(instance, { sead: 1 } as object), /"sead".*seed/],
    [() => readTable(VILLAGES, { skipinvalid: true } as object), /"skipinvalid".*skipInvalid/],
  ] as const;
  for (const [call, message] of calls) await assert.rejects(call, { name: "TypeError", message });
});
