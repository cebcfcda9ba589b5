import { type JsonResult, plan, type PlanOptions } from "../../planner/mod.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import {
  asciiOf,
  groundOf,
  heightsOf,
  hillsOf,
  inMetres,
  middlesOf,
  slowClearance,
  type Spot,
  spotsOn,
} from "../terrain/ground.ts";

const HEIGHTS = hillsOf(24, 18, 2);
const SITES = spotsOn(HEIGHTS, 16, 3).map((spot, site) => ({ ...spot, demand: 1 + site % 5 }));
const TOTAL = SITES.reduce((sum, { demand }) => sum + demand, 0);
const ON_HILLS = { terrain: asciiOf(HEIGHTS), iterations: 3000 };
/** Two valleys, with a wall of 50 m between them. */
const WALLED = { terrain: asciiOf(heightsOf(21, 5, (column) => column === 10 ? 150 : 100)), iterations: 300 };
const VALLEYS = [{ name: "West", x: 200, y: 200 }, { name: "East", x: 1800, y: 200 }];

const lengthOf = (hub: Spot, site: Spot) => Math.hypot(hub.x - site.x, hub.y - site.y);
const sees = (hub: Spot, site: Spot) => slowClearance(HEIGHTS, hub, site) >= 0;

/** For each pair of some places, each site's length to the nearer one that sees it. */
function pairsOf(places: Spot[]) {
  const lengths = places.map((place) => SITES.map((site) => sees(place, site) ? lengthOf(place, site) : Infinity));
  return lengths.flatMap((one, first) =>
    lengths.slice(first).map((other) => one.map((own, site) => Math.min(own, other[site])))
  );
}

function mostDemandOn(places: Spot[], range = Infinity) {
  const served = (lengths: number[]) =>
    SITES.reduce((sum, { demand }, site) => sum + (lengths[site] < Infinity && lengths[site] <= range ? demand : 0), 0);
  return pairsOf(places).reduce((most, lengths) => Math.max(most, served(lengths)), 0);
}

async function planned(options: PlanOptions): Promise<JsonResult> {
  const result = await plan(inMetres(SITES), { ...ON_HILLS, ...options });
  const hubs = result.hubs as readonly Spot[];
  result.hubs.forEach(({ ground }, hub) => assertClose(ground!, groundOf(HEIGHTS, hubs[hub])));
  result.assignment.forEach((hub, site) => {
    if (hub === 0) return assert.equal(result.clearance![site], null);
    const clearance = slowClearance(HEIGHTS, hubs[hub - 1], SITES[site]);
    assert.ok(clearance > -1e-6 && Math.abs(clearance - result.clearance![site]!) < 1e-3, `${clearance} m`);
  });
  return result;
}

Deno.test("two hubs anywhere serve what the best two cells do, and the bound says among which places it holds", async () => {
  const best = mostDemandOn(middlesOf(HEIGHTS), 1200);
  const { servedDemand, mostDemand, among, optimal } = await planned({ hubs: 2, maxRadius: "1200m", prove: 5 });
  assert.ok(servedDemand >= best && best < TOTAL);
  assert.deepEqual([mostDemand, optimal], [servedDemand, false]);
  assert.match(among!, /cell/);
});

Deno.test("with no time at all, the plan is still a greedy one among many cells", async () => {
  const { servedDemand } = await planned({ hubs: 2, maxRadius: "1200m", iterations: undefined, timeLimit: 0.001 });
  // A greedy choice of two has at least three quarters of the best.
  assertAtMost(0.75 * mostDemandOn(middlesOf(HEIGHTS), 1200), servedDemand);
});

Deno.test("on candidates the best plan is proved optimal", async () => {
  const places = spotsOn(HEIGHTS, 40, 4);
  const { servedDemand, optimal, among } = await planned({ hubs: 2, candidates: inMetres(places) });
  assert.deepEqual([servedDemand, optimal, among], [mostDemandOn(places), true, undefined]);
});

