import * as fc from "fast-check";
import { checkCertificate } from "../../judge/mod.ts";
import type { Certificate } from "../../model/certificate.ts";
import { claimOf } from "../../model/claim.ts";
import { type Instance, totalDemandOf } from "../../model/instance.ts";
import { certifyByCounting } from "../../solver/counting/certify.ts";
import { bound, solve } from "../../solver/mod.ts";
import { Random } from "../../solver/run/random.ts";
import { assert, assertAtMost } from "../assert.ts";
import { finish, forAll, workBudget } from "../helpers.ts";
import { randomInstance, sum, upTo } from "./candidates/fields.ts";
import { onGlobe, onPlane, withCandidates, withOwnLimits } from "./claims/draws.ts";
import { onLengths, straightLines } from "./claims/matrices.ts";
import { bestOnCandidatesOf, bestReachOf } from "./claims/truth.ts";

function countedFor(instance: Instance, largestRadius = 100, iterations = 1e4): Certificate {
  return finish(
    certifyByCounting(instance, { cost: 0, hubs: 1, servedDemand: 0, largestRadius }, workBudget(iterations)),
  );
}

function demandAbout({ x, y, demand, maxRadius }: Instance, centre: { x: number; y: number }) {
  return sum(
    upTo(x.length).map((site) =>
      Math.hypot(x[site] - centre.x, y[site] - centre.y) <= maxRadius! + 1e-9 ? demand[site] : 0
    ),
  );
}

function assertTight(instance: Instance, certificate: Certificate, bolder: Partial<Certificate>) {
  assert.equal(checkCertificate(instance, certificate).reason, null);
  assert.match(checkCertificate(instance, { ...certificate, ...bolder }).reason!, /does not hold/);
}

Deno.test("no bound is weaker than demand over capacity, however short the time", async () => {
  const listed = randomInstance(new Random(1), 5000, 600, { goal: "fewestHubs", maxLoad: 97, maxRadius: 30 });
  for (const instance of [listed, { ...listed, candidates: undefined }, { ...listed, serve: 70 }]) {
    const { leastHubs, certificate } = await bound(instance, { iterations: 0 });
    assert.equal(leastHubs, Math.ceil((instance.serve ?? 100) / 100 * totalDemandOf(instance) / 97));
    assertTight(instance, certificate, { lowerBound: leastHubs! + 1 });
  }
});

Deno.test("a search ends as optimal once its hubs are as few as their capacity allows", async () => {
  const instance = randomInstance(new Random(1), 20_000, 9000, { goal: "fewestHubs", maxLoad: 300 });
  const { hubs, optimal } = await solve(instance, { iterations: 0 });
  assert.deepEqual([hubs.length, optimal], [Math.ceil(totalDemandOf(instance) / 300), true]);
});

Deno.test("on candidates and links, the most demand is at most what the best places reach, or the budget buys", () => {
  const plane = randomInstance(new Random(2), 3000, 200, { goal: "mostDemand", maxHubs: 5, maxRadius: 8 });
  const reached = plane.candidates!.map((place) => demandAbout(plane, place));
  const most = sum(reached.toSorted((p, q) => q - p).slice(0, 5));
  for (const instance of [plane, onLengths(plane, straightLines(plane))]) {
    assert.deepEqual(claimOf(instance, countedFor(instance)), { mostDemand: most });
    assertTight(instance, countedFor(instance), { mostDemand: most - 1 });
  }
  // Three full hubs at the least price, and half of a fourth.
  const bought = { ...plane, maxLoad: 100, budget: 3.5 };
  assert.deepEqual(claimOf(bought, countedFor(bought)), { mostDemand: 350 });
  assertTight(bought, countedFor(bought), { mostDemand: 349 });
});

Deno.test("for hubs anywhere, it is K times the fullest disk, which the judge looks for too", () => {
  const instance = randomInstance(new Random(3), 150, 1, {
    goal: "mostDemand",
    maxHubs: 3,
    maxRadius: 12,
    candidates: undefined,
  });
  const sites = upTo(150).map((site) => ({ x: instance.x[site], y: instance.y[site] }));
  // Some fullest disk has two sites on its rim.
  const fullest = Math.max(...sites.flatMap((p) =>
    sites.map((q) => {
      const rise = Math.sqrt(12 ** 2 / ((p.x - q.x) ** 2 + (p.y - q.y) ** 2) - 1 / 4);
      return demandAbout(instance, {
        x: (p.x + q.x) / 2 + rise * (p.y - q.y),
        y: (p.y + q.y) / 2 - rise * (p.x - q.x),
      });
    })
  ));
  const certificate = countedFor(instance);
  assert.deepEqual(claimOf(instance, certificate), { mostDemand: 3 * fullest });
  assertTight(instance, certificate, { mostDemand: 3 * fullest - 1 });
  assertTight(instance, certificate, { proof: { counts: true, mostLoad: fullest - 0.5 } });
});

Deno.test("the range that counting proves is that at which the hubs first reach all, and no cost has such a proof", () => {
  const line = {
    x: upTo(100),
    y: upTo(100).fill(0),
    demand: upTo(100).fill(1),
    fixedCost: 0,
    radiusCost: 1,
    loadCost: 0,
  };
  // Each of 4 hubs must have 25 sites, which span 24.
  const instance: Instance = { ...line, goal: "leastRange", maxHubs: 4 };
  const certificate = countedFor(instance, 20);
  assert.ok(certificate.leastRange! > 11.98 && certificate.leastRange! < 12);
  assertTight(instance, certificate, { leastRange: 12 });
  const priced = { ...line, maxHubs: 4 };
  assert.match(
    checkCertificate(priced, { ...certificate, fingerprint: countedFor(priced).fingerprint }).reason!,
    /counting bounds only/,
  );
});

Deno.test("what counting claims is true by brute force, and the judge accepts it", () => {
  const anywhere = fc.oneof(onPlane(), onGlobe());
  const drawn = fc.oneof(anywhere, withCandidates(anywhere), withOwnLimits(onPlane())).filter(({ goal }) =>
    goal !== undefined && goal !== "leastCost"
  );
  return forAll(drawn, 80, (instance) => {
    const { fewestHubs, leastRange, mostDemand } = instance.candidates
      ? bestOnCandidatesOf(instance)
      : bestReachOf(instance);
    const certificate = countedFor(instance, 2 * Number(leastRange ?? 10), 30);
    const claim = claimOf(instance, certificate);
    assert.equal(checkCertificate(instance, certificate).reason, null);
    assertAtMost(claim.leastHubs ?? 0, fewestHubs ?? Infinity);
    assertAtMost(claim.leastRange ?? 0, Number(leastRange ?? Infinity));
    assertAtMost(Number(mostDemand), claim.mostDemand ?? Infinity);
  });
});
