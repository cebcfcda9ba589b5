import * as fc from "fast-check";
import { readCertificate, writeCertificate } from "../../formats/mod.ts";
import { baseline, checkCertificate } from "../../judge/mod.ts";
import type { Instance } from "../../model/instance.ts";
import { bound, type BoundOptions } from "../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { optimum, smallestRadius2 } from "../brute.ts";
import { onEarth, smallestCap, strewn } from "../formats/sphere.ts";
import { DRAWS, forAll, instanceOf, instances, type Row, scattered, verdictOn } from "../helpers.ts";

/** The bound, once the judge has accepted its certificate as a file. */
async function judged(instance: Instance, options: BoundOptions) {
  const result = await bound(instance, options);
  const ruling = checkCertificate(instance, await readCertificate(writeCertificate(result.certificate)));
  assert.deepEqual(ruling, { holds: true, lowerBound: result.lowerBound, reason: null });
  return { ...result, lowerBound: result.lowerBound! };
}

async function assertTight(instance: Instance, least: number, slack = 2e-6, iterations = 6000 * DRAWS) {
  const { lowerBound } = await judged(instance, { iterations });
  assertAtMost(lowerBound, least, 0);
  assertAtMost(least * (1 - slack), lowerBound);
}

const moved = (instance: Instance, place: (x: number, y: number) => number[]) => {
  const places = Array.from(instance.x, (x, site) => place(x, instance.y[site]));
  return { ...instance, x: places.map(([x]) => x), y: places.map(([, y]) => y) };
};
const scaled = (instance: Instance, length: number, weight: number, cost: number) => ({
  ...moved(instance, (x, y) => [x * length, y * length]),
  demand: Array.from(instance.demand, (demand) => demand * weight),
  fixedCost: instance.fixedCost * cost,
  radiusCost: instance.radiusCost * cost / length ** 2,
  loadCost: instance.loadCost * cost / weight ** 2,
});
const KINDS: Record<string, (instance: Instance) => Instance> = {
  "a grid": (instance) => instance,
  "one spot": (instance) => moved(instance, () => [3, -7]),
  "a line": (instance) => moved(instance, (x) => [x, 2 * x + 1]),
  "one circle": (instance) =>
    moved(instance, (x) => [10 * Math.cos(x * Math.PI / 12), 10 * Math.sin(x * Math.PI / 12)]),
  "no demand": (instance) => ({ ...instance, demand: Array.from(instance.demand, () => 0) }),
  "a huge scale": (instance) => scaled(instance, 5e7, 1e14, 1e13),
  "a tiny scale": (instance) => scaled(instance, 1e-40, 1e-30, 1e-70),
};

for (const [kind, reshape] of Object.entries(KINDS)) {
  Deno.test(`the bound meets the optimum from below, on ${kind}`, () =>
    forAll(instances(1, 8).map(reshape), 8, (instance) => assertTight(instance, optimum(instance))));
}

Deno.test("the bound stays true where doubles can hardly tell the sites apart, or costs underflow", () =>
  forAll(fc.tuple(instances(2, 6), fc.boolean()), 5, async ([near, isFar]) => {
    const instance = isFar
      ? moved(near, (x, y) => [x / 2 ** 12 + 2 ** 29, y / 2 ** 12 - 2 ** 29])
      : scaled(near, 1e-150, 1e-150, 1e-300);
    const least = optimum(isFar ? moved(near, (x, y) => [x / 2 ** 12, y / 2 ** 12]) : near) * (isFar ? 1 : 1e-300);
    assertAtMost((await judged(instance, { iterations: 300 })).lowerBound, least, 0);
  }));

Deno.test("a range is proved with, even if the radius costs so little that it underflows", async () => {
  const rows: Row[] = [[0, 0, 1], [1, 0, 1], [10, 0, 1], [11, 0, 1]];
  for (const radiusCost of [0, 5e-324, 1e-308, 1e-280]) {
    const instance = instanceOf(rows, { maxHubs: 2, fixedCost: 10, radiusCost, loadCost: 0, maxRadius: 1 });
    const { holds, lowerBound } = checkCertificate(instance, (await bound(instance, { iterations: 1000 })).certificate);
    assert.ok(holds, String(radiusCost));
    assertClose(lowerBound!, 2 * 10, 1e-5);
  }
});

