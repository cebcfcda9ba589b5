import * as fc from "fast-check";
import { NONE } from "../../../solver/candidates/field/reach.ts";
import { Loading } from "../../../solver/candidates/loads/loading.ts";
import { Random } from "../../../solver/run/random.ts";
import { assert } from "../../assert.ts";
import { forAll } from "../../helpers.ts";
import { anyOf, fieldFor, randomInstance, sitesOf, sum, upTo } from "./fields.ts";

const [SITES, PLACES] = [40, 10];

Deno.test("a loading's rise, loads and fares equal a fresh count, and an undo leaves no trace", () =>
  forAll(fc.tuple(fc.nat(), fc.constantFrom(1, 2)), 20, ([seed, redundancy]) => {
    const random = new Random(seed);
    const field = fieldFor(
      randomInstance(random, SITES, PLACES, { maxRadius: 60, maxLoad: 50, loadCost: 0.5, redundancy }),
    );
    const loading = new Loading(sitesOf(field), field.worth, { places: upTo(5) });
    const membersOf = (place: number) => upTo(SITES).filter((site) => loading.placeOf[site] === place);
    const loadOf = (place: number) => sum(membersOf(place).map((site) => field.demand[site]));
    const costOf = (place: number) =>
      field.prices[place] + Math.max(0, ...membersOf(place).map((site) => field.gap2(place, site))) +
      0.5 * loadOf(place) ** 2;
    const stateOf = () => [loading.open.toArray().sort(), [...loading.placeOf], loading.spend, loading.missedWorth];
    const isNear = (one: number, other: number) => Math.abs(one - other) < 1e-6;

    for (let move = 0; move < 30; move++) {
      const [before, cost] = [stateOf(), sum(loading.open.toArray().map(costOf))];
      loading.begin();
      const toggled = random.below(PLACES);
      if (!loading.open.has(toggled)) loading.openAt(toggled);
      else if (loading.open.count > 1) loading.close(toggled);
      for (const site of upTo(SITES).filter((site) => field.worth[site] > 0 && random.chance(0.3))) {
        const place = anyOf(random, loading.open.toArray());
        if (loading.hasRoom(place, site) && loading.gapIfAllowed(place, site) < Infinity) loading.assign(site, place);
      }
      assert.ok(isNear(loading.rise(), sum(loading.open.toArray().map(costOf)) - cost));
      if (random.chance(0.5)) {
        loading.undo();
        assert.deepEqual(stateOf(), before);
      }
      const places = loading.open.toArray();
      assert.deepEqual([...loading.loads], upTo(PLACES).map(loadOf));
      assert.equal(loading.missedWorth, sum(membersOf(NONE).map((site) => field.worth[site])));
      assert.ok(places.every((place) => isNear(loading.costOf(place), costOf(place))));
      const served = places.flatMap((place) => membersOf(place).map((site) => [place, site]));
      assert.ok(
        isNear(
          loading.fares,
          sum(served.map(([place, site]) => field.demand[site] * Math.sqrt(field.gap2(place, site)))),
        ),
      );
      assert.ok(served.every(([, site]) => places.filter((place) => field.reaches(place, site)).length >= redundancy));
    }
  }));
