import * as fc from "fast-check";
import { Grains } from "../../../solver/candidates/field/grains.ts";
import { Random } from "../../../solver/run/random.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { forAll } from "../../helpers.ts";
import { onLengths, straightLines } from "../claims/matrices.ts";
import { fieldFor, randomInstance, sum, upTo } from "./fields.ts";

const [SITES, PLACES] = [1500, 25];

const FIELDS = fc.tuple(fc.nat(), fc.boolean()).map(([seed, isLinked]) => {
  const instance = randomInstance(new Random(seed), SITES, PLACES, { goal: "fewestHubs", maxRadius: 45 });
  return fieldFor(isLinked ? onLengths(instance, straightLines(instance)) : instance);
});

Deno.test("whole grains hold each site once, keep their load, and are reached only where all their sites are", () =>
  forAll(FIELDS, 8, (field) => {
    const grains = new Grains(field, { fit: "whole", count: 200, load: 60 });
    const sitesOf = (grain: number) => upTo(grains.to[grain] - grains.from[grain]).map((at) => grains.from[grain] + at);
    assertAtMost(grains.count, SITES / 3);
    assert.deepEqual(upTo(grains.count).flatMap(sitesOf).sort((p, q) => p - q), upTo(SITES));
    for (const grain of upTo(grains.count)) {
      const servers = upTo(PLACES).filter((place) => grains.reaches(place, grain));
      assertAtMost(grains.demand[grain], 60);
      assert.ok(servers.length > 0 || grains.worth[grain] === 0);
      for (const place of servers) {
        for (const site of sitesOf(grain)) {
          assertAtMost(Math.sqrt(field.gap2(place, site)), Math.min(45, grains.gapOf(place, grain)));
        }
      }
    }
  }));

Deno.test("what a stock has left about a place equals a fresh count", () =>
  forAll(fc.tuple(FIELDS, fc.nat()), 8, ([field, seed]) => {
    const random = new Random(seed);
    const stock = field.reach.stockOf(field.demand.slice());
    let left = upTo(SITES);
    for (const place of upTo(PLACES)) {
      const reach2 = random.between(0, 45) ** 2;
      const near = left.filter((site) => field.gap2(place, site) <= reach2);
      assert.equal(stock.sumNear(place, reach2, Infinity), sum(near.map((site) => field.demand[site])));
      assert.deepEqual([...stock.found.subarray(0, stock.findNear(place, reach2))].sort((p, q) => p - q), near);
      left = left.filter((site) => random.chance(0.85) || void stock.take(site));
    }
  }));
