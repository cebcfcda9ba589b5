/** Instances that are too large for brute force, where the search works on grains. */

import { checkCertificate } from "../../../judge/mod.ts";
import type { Instance } from "../../../model/instance.ts";
import { finish } from "../../../solver/run/step.ts";
import { fieldOf } from "../../../solver/candidates/field/survey.ts";
import { settle } from "../../../solver/candidates/field/settle.ts";
import { bound, curve, solve } from "../../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { instanceOf, type Row, scattered, verdictOn, workBudget } from "../../helpers.ts";

/**
 * Nine towns 100 apart, each a disk of radius 10 with 700 sites. Only the candidate in its middle reaches all of it.
 */
const MIDDLES = Array.from({ length: 9 }, (_, town) => ({ x: 100 * (town % 3), y: 100 * Math.floor(town / 3) }));
const ROWS = MIDDLES.flatMap(({ x, y }, town) =>
  Array.from({ length: 700 }, (_, site): Row => {
    const way = site < 20 ? 10 : 10 * Math.sqrt(site / 700);
    return [x + way * Math.cos(2.4 * site), y + way * Math.sin(2.4 * site), town + 1];
  })
);
const DECOYS = ROWS.filter((_, site) => site % 23 === 22).map(([x, y]) => ({ x, y }));
const TOWNS = instanceOf(ROWS, { candidates: [...DECOYS, ...MIDDLES], maxHubs: 30, fixedCost: 1000, loadCost: 0 });

async function verdictFor(terms: Partial<Instance>, iterations = 1500) {
  const instance = { ...TOWNS, ...terms };
  return verdictOn(instance, await solve(instance, { iterations }));
}

Deno.test("each goal finds the candidates that were planted", async () => {
  assert.equal((await verdictFor({ goal: "fewestHubs", maxRadius: 10.001 })).newHubs, 9);
  assert.equal((await verdictFor({ goal: "fewestHubs", maxRadius: 10.001, serve: 100 * 23.9 / 45 })).newHubs, 3);
  assert.equal((await verdictFor({ goal: "mostDemand", maxRadius: 10.001, maxHubs: 3 })).servedDemand, 700 * 24);
  assert.equal((await verdictFor({ goal: "mostDemand", maxRadius: 10.001, budget: 2999 })).servedDemand, 700 * 17);
  assertClose((await verdictFor({ goal: "leastRange", maxHubs: 9 })).largestRadius, 10);
  assertClose(Number((await verdictFor({})).cost), 9 * 1100);
  assertClose(Number((await verdictFor({ loadCost: 1e-6 })).cost), 9 * 1100 + 0.49 * 285);
});

Deno.test("a choice that falls short of a share gets its hubs where the most is missed", () => {
  const instance = { ...TOWNS, candidates: MIDDLES, goal: "fewestHubs", maxRadius: 30, serve: 50 } as const;
  assert.equal(finish(settle(finish(fieldOf(instance, workBudget())), { places: [] })).servedDemand, 700 * (9 + 8 + 7));
});

Deno.test("capacities and backups take the hubs that they must", async () => {
  // The four largest towns have more than 4,000 each.
  assert.equal((await verdictFor({ goal: "fewestHubs", maxRadius: 21, maxLoad: 4000 })).newHubs, 13);
  assert.equal((await verdictFor({ goal: "fewestHubs", maxRadius: 21, redundancy: 3 })).newHubs, 27);
});

Deno.test("among very many candidates, a site still finds the only one that will do", async () => {
  const crowd = Array.from({ length: 15_000 }, (_, at) => ({ x: at % 150, y: Math.floor(at / 150), maxRadius: 0.1 }));
  const needed = MIDDLES.map(({ x, y }) => ({ x: x / 2 + 0.4, y: y / 4 + 0.4, maxRadius: 0.01 }));
  const rows = needed.map(({ x, y }): Row => [x, y, 1]);
  const instance = instanceOf(rows, { candidates: [...crowd, ...needed], goal: "mostDemand", maxHubs: 4 });
  assert.equal(verdictOn(instance, await solve(instance, { iterations: 100 })).servedDemand, 4);
});

