/** Inputs on which a claim is easy to get wrong, each with the right result. */

import { readExisting, readLayout, readTable } from "../../../formats/mod.ts";
import { checkCertificate, judge } from "../../../judge/mod.ts";
import { fingerprintOf } from "../../../model/certificate.ts";
import { Projection } from "../../../model/globe.ts";
import type { Instance } from "../../../model/instance.ts";
import { bound, solve } from "../../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { greatCircle } from "../../formats/sphere.ts";
import { instanceOf, type Row, verdictOn } from "../../helpers.ts";

const ONLY_RADII = { fixedCost: 0, radiusCost: 1, loadCost: 0 };
const FEWEST = { ...ONLY_RADII, maxHubs: 1000, goal: "fewestHubs" } as const;
const onLine = (places: number[], terms: Partial<Instance>, demands: number[] = []) =>
  instanceOf(places.map((x, site): Row => [x, 0, demands[site] ?? 1]), terms);

async function solved(instance: Instance) {
  const solution = await solve(instance, { iterations: 50 });
  return { hubs: solution.hubs.length, cost: verdictOn(instance, solution).cost, optimal: solution.optimal };
}

async function acceptedBound(instance: Instance) {
  const { certificate, lowerBound } = await bound(instance, { iterations: 500 });
  assert.equal(checkCertificate(instance, certificate).reason, null);
  return lowerBound!;
}

Deno.test("the fewest hubs come first, however far an existing hub must reach", async () => {
  const instance = onLine([0, 1], { ...FEWEST, maxLoad: 1, existing: [{ x: 0, y: 0 }, { x: 100, y: 0 }] });
  assert.deepEqual(await solved(instance), { hubs: 2, cost: String(99 ** 2), optimal: true });
});

Deno.test("among the fewest hubs the radii still count, however wide the span", async () => {
  const instance = onLine([0, 3, 1, 1e9], { ...FEWEST, maxRadius: 5, maxLoad: 2 });
  assert.deepEqual(await solved(instance), { hubs: 3, cost: "0.25", optimal: true });
});

Deno.test("a hub may be exactly full, though one for all is only just too full", async () => {
  const instance = onLine([0, 1, 100], { ...ONLY_RADII, maxHubs: 2, maxLoad: 2e9 }, [1e9, 1e9, 1]);
  assert.deepEqual(await solved(instance), { hubs: 2, cost: "0.25", optimal: true });
});

Deno.test("a hub may reach exactly its range, to the last digit of a double", async () => {
  const instance = onLine([0, 1.234567890123458], { ...FEWEST, maxHubs: 1, maxRadius: 0.617283945061729 });
  assert.deepEqual((await solve(instance)).hubs, [{ x: 0.617283945061729, y: 0 }]);
});

Deno.test("a layout that more digits would make cheaper is not called optimal", async () => {
  // No double lies between the two.
  assert.equal((await solved(onLine([2 ** 29, 2 ** 29 + 2 ** -23], { ...ONLY_RADII, maxHubs: 1 }))).optimal, false);
});

Deno.test("sites that only decimals tell apart never share a hub of no range", async () => {
  for (const apart of ["1e-400", "1e-99999"]) {
    const instance = onLine([0, 0], { ...FEWEST, maxRadius: 0, written: { x: [undefined, apart] } });
    await assert.rejects(solve(instance), { name: "NoLayoutError", proved: false });
  }
});

Deno.test("an existing hub that is listed a millimetre off is billed from its true place", async () => {
  const sites = await readTable("lat,lon\n48.0001,2\n");
  const instance = { ...sites, ...FEWEST, existing: await readExisting("lat,lon\n48,2\n", sites) };
  const layout = await readLayout("1\n0.00000000000003304202754109632 -0.011118518023471417\n1\n", instance);
  assertClose(verdictOn(instance, layout).hubs[0].radius, greatCircle([2, 48], [2, 48.0001]), 1e-8);
  assert.match(judge({ ...instance, maxRadius: 0.011119 }, layout).reason ?? "", /its radius is 0\.01111/);
  assertClose((await solve(instance, { start: layout })).cost, greatCircle([2, 48], [2, 48.0001]) ** 2, 1e-8);

  const plane = onLine([2], { ...ONLY_RADII, existing: [{ x: 1, y: 0 }] });
  assert.equal(judge(plane, await readLayout("1\n1.00000000000000001 0\n1\n", plane)).cost, "1");
});

