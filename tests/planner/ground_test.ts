import ITALY from "../../fixtures/italy.csv" with { type: "text" };
import WORLD from "../../fixtures/world.csv" with { type: "text" };
import { loadCoast } from "../../formats/scenery/coast.ts";
import { type JsonResult, plan, type PlanOptions } from "../../planner/mod.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { scattered } from "../helpers.ts";

const square = (left: number, bottom: number, side: number) =>
  [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]].map(([x, y]) => [left + side * x, bottom + side * y]);
const areaOf = (...coordinates: number[][][]) => ({ type: "Polygon", coordinates });
const PAIR = [{ x: -3, y: 0 }, { x: 3, y: 0 }];
const QUESTIONS: [PlanOptions, (result: JsonResult) => number][] = [
  [{ hubs: 5 }, ({ largestRadius }) => largestRadius],
  [{ maxRadius: 330 }, ({ newHubs }) => newHubs],
  [{ hubs: 3, maxRadius: 300 }, ({ servedDemand }) => -servedDemand],
  [{ hubs: 5, goal: "least-distance" }, ({ meanDistance }) => meanDistance],
  [{ hubs: 6, fixedCost: 1e4, radiusCost: 1 }, ({ cost }) => cost],
];

async function offshoreIn({ origin, hubs }: JsonResult) {
  return (hubs as readonly { x: number; y: number }[]).filter((await loadCoast()).seaAbout(origin!).isOffshore).length;
}

Deno.test("a hub that would stand in a closed area goes to its edge, and one in a hole stays", async () => {
  const { largestRadius, optimal } = await plan(PAIR, { hubs: 1, avoid: areaOf(square(-1, -1, 2)), iterations: 500 });
  assertClose(largestRadius, Math.hypot(3, 1), 1e-3);
  assert.equal(optimal, false);
  const inHole = await plan(PAIR, { hubs: 1, avoid: areaOf(square(-2, -2, 4), square(-1, -1, 2)) });
  assert.deepEqual([inHole.largestRadius, inHole.optimal], [3, true]);
});

Deno.test("areas that overlap, or come in several files, are all closed to new hubs and to no existing one", async () => {
  const avoid = [
    { type: "MultiPolygon", coordinates: [[square(-1, -1, 2)], [square(-1.5, -1.5, 2)]] },
    areaOf(square(1, -0.5, 1)),
  ];
  const candidates = [0, 1.5, -2].map((x) => ({ x, y: 0 }));
  assert.equal((await plan(PAIR, { hubs: 1, avoid, candidates })).hubs[0].x, -2);
  assert.equal((await plan(PAIR, { newHubs: 0, avoid, existing: [candidates[0]] })).largestRadius, 3);
  await assert.rejects(plan(PAIR, { hubs: 1, avoid, candidates: [candidates[0]] }), /closed area/);
  await assert.rejects(
    plan(PAIR, { hubs: 1, avoid: { type: "LineString", coordinates: square(0, 0, 1) } }),
    /no polygons/,
  );
});

Deno.test("with an area closed, each goal does as well as on the open sites", async () => {
  const { x, y, demand } = scattered(150);
  const span = Math.max(...Array.from(x)) / 1000;
  const sites = Array.from(x, (own, site) => ({ x: own / span, y: y[site] / span, demand: demand[site] }));
  const isClosed = ({ x = 0, y = 0 }) => x > 150 && x < 750 && y > 200 && y < 800;
  const candidates = sites.filter((site) => !isClosed(site)).map(({ x, y }) => ({ x, y }));
  for (const [question, figureOf] of QUESTIONS) {
    const options = { ...question, iterations: 3000 };
    const [open, closed] = [
      await plan(sites, options),
      await plan(sites, { ...options, avoid: areaOf(square(150, 200, 600)) }),
    ];
    assert.deepEqual([open.hubs.some(isClosed), closed.hubs.some(isClosed)], [true, false]);
    assertAtMost(figureOf(closed), figureOf(await plan(sites, { ...options, candidates })));
  }
});

Deno.test("hubs keep to land, unless the sea is allowed or the sites are at sea", async () => {
  const towns = "name,lat,lon\nRome,41.9,12.5\nNuoro,40.32,9.33\n";
  const [ashore, afloat] = [await plan(towns, { hubs: 1 }), await plan(towns, { hubs: 1, allowSea: true })];
  assert.deepEqual([await offshoreIn(ashore), await offshoreIn(afloat), ashore.optimal, afloat.optimal], [
    0,
    1,
    false,
    true,
  ]);
  // The towns are 318 km apart, and the coast of Sardinia lies between them.
  assert.ok(ashore.largestRadius > 200 && ashore.largestRadius < 280);
  assert.equal(await offshoreIn(await plan(towns, { start: afloat })), 1);
  assert.equal(await offshoreIn(await plan("name,lat,lon\nA,40,12\nB,40,12.5\n", { hubs: 1 })), 1);
});

Deno.test("no goal puts a hub for the towns of Italy in the sea", async () => {
  for (const [question] of QUESTIONS) {
    assert.equal(await offshoreIn(await plan(ITALY, { ...question, iterations: 500 })), 0);
  }
});

Deno.test("the cities of the whole world are covered, though their map stretches", async () => {
  const { servedShare, largestRadius } = await plan(WORLD, { maxRadius: 500, allowSea: true, iterations: 300 });
  assert.equal(servedShare, 1);
  assertAtMost(largestRadius, 500);
});
