/** Plans, claims and bounds on links and for the least distance, held against brute force. */

import * as fc from "fast-check";
import { checkCertificate } from "../../../judge/mod.ts";
import { figureOf, goalOf } from "../../../model/goals/goals.ts";
import type { Instance } from "../../../model/instance.ts";
import { figuresIn } from "../../../model/result.ts";
import { bound, NoLayoutError, type Solution, solve } from "../../../solver/mod.ts";
import { Random } from "../../../solver/run/random.ts";
import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { forAll, forMost, instanceOf, limitedInstances, scattered, verdictOn } from "../../helpers.ts";
import { withCandidates } from "./draws.ts";
import { ended } from "./ended.ts";
import { bestFigureOf, type Case, cases, onLengths, straightLines } from "./matrices.ts";
import { isWithin, provedOf } from "./proved.ts";

const TOLERANCE = 1e-9;
const DISTANCE = { goal: "leastDistance", fixedCost: 0, loadCost: 0 } as const;

function figureFor(instance: Instance, solution: Solution) {
  return figureOf(goalOf(instance), figuresIn(verdictOn(instance, solution)));
}

/** Returns whether the search found the best. */
async function checkPlan(drawn: Case) {
  const best = bestFigureOf(drawn);
  const outcome = await ended(drawn.instance, 100);
  if (outcome instanceof NoLayoutError) {
    if (outcome.proved) assert.equal(best, undefined, outcome.message);
    return best === undefined ? undefined : false;
  }
  assert.equal(outcome.recoveries, 0);
  const found = figureFor(drawn.instance, outcome);
  const excess = drawn.instance.goal === "mostDemand" ? best! - found : found - best!;
  assert.ok(excess >= -TOLERANCE * found, `${found} beats every plan, of which the best has ${best}`);
  assert.ok(excess <= TOLERANCE * found || !outcome.optimal, `${found} is called optimal, but ${best} is possible`);
  return excess <= TOLERANCE * found;
}

/** Returns whether the bound meets the best. */
async function checkBound(drawn: Case) {
  const best = bestFigureOf(drawn);
  const proved = await provedOf(drawn.instance, 400, best !== undefined);
  if (!proved || best === undefined) return undefined;
  const claimed = proved[goalOf(drawn.instance).bound]!;
  const [below, above] = drawn.instance.goal === "mostDemand" ? [best, claimed] : [claimed, best];
  assertAtMost(below, above);
  return isWithin(below === above ? 0 : 1 - below / above, 1e-6);
}

Deno.test("on any matrix, the search finds the best plan, and claims nothing false", () =>
  forMost(cases(), 200, 0.99, checkPlan));

Deno.test("on any matrix, each bound is true, the judge accepts it, and most are tight", () =>
  forMost(cases(), 100, 0.8, checkBound));

const ON_PLANE = withCandidates(limitedInstances(2, 5));
const NEAREST = ON_PLANE.map((drawn): Case => {
  const instance: Instance = { ...drawn, goal: "leastDistance", serve: undefined, budget: undefined };
  // A range that a site meets exactly would turn on the last digit of a root.
  const loose = <Place extends { maxRadius?: number }>(place: Place) => ({
    ...place,
    maxRadius: place.maxRadius && place.maxRadius + 1e-6,
  });
  const own = { ...loose(instance), existing: drawn.existing!.map(loose), candidates: drawn.candidates!.map(loose) };
  const hasRange = [own, ...own.candidates].some(({ maxRadius }) => maxRadius !== undefined);
  return {
    instance: { ...own, ...!hasRange && { redundancy: undefined } } as Instance,
    lengths: straightLines(instance),
  };
});

Deno.test("on candidates, the least distance is found, and its bounds are true", () =>
  forMost(NEAREST, 50, 0.75, async (drawn) => await checkPlan(drawn) && await checkBound(drawn)));

