import * as fc from "fast-check";
import { fieldOf } from "../../../solver/candidates/field/survey.ts";
import { Fares } from "../../../solver/candidates/medians/fares.ts";
import { Random } from "../../../solver/run/random.ts";
import { finish } from "../../../solver/run/step.ts";
import { assert } from "../../assert.ts";
import { forAll, scattered, workBudget } from "../../helpers.ts";

const PLACES = 12;
const SURCHARGE = 50;

Deno.test("the price of each swap, and the fares after it, equal a fresh count", () =>
  forAll(fc.nat(), 20, (seed) => {
    const random = new Random(seed);
    const places = Array.from({ length: PLACES }, (_, place) => place);
    const candidates = places.map((x) => ({ x, y: 0 }));
    const field = finish(fieldOf(scattered(30, { candidates, goal: "leastDistance" }), workBudget()));
    const rows = Array.from({ length: 30 }, () =>
      places.filter(() => random.chance(0.5)).map((place) => [place, random.below(40)]));
    let end = 0;
    const lists = {
      starts: Int32Array.of(
        0,
        ...rows.map((row) =>
          end += row.length
        ),
      ),
      items: Int32Array.from(rows.flat(), ([place]) => place),
      values: Float64Array.from(rows.flat(), ([, fare]) => fare),
    };
    const totalOf = (open: number[]) =>
      rows.reduce((sum, row) => {
        const fine = Math.max(0, ...row.map(([, fare]) => fare)) + SURCHARGE;
        return sum + Math.min(fine, ...row.filter(([place]) => open.includes(place)).map(([, fare]) => fare));
      }, 0);

    const fares = new Fares(field, lists, [0, 1, 2], SURCHARGE);
    for (let move = 0; move < 30; move++) {
      const open = fares.places;
      const place = places.filter((other) => !open.includes(other))[random.below(PLACES - open.length)];
      const least = Math.min(...open.map((_, hub) => totalOf(open.with(hub, place))));
      fares.price(place);
      assert.equal(Math.round(fares.total - fares.gain + fares.loss), least);
      fares.open(place);
      fares.close(fares.leaver);
      assert.deepEqual([Math.round(fares.total), totalOf(fares.places)], [least, least]);
    }
  }));
