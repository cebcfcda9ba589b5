import * as fc from "fast-check";
import { readInstance, readLayout, writeLayout } from "../../formats/mod.ts";
import { baseline, judge } from "../../judge/mod.ts";
import { assert, assertClose } from "../assert.ts";
import { EXAMPLE, EXAMPLE_LAYOUT, forAll, instanceOf, verdictOn } from "../helpers.ts";

async function judgeTexts(instanceText: string, layoutText: string) {
  const instance = await readInstance(instanceText);
  return verdictOn(instance, await readLayout(layoutText, instance));
}

Deno.test("the example's sample output scores 500000", async () => {
  const { cost, baselineCost, score } = await judgeTexts(EXAMPLE, EXAMPLE_LAYOUT);
  assertClose(Number(cost), 334 / 9);
  assert.equal(baselineCost, "37.11111111111111111111111");
  assert.equal(Math.round(Number(score)), 500000);
});

/** The check counts in whole units of 10^−40, and inputs in units of 10^−20. */
const ONE = 10n ** 40n;
const INPUT_UNIT = 10n ** 20n;
type Triple = [bigint, bigint, bigint];

function text(units: bigint) {
  const digits = String(units < 0n ? -units : units).padStart(41, "0");
  return `${units < 0n ? "-" : ""}${digits.slice(0, -40)}.${digits.slice(-40)}`.replace(/0+$/, "");
}

function hubCost(sites: Triple[], [hubX, hubY]: bigint[], [p, a, b]: Triple) {
  if (sites.length === 0) return 0n;
  const radius2 = sites.map(([x, y]) => (x - hubX) ** 2n + (y - hubY) ** 2n).reduce((u, v) => u > v ? u : v);
  return p * ONE * ONE + a * radius2 + b * sites.reduce((load, site) => load + site[2], 0n) ** 2n;
}

function assertMatches(figure: string, cubicUnits: bigint) {
  const [whole, decimals = ""] = figure.split(".");
  const error = BigInt(whole + decimals.padEnd(120, "0")) - cubicUnits;
  assert.ok((error < 0n ? -error : error) * 10n ** 19n <= cubicUnits, `${figure} is off`);
}

Deno.test("cost and baseline cost match BigInt arithmetic, beyond a long double", () => {
  // Few whole parts and optional far decimals give ties, and distinct decimals that share a double.
  const amount = fc.tuple(
    fc.constantFrom(0n, 1n, 1000n, 999999n),
    fc.constantFrom(0n, 1n, 2n, 10n ** 14n, 25n * 10n ** 18n),
  )
    .map(([whole, decimals]) => whole * ONE + decimals * INPUT_UNIT);
  const coordinate = fc.tuple(amount, fc.boolean()).map(([units, negative]) => negative ? -units : units);
  const cases = fc.record({
    terms: fc.tuple(amount, amount, amount),
    hubs: fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 6 }),
    rows: fc.array(fc.tuple(fc.tuple(coordinate, coordinate, amount), fc.nat(5)), {
      minLength: 1,
      maxLength: 25,
      size: "max",
    }),
  });
  return forAll(cases, 80, async ({ terms, hubs, rows }) => {
    const sites = rows.map(([site]) => site);
    const hubOf = rows.map(([, draw]) => draw % hubs.length);
    const k = hubs.length;
    const verdict = await judgeTexts(
      `${rows.length} ${k} ${[terms, ...sites].flat().map(text).join(" ")}`,
      `${k} ${hubs.flat().map(text).join(" ")} ${hubOf.map((hub) => hub + 1).join(" ")}`,
    );
    const sorted = sites.toSorted((p, q) => Number(p[0] - q[0]) || Number(p[1] - q[1]));
    let cost = 0n;
    let base = 0n;
    for (let hub = 0; hub < k; hub++) {
      cost += hubCost(sites.filter((_, site) => hubOf[site] === hub), hubs[hub], terms);
      const block = sorted.slice(Math.floor(hub * rows.length / k), Math.floor((hub + 1) * rows.length / k));
      const mean = [0, 1].map((axis) => block.reduce((sum, site) => sum + site[axis], 0n) / BigInt(block.length || 1));
      base += hubCost(block, mean, terms);
    }
    assertMatches(verdict.cost, cost);
    assertMatches(verdict.baselineCost, base);
  });
});

Deno.test("the baseline orders decimals that round to one double", async () => {
  const instance = await readInstance("2 2 1 1 1  0.10000000000000000001 0 1  0.1 5 1");
  assert.deepEqual(Array.from(baseline(instance).assignment), [2, 1]);
});

Deno.test("the written baseline scores 500000, also when K > N", async () => {
  for (const text of [EXAMPLE, EXAMPLE.replace("6 2", "6 50")]) {
    assertClose(Number((await judgeTexts(text, writeLayout(baseline(await readInstance(text))))).score), 500000, 1e-15);
  }
});

Deno.test("an empty hub is legal and free, even at the edge of the range", async () => {
  assert.equal((await judgeTexts("1 2 10 1 1  3 4 2", "2  1e9 -1000000000.000  0 0  2")).cost, "39");
});

Deno.test("infeasible plain data scores 0, with the reason", () => {
  const instance = instanceOf([[0, 0, 1], [1, 1, 1]], { maxHubs: 1 });
  const hub = { x: 0, y: 0 };
  const faults = [
    [[], [1, 1], /hub count is 0/],
    [[hub, hub], [1, 1], /hub count is 2/],
    [[{ x: NaN, y: 0 }], [1, 1], /Hub 1: x is NaN/],
    [[hub], [1], /assigns 1 site/],
    [[hub], [1, 0], /Site 2/],
  ] as const;
  for (const [hubs, assignment, reason] of faults) {
    const verdict = judge(instance, { hubs, assignment });
    assert.deepEqual([verdict.feasible, verdict.cost, verdict.score], [false, null, "0"]);
    assert.match(String(verdict.reason), reason);
  }
});

Deno.test("a spare hub is paid for and counted, where any other empty one is free", () => {
  const instance = { x: [0], y: [0], demand: [1], maxHubs: 3, fixedCost: 10, radiusCost: 1, loadCost: 0 };
  const hubs = [{ x: 0, y: 0, spare: true }, { x: 5, y: 0, spare: true }, { x: 9, y: 0 }];
  const verdict = judge(instance, { hubs, assignment: [1] });
  assert.ok(verdict.feasible);
  assert.deepEqual([verdict.cost, verdict.newHubs], ["20", 2]);
  assert.deepEqual(verdict.hubs.map(({ spare }) => spare), [undefined, true, undefined]);
});