Deno.test("a matrix of straight lines gives the figures of the geometry, for every goal", async () => {
  const sites = scattered(60, { maxHubs: 4, fixedCost: 300, loadCost: 0 });
  const candidates = Array.from({ length: 20 }, (_, at) => ({ x: sites.x[3 * at] + 1, y: sites.y[3 * at] }));
  const questions: Partial<Instance>[] = [
    { goal: "leastCost" },
    { goal: "fewestHubs", maxRadius: 30, maxHubs: 20 },
    { goal: "fewestHubs", maxRadius: 45, maxHubs: 20, redundancy: 2 },
    { goal: "mostDemand", maxRadius: 20 },
    { goal: "leastRange", serve: 90 },
    { goal: "leastDistance" },
  ];
  for (const question of questions) {
    const instance = { ...sites, ...question, candidates, existing: [{ x: 50, y: 50 }] };
    const linked = onLengths(instance, straightLines(instance));
    const [plain, other] = [await solve(instance, { iterations: 1000 }), await solve(linked, { iterations: 1000 })];
    assertClose(figureFor(linked, other), figureFor(instance, plain));
    const [ours, theirs] = [verdictOn(linked, other), verdictOn(instance, other)];
    for (const key of ["cost", "largestRadius", "meanDistance"] as const) assertClose(+ours[key], +theirs[key]);
  }
});

Deno.test("a certificate for one matrix is refused for another, and so is one that claims more", async () => {
  const instance = {
    ...instanceOf([[0, 0, 1], [0, 0, 3]], DISTANCE),
    maxHubs: 1,
    candidates: [{ x: 0, y: 0 }, { x: 0, y: 0 }],
  };
  const [linked, shorter] = [4, 3].map((length) => onLengths(instance, [[0, length], [2, 0]]));
  const { certificate, leastDistance } = await bound(linked, { iterations: 100 });
  assertClose(leastDistance!, 4 / 4);
  assert.equal(checkCertificate(linked, certificate).holds, true);
  assert.equal(checkCertificate(shorter, certificate).holds, false);
  assert.equal(checkCertificate(linked, { ...certificate, lowerBound: 1.01 * certificate.lowerBound }).holds, false);
});

Deno.test("a hub that stands anywhere goes to the point of least distance", async () => {
  // Each side of a triangle is seen from there under 120°, and a site with half of the demand holds it.
  const triangle = await solve(instanceOf([[-1, 0, 1], [1, 0, 1], [0, 5, 1]], { ...DISTANCE, maxHubs: 1 }), {
    iterations: 100,
  });
  assertClose(triangle.meanDistance!, (5 + Math.sqrt(3)) / 3, 1e-8);
  const heavy = await solve(instanceOf([[0, 0, 5], [3, 4, 2], [0, 7, 2]], { ...DISTANCE, maxHubs: 1 }), {
    iterations: 100,
  });
  assertClose(heavy.meanDistance!, (2 * 5 + 2 * 7) / 9, 1e-8);
});

Deno.test("hubs anywhere keep every limit, and are no farther than the best on the sites", () =>
  forAll(limitedInstances(2, 5), 40, async (drawn) => {
    const instance: Instance = { ...drawn, goal: "leastDistance" };
    const onSites = { ...instance, candidates: Array.from(drawn.x, (x, site) => ({ x, y: drawn.y[site] })) };
    const best = bestFigureOf({ instance: onSites, lengths: straightLines(onSites) });
    const outcome = await ended(instance, 200);
    if (outcome instanceof NoLayoutError) return assert.equal(best, undefined);
    assertAtMost(figureFor(instance, outcome), best ?? Infinity, TOLERANCE);
    if (outcome.optimal && drawn.maxHubs > drawn.existing!.length) assert.equal(outcome.meanDistance, 0);
  }));

Deno.test("among thirty places the least distance is the best of all triples", () =>
  forAll(fc.nat(), 4, async (seed) => {
    const random = new Random(seed);
    const lengths = Array.from(
      { length: 80 },
      () => Array.from({ length: 30 }, () => random.chance(0.03) ? undefined : random.below(100)),
    );
    const sites = scattered(80, { ...DISTANCE, maxHubs: 3, candidates: lengths[0].map(() => ({ x: 0, y: 0 })) });
    let least = Infinity;
    for (let code = 0; code < 30 ** 3; code++) {
      const triple = [code % 30, Math.floor(code / 30) % 30, Math.floor(code / 900)];
      if (triple[0] >= triple[1] || triple[1] >= triple[2]) continue;
      const fares = lengths.map((row, site) =>
        sites.demand[site] * Math.min(...triple.map((at) => row[at] ?? Infinity))
      );
      least = Math.min(least, fares.reduce((p, q) => p + q));
    }
    const mean = least / Array.from(sites.demand).reduce((p, q) => p + q);
    const instance = onLengths(sites, lengths);
    assertClose(figureFor(instance, await solve(instance, { iterations: 1000 })), mean);
    const { leastDistance } = (await provedOf(instance, 5000, true))!;
    assertAtMost(leastDistance!, mean);
    assertAtMost(0.99 * mean, leastDistance!);
  }));