Deno.test("existing hubs serve as far as their own limits let them, and new ones stand anywhere", async () => {
  const existing = [{ x: 50, y: 0, maxRadius: 61 }, { ...MIDDLES[8], maxRadius: 5 }];
  const terms = { candidates: undefined, goal: "fewestHubs", maxRadius: 10.5 } as const;
  assert.equal((await verdictFor({ ...terms, existing })).newHubs, 7);
  assert.equal((await verdictFor({ ...terms, existing: [{ ...existing[0], maxLoad: 1400 }] }, 10_000)).newHubs, 8);
});

Deno.test("a bound on pooled sites is true, and the judge accepts it", async () => {
  const { x, y } = scattered(400, {}, 2);
  const field = scattered(20_000, { candidates: Array.from(x, (x, at) => ({ x, y: y[at] })), maxHubs: 6, loadCost: 0 });
  for (const terms of [{}, { goal: "mostDemand", maxRadius: 20 }, { goal: "leastRange" }] as const) {
    const instance = { ...field, ...terms };
    const { certificate, gap } = await bound(instance, { iterations: 16_000 });
    assert.equal(checkCertificate(instance, certificate).reason, null);
    assert.ok(gap >= 0 && gap < 0.5, `${gap}`);
  }
});

Deno.test("a seed repeats, a start is never made worse, and a plan from anywhere moves to the candidates", async () => {
  const instance = { ...TOWNS, goal: "leastRange", maxHubs: 14 } as const;
  const start = await solve(instance, { iterations: 300 });
  assert.deepEqual(await solve(instance, { iterations: 300 }), start);
  assertAtMost((await solve(instance, { iterations: 0, start, seed: 2 })).largestRadius, start.largestRadius);
  const near = { hubs: MIDDLES.map(({ x, y }) => ({ x: x + 0.01, y })) };
  assertClose((await solve({ ...instance, maxHubs: 9 }, { iterations: 0, start: near })).largestRadius, 10);
});

Deno.test("a curve on candidates adds the next largest town, and tells of lost sites once", async () => {
  const notices: string[] = [];
  const instance = { ...TOWNS, candidates: MIDDLES.slice(1), goal: "mostDemand", maxRadius: 11, maxHubs: 3 } as const;
  const points = await curve(instance, { iterations: 600, onNotice: (notice) => notices.push(notice) });
  assert.deepEqual(points.map(({ servedDemand }) => servedDemand / 700), [9, 17, 24]);
  assert.deepEqual(notices.map((notice) => notice.split("\n")[0]), ["No candidate can serve 700 sites:"]);
});

Deno.test("terms that need candidates, or are out of range, are refused by name", async () => {
  const wrong: [Partial<Instance>, RegExp][] = [
    [{ candidates: [] }, /instance\.candidates\.length/],
    [{ candidates: [{ x: 0, y: 0, maxLoad: -1 }] }, /instance\.candidates\[0\]\.maxLoad/],
    [{ candidates: undefined, redundancy: 2, maxRadius: 1 }, /instance\.redundancy: it needs instance\.candidates/],
    [{ redundancy: 2 }, /instance\.redundancy: it needs instance\.maxRadius/],
    [{ budget: 5 }, /instance\.budget: it needs instance\.goal = "mostDemand"/],
  ];
  for (const [terms, message] of wrong) {
    await assert.rejects(solve({ ...TOWNS, ...terms }), { name: "RangeError", message });
  }
});

Deno.test("a layout that more work would find is not called impossible", async () => {
  const sites = scattered(400, { goal: "fewestHubs", maxHubs: 400, maxRadius: 12 });
  const instance = { ...sites, candidates: Array.from(sites.x, (x, site) => ({ x, y: sites.y[site] })) };
  const { hubs } = await solve(instance, { iterations: 2000 });
  await assert.rejects(solve({ ...instance, maxHubs: hubs.length }, { iterations: 0 }), { proved: false });
});
