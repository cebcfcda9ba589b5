import * as fc from "fast-check";
import { NONE } from "../../../solver/candidates/field/reach.ts";
import { Crossing } from "../../../solver/candidates/swaps/crossing.ts";
import { Tally } from "../../../solver/candidates/swaps/tally.ts";
import { Random } from "../../../solver/run/random.ts";
import { assert } from "../../assert.ts";
import { forAll, instanceOf } from "../../helpers.ts";
import { anyOf, fieldFor, listOf, randomInstance, sum, targetsFor, upTo } from "./fields.ts";

const PLACES = 14;

Deno.test("what the tally says of each swap, opening and closing equals a fresh count", () =>
  forAll(fc.tuple(fc.nat(), fc.constantFrom(1, 2, 3), fc.constantFrom(0.25, 1)), 20, ([seed, redundancy, credit]) => {
    const random = new Random(seed);
    const targets = targetsFor(
      fieldFor(randomInstance(random, 60, PLACES, { goal: "mostDemand", maxRadius: 40, redundancy })),
    );
    const tally = new Tally(targets, targets.worth.slice(), [0, 1, 2, 3], credit);
    const depthOf = (places: number[], target: number) =>
      listOf(targets.ofTarget, target).filter((place) => places.includes(place)).length;
    const earnedBy = (places: number[]) =>
      sum(
        upTo(targets.count).map((target) => {
          const depth = depthOf(places, target);
          return tally.weights[target] * (credit * Math.min(depth, redundancy - 1) + +(depth >= redundancy));
        }),
      );

    for (let move = 0; move < 25; move++) {
      const { places, gains, losses, overlaps, hubAt } = tally;
      const [earned, free] = [earnedBy(places), upTo(PLACES).filter((place) => hubAt[place] === NONE)];
      const missed = upTo(targets.count).filter((target) => depthOf(places, target) < redundancy);
      assert.equal(tally.missedWorth, sum(missed.map((target) => targets.worth[target])));
      assert.equal(tally.spend, sum(places.map((place) => targets.field.charges[place])));
      assert.equal(losses[tally.idlest()], Math.min(...places.map((place) => losses[hubAt[place]])));
      for (const place of free) assert.equal(gains[place], earnedBy([...places, place]) - earned);
      for (const [at, from] of places.entries()) {
        const hub = hubAt[from];
        assert.equal(losses[hub], earned - earnedBy(places.toSpliced(at, 1)));
        for (const to of free) {
          assert.equal(
            gains[to] - losses[hub] + overlaps[tally.laneOf(hub) + to],
            earnedBy(places.with(at, to)) - earned,
          );
        }
      }
      const kind = random.below(3);
      if (kind === 0 && places.length < 8) tally.open(anyOf(random, free));
      else if (kind === 1 && places.length > 1) tally.close(hubAt[anyOf(random, places)]);
      else tally.move(hubAt[anyOf(random, places)], anyOf(random, free));
      tally.raise(random.below(targets.count), 1);
    }
  }));

Deno.test("a crossing takes the saving in one town, and leaves the gap in the other", () => {
  const xs = [0, 1, 2, 100, 101, 102];
  const field = fieldFor(
    instanceOf(xs.map((x) => [x, 0, 1]), {
      goal: "mostDemand",
      maxHubs: 6,
      maxRadius: 1,
      candidates: xs.map((x) => ({ x, y: 0 })),
    }),
  );
  const on = (...at: number[]) => at.map((x) => field.placeOfListed[xs.indexOf(x)]).sort();
  const targets = targetsFor(field);
  const tally = new Tally(targets, targets.worth, on(1, 100), 1);
  const crossing = new Crossing(tally);
  crossing.keep(on(0, 2, 100, 102));
  crossing.cross(false);
  assert.deepEqual(crossing.cover.toSorted(), on(1, 100, 102));
  crossing.restore();
  assert.deepEqual([tally.places.sort(), tally.missedWorth], [on(1, 100, 102), 0]);
});

Deno.test("a crossing always leaves a cover, and never a dearer one", () =>
  forAll(fc.tuple(fc.nat(), fc.boolean()), 30, ([seed, isPriced]) => {
    const random = new Random(seed);
    const targets = targetsFor(fieldFor(randomInstance(random, 80, 80, { goal: "mostDemand", maxRadius: 12 })));
    const costOf = (places: readonly number[]) =>
      sum(places.map((place) => isPriced ? targets.field.charges[place] : 1));
    const tally = new Tally(targets, targets.worth, upTo(80), 1);
    const crossing = new Crossing(tally);
    crossing.keep(tally.places);
    for (let turn = 0; turn < 20; turn++) {
      for (const place of upTo(80).filter(() => random.chance(0.1))) {
        if (tally.hubAt[place] === NONE) tally.open(place);
        else tally.close(tally.hubAt[place]);
      }
      const before = costOf(crossing.cover);
      crossing.cross(isPriced);
      assert.ok(costOf(crossing.cover) <= before);
      assert.equal(new Tally(targets, targets.worth, crossing.cover, 1).missedWorth, 0);
    }
    assert.ok(crossing.cover.length < 80);
  }));

Deno.test("the targets that reducing leaves have the same cheapest cover as the sites", async () => {
  let dropped = 0;
  await forAll(fc.nat(), 30, (seed) => {
    const field = fieldFor(randomInstance(new Random(seed), 25, 10, { maxRadius: 45, radiusCost: 0 }));
    const targets = targetsFor(field);
    const sets = upTo(1 << 10).map((set) => upTo(10).filter((place) => set >> place & 1));
    const servesAll = (places: number[]) =>
      upTo(25).every((site) => field.worth[site] === 0 || places.some((place) => field.reaches(place, site)));
    const meetsTargets = (places: number[]) =>
      upTo(targets.count).every((target) => listOf(targets.ofTarget, target).some((place) => places.includes(place)));
    const priceOf = (places: number[]) => sum(places.map((place) => field.charges[place]));
    assert.ok(sets.filter(meetsTargets).every(servesAll));
    for (const cover of sets.filter(servesAll)) {
      assert.ok(meetsTargets(targets.seat(cover)) && priceOf(targets.seat(cover)) <= priceOf(cover));
    }
    dropped += 10 - targets.seat(upTo(10)).length;
  });
  assert.ok(dropped > 30);
});
