/** Every "optimal", "proved impossible" and bound, held against brute force. */

import * as fc from "fast-check";
import type { Instance } from "../../../model/instance.ts";
import { NoLayoutError } from "../../../solver/mod.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { forMost, verdictOn } from "../../helpers.ts";
import { onGlobe, onPlane, padded } from "./draws.ts";
import { ended } from "./ended.ts";
import { provedOf } from "./proved.ts";
import { bestOf, Cost } from "./truth.ts";

const TOLERANCE = 1e-9;

/** Checks what `solve` says of an instance that has the same answer as `small`. Returns whether it claimed anything. */
async function checkSolve(small: Instance, instance = small): Promise<boolean> {
  const best = bestOf(small);
  const outcome = await ended(instance, 30);
  if (outcome instanceof NoLayoutError) {
    if (outcome.proved) assert.equal(best, undefined, outcome.message);
    return outcome.proved;
  }
  const { cost } = verdictOn(instance, outcome);
  assert.equal(outcome.recoveries, 0);
  if (!outcome.optimal || !best) return outcome.optimal;
  if (small.goal === "fewestHubs") assertAtMost(outcome.hubs.length, best.hubs);
  const hasFewer = small.goal === "fewestHubs" && outcome.hubs.length < best.hubs;
  assert.ok(
    hasFewer || Cost.mul(best.cost, 1 + TOLERANCE).gte(cost),
    `${cost} is called optimal, but ${best.cost} is possible`,
  );
  return true;
}

async function checkBound(small: Instance, instance = small): Promise<boolean> {
  const best = bestOf(small);
  const proved = await provedOf(instance, 300, best !== undefined);
  if (!proved) return false;
  const { lowerBound = 0, leastHubs, certificate } = proved;
  if (best) {
    assert.ok(leastHubs ? leastHubs <= best.hubs : best.cost.gte(lowerBound), `${leastHubs ?? lowerBound} is too high`);
  }
  return certificate.lowerBound > 0;
}

for (const [ground, instances] of Object.entries({ "the plane": onPlane(), "the Earth": onGlobe() })) {
  const copied = fc.tuple(instances, fc.constantFrom(17, 17, 160));

  Deno.test(`on ${ground}, what the exact method claims is true`, () => forMost(instances, 60, 0.6, checkSolve));

  Deno.test(`on ${ground}, what the search claims is true`, () =>
    forMost(copied, 25, 0.2, ([small, size]) => checkSolve(small, padded(small, size))));

  Deno.test(`on ${ground}, each bound is true, and the judge accepts it`, () =>
    forMost(
      fc.tuple(instances, fc.constantFrom(0, 0, 17)),
      25,
      0.15,
      ([small, size]) => checkBound(small, size ? padded(small, size) : small),
    ));
}