Deno.test("every goal and limit keeps to the lines of sight", async () => {
  const fewest = await planned({});
  assert.deepEqual([fewest.settings.goal, fewest.servedShare], ["fewestHubs", 1]);
  const hubs = fewest.newHubs + 1;
  const [range, distance] = [
    await planned({ goal: "least-range", hubs }),
    await planned({ goal: "least-distance", hubs }),
  ];
  assertAtMost(range.largestRadius, Math.min(fewest.largestRadius, distance.largestRadius));
  assertAtMost(distance.meanDistance, Math.min(fewest.meanDistance, range.meanDistance));
  assertClose((await planned({ fixedCost: 7 })).cost, 7 * fewest.newHubs);
  assert.ok((await planned({ maxLoad: 8 })).hubs.every(({ load }) => load <= 8));
  assertAtMost((await planned({ goal: "fewest-hubs", serve: 60 })).newHubs, fewest.newHubs - 1);
  assert.equal((await planned({ fixedCost: 5, budget: 12 })).newHubs, 2);
  const twice = await planned({ redundancy: 2 });
  assert.ok(SITES.every((site) => twice.hubs.filter((hub) => sees(hub as Spot, site)).length >= 2));
  const extended = await planned({ existing: inMetres([{ x: 50, y: 50 }]), newHubs: 1 });
  assert.deepEqual(extended.hubs.map(({ existing }) => existing), [true, false]);
});

Deno.test("a count of iterations gives the same plan each time, and a start is never made worse", async () => {
  const [first, second] = [await planned({ hubs: 3 }), await planned({ hubs: 3 })];
  assert.deepEqual(first, second);
  assertAtMost(first.servedDemand, (await planned({ start: first, iterations: 1, seed: 9 })).servedDemand);
  await assert.rejects(plan(inMetres(SITES), { start: first }), /made on terrain.*options\.terrain/);
});

Deno.test("a wall is crossed from its top, by a mast that is high enough, or within a loss budget", async () => {
  const hubsFor = async (options: PlanOptions, sites: Spot[] = VALLEYS) =>
    (await plan(inMetres(sites), { ...WALLED, ...options })).newHubs;
  const { hubs: [top, ...others] } = await plan(inMetres(VALLEYS), WALLED);
  assert.deepEqual([top.x, top.ground, others], [1000, 150, []]);
  const candidates = inMetres(VALLEYS);
  // Half way, the ray must be 50.04 m up.
  assert.deepEqual([await hubsFor({ candidates, hubHeight: 98 }), await hubsFor({ candidates, hubHeight: 98.2 })], [
    2,
    1,
  ]);
  const masts = (height: number) => [{ ...VALLEYS[0], mast: "" }, { ...VALLEYS[1], mast: height }];
  const onWest = { candidates: inMetres([VALLEYS[0]]), heightColumn: "mast", hubs: 1 };
  const served = async (height: number) => (await plan(inMetres(masts(height)), { ...WALLED, ...onWest })).servedDemand;
  assert.deepEqual([await served(90), await served(90.2)], [1, 2]);
  assert.equal(await hubsFor({ candidates: inMetres(masts(99)), heightColumn: "mast" }), 1);
  // Free space takes 95 dB, and the wall some 35 dB.
  const radio = { candidates, frequency: 868 };
  assert.deepEqual([await hubsFor({ ...radio, maxLoss: 125 }), await hubsFor({ ...radio, maxLoss: 135 })], [2, 1]);
});

Deno.test("for many sites, the hub that a sample finds on the wall serves them all", async () => {
  const sites = Array.from({ length: 7000 }, (_, site) => ({ x: site % 9 * 100 + site % 2 * 1200, y: site % 401 }));
  const { hubs, servedShare } = await plan(inMetres(sites), { ...WALLED, hubs: 1 });
  assert.deepEqual([hubs[0].x, servedShare], [1000, 1]);
});

Deno.test("no new hub stands in a closed area of the terrain", async () => {
  const avoid = { type: "Polygon", coordinates: [[[850, -99], [1150, -99], [1150, 500], [850, 500], [850, -99]]] };
  const { hubs } = await plan(inMetres(VALLEYS), { ...WALLED, avoid });
  assert.deepEqual(hubs.map(({ x }) => Math.abs(x! - 1000) > 150), [true, true]);
});

Deno.test("settings that make no sense are refused", async () => {
  const wrong = [
    [{ hubs: 1, hubHeight: 20 }, /hubHeight: it needs options\.terrain/],
    [{ ...WALLED, frequency: 868 }, /frequency: it needs options\.maxLoss/],
    [{ ...WALLED, frequency: 8, maxLoss: 100 }, /frequency/],
    [{ ...WALLED, frequency: 868, maxLoss: 100, siteHeight: 0 }, /height 0/],
    [{ ...WALLED, heightColumn: "mast" }, /"mast"/],
    [{ ...WALLED, matrix: "from,to,km\nWest,a,1\nEast,a,2\n" }, /both options\.matrix and options\.terrain/],
  ] as const;
  for (const [options, message] of wrong) await assert.rejects(plan(inMetres(VALLEYS), options), message);
});
