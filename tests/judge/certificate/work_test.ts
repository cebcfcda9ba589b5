/** No certificate may make the check work without its meter running. */

import { checkOnMeter } from "../../../judge/certificate/check.ts";
import { Meter } from "../../../judge/certificate/refusal.ts";
import { type Argument, fingerprintOf } from "../../../model/certificate.ts";
import type { Instance } from "../../../model/instance.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { scattered } from "../../helpers.ts";

function check(instance: Instance, items: number, proof: Argument, limit = Infinity) {
  const sites = Array.from({ length: items }, (_, site) => site + 1);
  const certificate = {
    version: 1,
    lowerBound: 0,
    fingerprint: fingerprintOf(instance),
    sensors: sites,
    cells: [],
    witnesses: [],
    proof,
  };
  const meter = new Meter(limit);
  return { ...checkOnMeter(instance, certificate, meter), steps: meter.steps };
}

function divided(depth: number, leaf: Argument): Argument {
  if (depth === 0) return leaf;
  const part = divided(depth - 1, leaf);
  return { mostHubs: 1, yes: part, no: part };
}

Deno.test("each existing hub counts a step for each item, even for those out of its range", () => {
  const existing = Array.from({ length: 1000 }, (_, hub) => ({ x: 1000 + hub, y: 0 }));
  const [less, more] = [100, 1100].map((size) => {
    const instance = scattered(size, { maxHubs: 1000, maxRadius: 1, existing });
    const prizes = Array.from(instance.x, () => 1);
    return check(instance, prizes.length, { rent: 0, prizes, tolls: existing.map(() => 0) });
  });
  assert.ok(less.holds && more.holds);
  assertAtMost(1000 * 1000, more.steps - less.steps);
});

Deno.test("a case counts for its tolls, even if it has no items", () => {
  const existing = Array.from({ length: 1000 }, (_, x) => ({ x, y: 0 }));
  const proof = divided(3, { rent: 0, prizes: [], tolls: existing.map(() => 0) });
  assertAtMost(8 * 1000 * 10, check(scattered(2, { maxHubs: 1000, existing }), 0, proof).steps);
});

Deno.test("cases that share their parts count as often as they appear", () => {
  let visits = 0;
  const leaf = {
    prizes: [],
    get rent() {
      assertAtMost(++visits, 10_000);
      return 0;
    },
  };
  assert.match(check(scattered(2), 0, divided(100, leaf), 1e7).reason!, /more than the limit of/);
});