Deno.test("too little work gives a weaker bound that is still proved", () =>
  forAll(fc.tuple(instances(5, 8), fc.nat(60)), 12, async ([instance, iterations]) => {
    assertAtMost((await judged(instance, { iterations })).lowerBound, optimum(instance), 0);
  }));

Deno.test("on the Earth, the bound meets the least cost on the ground", async () => {
  for (let seed = 0; seed < 16; seed += DRAWS > 1 ? 1 : 5) {
    const places = strewn(4 + seed % 4, seed, [1, 0.4, 0.05, 0.001][seed >> 2]);
    const part = (set: number) => places.filter((_, site) => set >> site & 1);
    const costs = Array.from({ length: 1 << places.length }, (_, set) => set ? smallestCap(part(set)) ** 2 : 0);
    const least = Math.min(...costs.map((cost, set) => cost + costs[costs.length - 1 - set]));
    await assertTight(await onEarth(places, 2), least, 1e-5);
  }
});

Deno.test("branching closes the gap that half hubs leave", async () => {
  // Each triangle costs 96 with one hub and 99 with two, but only 94.5 with half a hub on each side.
  const rows = [0, 100].flatMap((x): Row[] => [[x, 0, 1], [x + 6, 0, 1], [x + 3, Math.sqrt(27), 1]]);
  const triangles = instanceOf(rows, { maxHubs: 6, fixedCost: 30, loadCost: 6 });
  const { certificate, lowerBound } = await judged(triangles, { iterations: 30_000 });
  assert.ok("together" in certificate.proof);
  assertClose(lowerBound, 192, 2e-6);
});

Deno.test("witnesses and cells bound many sites: far groups, whose optimum is a hub each", async () => {
  const corners: [number, number][] = [[0, 0], [100, 0], [0, 100], [100, 100]];
  const { x, y } = scattered(2400);
  const rows = Array.from(x, (_, site): Row => {
    const [dx, dy] = corners[Math.floor(site / 3)] ?? [x[site], y[site]];
    return [dx + 5000 * (site % 3), dy, 1];
  });
  const instance = instanceOf(rows, { maxHubs: 3, fixedCost: 100, loadCost: 0.01 });
  const least = 3 * (100 + smallestRadius2(corners) + 0.01 * 800 ** 2);
  const { lowerBound, certificate } = await judged(instance, { iterations: 4000 * DRAWS });
  assert.ok(certificate.cells.length > 1 && certificate.witnesses.length > 0);
  assertAtMost(lowerBound, least, 0);
  assertAtMost(0.99 * least, lowerBound);
});

Deno.test("a seed and a work limit give the same certificate, and the gap is that of the given layout", async () => {
  const instance = scattered(200, { maxHubs: 8 });
  const options = { iterations: 1200 * DRAWS, seed: 5, layout: baseline(instance) };
  const { certificate, cost, gap, lowerBound } = await judged(instance, options);
  assert.deepEqual((await bound(instance, options)).certificate, certificate);
  assertClose(cost, Number(verdictOn(instance, options.layout).cost));
  assertClose(gap, 1 - lowerBound / cost);
});

Deno.test("an abort gives the bound that was last reported", async () => {
  const stop = new AbortController();
  let reported = 0;
  const onProgress = ({ lowerBound = 0 }) => (reported = lowerBound) > 0 && stop.abort();
  const { lowerBound } = await judged(scattered(3000, { maxHubs: 9 }), {
    iterations: 9000,
    signal: stop.signal,
    onProgress,
  });
  assert.ok(stop.signal.aborted);
  assertClose(lowerBound, reported, 1e-6);
});

Deno.test("bound refuses what solve refuses", async () => {
  const instance = scattered(5);
  await assert.rejects(bound({ ...instance, maxHubs: 0 }), RangeError);
  await assert.rejects(bound(instance, { timeLimit: -1 }), /options\.timeLimit/);
  await assert.rejects(bound(instance, { layout: { hubs: [], assignment: [] } }), /options\.layout: The hub count/);
});
