import * as fc from "fast-check";
import { NONE } from "../../../solver/candidates/field/reach.ts";
import { dealt } from "../../../solver/candidates/flows/dealing.ts";
import { maximumFlow } from "../../../solver/candidates/flows/flow.ts";
import type { Targets } from "../../../solver/candidates/swaps/targets.ts";
import { Random } from "../../../solver/run/random.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { finish, forAll } from "../../helpers.ts";
import { anyOf, fieldFor, listOf, randomInstance, sum, targetsFor, upTo } from "./fields.ts";

const PLACES = 14;

/** By Hall's theorem: the most that the demand which only some of the hubs reach exceeds their capacity by. */
function leastMissed({ ofTarget, demand, count, field: { capacities, redundancy } }: Targets, places: number[]) {
  const masks = upTo(count).map((target) => {
    const own = listOf(ofTarget, target).filter((place) => places.includes(place));
    return own.length < redundancy ? 0 : sum(own.map((place) => 1 << places.indexOf(place)));
  });
  return Math.max(
    ...upTo(1 << places.length).map((set) =>
      sum(masks.map((mask, target) => (mask & ~set) === 0 ? demand[target] : 0)) -
      sum(places.map((place, hub) => (set >> hub & 1) * capacities[place]))
    ),
  );
}

Deno.test("after each swap the flow misses the least that it can, and an undo leaves no trace", () =>
  forAll(
    fc.tuple(fc.nat(), fc.constantFrom(1, 1, 2), fc.constantFrom(20, 45, 70)),
    30,
    ([seed, redundancy, maxLoad]) => {
      const random = new Random(seed);
      const field = fieldFor(
        randomInstance(random, 60, PLACES, { goal: "mostDemand", maxRadius: 40, maxLoad, redundancy }),
      );
      const targets = targetsFor(field, true);
      const flow = finish(maximumFlow(targets, upTo(6)));
      const stateOf = () => [
        flow.open.toArray().sort(),
        flow.missed,
        ...[flow.amounts, flow.loads, flow.lacks].map((values) => Array.from(values, Math.abs)),
      ];
      for (let move = 0; move < 25; move++) {
        const before = stateOf();
        flow.begin();
        flow.openAt(anyOf(random, upTo(PLACES).filter((place) => !flow.open.has(place))));
        flow.close(anyOf(random, flow.open.toArray()));
        while (flow.augment());
        const places = flow.open.toArray();
        assert.deepEqual([flow.missed, sum([...flow.lacks])], Array(2).fill(leastMissed(targets, places)));
        for (const place of upTo(PLACES)) {
          const carried = [...flow.amounts.subarray(targets.ofPlace.starts[place], targets.ofPlace.starts[place + 1])];
          assert.ok(flow.loads[place] === sum(carried) && sum(carried) <= maxLoad * +flow.open.has(place));
          // Each unit that a hub of the cut carries would be missed without it.
          if (!flow.tight.has(place) || redundancy > 1) continue;
          assert.equal(leastMissed(targets, places.filter((other) => other !== place)), flow.missed + maxLoad);
        }
        if (random.chance(0.5)) continue;
        flow.undo();
        assert.deepEqual(stateOf(), before);
      }
    },
  ));

Deno.test("whole sites are dealt within each range and capacity, and nearly all that the flow serves", () =>
  forAll(fc.nat(), 10, (seed) => {
    const field = fieldFor(
      randomInstance(new Random(seed), 2000, 20, { goal: "mostDemand", maxRadius: 30, maxLoad: 505 }),
    );
    const targets = targetsFor(field, true);
    const placeOf = finish(dealt(targets, upTo(20)));
    const loadOf = (place: number) => sum(upTo(2000).map((site) => placeOf[site] === place ? field.demand[site] : 0));
    assert.ok(placeOf.every((place, site) => place === NONE || field.reaches(place, site)));
    for (const place of upTo(20)) assertAtMost(loadOf(place), 505);
    assertAtMost(0.995 * sum([...finish(maximumFlow(targets, upTo(20))).loads]), sum(upTo(20).map(loadOf)));
  }));
