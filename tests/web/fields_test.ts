import { fill } from "../../web/fields.ts";
import { assert } from "../assert.ts";

const TABLE = { demand: new Float64Array(500) };

Deno.test("an empty form is a job: a table gets a count of hubs, and a contest file keeps its own", () => {
  assert.deepEqual(fill({}, TABLE, 0).terms, { maxHubs: "8" });
  assert.deepEqual(fill({ maxHubs: " " }, { demand: new Float64Array(9) }, 2).terms, { maxHubs: "5" });
  const { terms, defaults, timeLimit } = fill({}, { ...TABLE, terms: { maxHubs: "30" } }, 0);
  assert.deepEqual([terms, defaults.maxHubs, timeLimit], [{}, "30", 4]);
});

Deno.test("a limit without a cost asks a table for the fewest hubs, with no ceiling", () => {
  const { terms, isFewest } = fill({ maxRadius: "5" }, TABLE, 0);
  assert.deepEqual([terms, isFewest], [{ maxRadius: "5" }, true]);
  assert.equal(fill({ maxRadius: "5", fixedCost: "1" }, TABLE, 0).isFewest, false);
  assert.equal(fill({ maxRadius: "5" }, { ...TABLE, terms: { maxHubs: "30" } }, 0).isFewest, false);
});

Deno.test("a decimal comma is read, unless it could stand between thousands", () => {
  for (const [text, numeral] of [["2,5", "2.5"], ["0,125", "0.125"], [" 1.250 ", "1.250"], ["1e3", "1e3"]]) {
    const { terms, faults } = fill({ maxLoad: text }, TABLE, 0);
    assert.deepEqual([terms.maxLoad, faults], [numeral, {}]);
  }
  for (const text of ["1,250", "20 000", "1'000.5", "1,000,000"]) {
    assert.match(fill({ maxLoad: text }, TABLE, 0).faults.maxLoad!, /^“Capacity” is .* between its thousands/);
  }
});

Deno.test("each entry is held to the command's rule", () => {
  const { faults } = fill({ maxHubs: "100001", maxRadius: "5 km", loadCost: "-1", timeLimit: "NaN" }, TABLE, 0);
  assert.deepEqual(Object.keys(faults).sort(), ["loadCost", "maxHubs", "maxRadius", "timeLimit"]);
});