Deno.test("a false certificate is refused where lengths or costs underflow", () => {
  const trials = [
    [onLine([0, 2e-163], { ...FEWEST, maxRadius: 1e-165 }), 500],
    // The double is 5e-324, and the cost 3e-324 · (1e9)².
    [onLine([-1e9, 1e9], { ...ONLY_RADII, maxHubs: 1, radiusCost: 3e-324, written: { radiusCost: "3e-324" } }), 4e-306],
  ] as const;
  for (const [instance, lowerBound] of trials) {
    const prize = instance.goal ? lowerBound / 2 : 1.2 * lowerBound;
    const proof = { rent: instance.goal ? 0 : 1.3 * lowerBound, prizes: [prize, prize] };
    const certificate = {
      version: 1,
      lowerBound,
      fingerprint: fingerprintOf(instance),
      sensors: [1, 2],
      cells: [],
      witnesses: [],
      proof,
    };
    assert.match(checkCertificate(instance, certificate).reason ?? "", /may collect more/);
  }
});

Deno.test("no bound rests on a token cost", async () => {
  assert.equal(await acceptedBound(onLine([0, 1], { ...ONLY_RADII, maxHubs: 2, maxLoad: 1 })), 0);
});

Deno.test("a bound is true where every site and hub stands at the origin", async () => {
  const existing = [{ x: 0, y: 0 }, { x: 0, y: 0 }];
  const instance = onLine([0, 0, 0], { maxHubs: 4, fixedCost: 0, existing }, [2, 4, 1]);
  assertAtMost(await acceptedBound(instance), 4 + 16 + 1);
});

Deno.test("a cap whose centre is lost between near antipodes is not called optimal", async () => {
  const rows: Row[] = [[0, 0, 1], [0, 10007.557209898454, 1], [0.0007022011973031418, 20015.114419796897, 1]];
  const { cost, optimal } = await solved(
    instanceOf(rows, { ...ONLY_RADII, maxHubs: 1, origin: { latitude: 0, longitude: 0 } }),
  );
  // The outer two lie this far apart, and the third within half of that from their middle.
  assert.ok(!optimal || Number(cost) <= (20015.114419796909 / 2) ** 2 * (1 + 1e-9));
});

Deno.test("a demand or a cost of −0 is one of 0", async () => {
  assert.equal((await solved(onLine(Array(17).fill(0), { ...ONLY_RADII, fixedCost: -0, maxRadius: 0 }))).cost, "0");
  const instance = onLine([0, 10, 20], { fixedCost: 10, maxRadius: 0, existing: [{ x: 0, y: 0 }] }, [-0, 5, 1]);
  assertAtMost(await acceptedBound(instance), 2 * 10 + 25 + 1);
});

Deno.test("a bound is accepted with an existing hub or a site at the origin's antipode", async () => {
  const origin = { latitude: 0, longitude: 0 };
  const sitesAt = (places: number[][], demand: number[]) => {
    const points = places.map(([latitude, longitude]) => new Projection(origin).toPlane({ latitude, longitude }));
    return { x: points.map(({ x }) => x), y: points.map(({ y }) => y), demand, origin };
  };
  const sites = sitesAt([[90, 0], [0, -90]], [4, 0]);
  const existing = await readExisting("lat,lon\n45,0\n0,180\n0,180\n", sites);
  const terms = { maxHubs: 6, fixedCost: 0, radiusCost: 2.5e-9, loadCost: 1.875 };
  assertAtMost(1, await acceptedBound({ ...sites, ...terms, existing }));
  assertAtMost(
    2.9,
    await acceptedBound({
      ...sitesAt([[0, 180], [0, 0], [0, 179.9999]], [1, 1, 1]),
      ...terms,
      fixedCost: 1,
      loadCost: 0,
      maxRadius: 0,
    }),
  );
});
