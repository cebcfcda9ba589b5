import * as fc from "fast-check";
import { readLayout, writeCsv, writeJson } from "../../formats/mod.ts";
import { solve } from "../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { greatCircle, onEarth, smallestCap, strewn } from "../formats/sphere.ts";
import { assertFeasible, DRAWS, forAll, verdictOn } from "../helpers.ts";

Deno.test("one hub stands at the centre of the smallest cap, however wide", async () => {
  for (let seed = 0; seed < Math.min(120, 5 * DRAWS ** 2); seed++) {
    const places = strewn(2 + seed % 24, seed, [1, 1, 0.6, 0.2, 0.001][seed % 5]);
    const { cost, optimal } = await solve(await onEarth(places, 1));
    assertClose(Math.sqrt(cost), smallestCap(places), 1e-8);
    assert.ok(optimal);
  }
});

Deno.test("two hubs get the optimum on a grid with poles, antipodes and ties", () => {
  const place = fc.tuple(fc.integer({ min: -4, max: 4 }), fc.integer({ min: -2, max: 2 }));
  return forAll(fc.array(place, { minLength: 3, maxLength: 7, size: "max" }), 30, async (steps) => {
    const places = steps.map((place) => place.map((step) => 45 * step)).sort((p, q) => q[0] - p[0]);
    const part = (set: number) => places.filter((_, site) => set >> site & 1);
    const costs = Array.from({ length: 1 << places.length }, (_, set) => set ? smallestCap(part(set)) ** 2 : 0);
    const least = Math.min(...costs.map((cost, set) => cost + costs[costs.length - 1 - set]));
    const { cost } = await solve(await onEarth(places, 2));
    assert.ok(Math.abs(cost - least) <= 1e-7 * least + 1e-9, `${cost} is not ${least}`);
  });
});

Deno.test("a cap that is not proved the smallest is not called optimal", async () => {
  assert.equal((await solve(await onEarth(strewn(3000, 1), 1), { iterations: 50 })).optimal, false);
});

Deno.test("a worldwide plan reports great circles, and centres each hub on its own sites", async () => {
  const places = strewn(400, 2);
  const instance = await onEarth(places, 40);
  const layout = await solve(instance, { iterations: 300 * DRAWS });
  assertFeasible(instance, layout);
  const result = { instance, layout, verdict: verdictOn(instance, layout) };
  writeCsv(result).trim().split("\n").slice(1).forEach((row, site) => {
    const [, , latitude, longitude, distance] = row.split(",").map(Number);
    assert.ok(Math.abs(distance - greatCircle([longitude, latitude], places[site])) < 1e-9);
  });
  result.verdict.hubs.forEach(({ radius }, hub) => {
    const own = places.filter((_, site) => layout.assignment[site] === hub + 1);
    if (own.length <= 30) assert.ok(Math.abs(radius - smallestCap(own)) < 1e-6);
  });
  assert.equal(verdictOn(instance, await readLayout(writeJson(result), instance)).cost, result.verdict.cost);
});

Deno.test("the search serves a region as well on the far side of the Earth as on the near side", async () => {
  // A crowd on one spot draws the map's origin to itself, and needs one hub of no radius.
  const region = strewn(600 * DRAWS, 3, 0.1);
  const costs = [];
  for (const longitude of [40, 150]) {
    const crowd = Array.from({ length: 4000 * DRAWS }, () => [longitude, 0]);
    costs.push((await solve(await onEarth([...region, ...crowd], 13), { iterations: 600 * DRAWS })).cost);
  }
  assertAtMost(costs[1], costs[0], 0.03);
});
