import { inUnit } from "../../model/given.ts";
import { Projection } from "../../model/globe.ts";
import { fieldsFor, fill } from "../../web/question/fields.ts";
import { rangeCarried } from "../../web/question/numbers.ts";
import { readPlace } from "../../web/question/place.ts";
import { assert } from "../assert.ts";

const TABLE = { scene: { demand: new Float64Array(500), unit: "km" } };
const CONTEST = { scene: { ...TABLE.scene, terms: { maxHubs: "30" } } };
const ROOFS = { ...TABLE, lists: { candidates: "roofs.csv" } };

Deno.test("an empty form is a job: a table gets a count of hubs, and a contest file keeps its own", () => {
  assert.deepEqual(fill({}, TABLE).given, { goal: "least-range", maxHubs: "8" });
  assert.equal(fill({ maxHubs: " " }, { scene: { demand: new Float64Array(9) }, existing: 2 }).given.maxHubs, "5");
  const { given, defaults } = fill({}, CONTEST);
  assert.deepEqual([given, defaults.maxHubs], [{ timeLimit: "4" }, "30"]);
});

Deno.test("the question follows the fields, until one is picked", () => {
  const cases = [
    [{ maxHubs: "8" }, "leastRange", "8"],
    [{ maxRadius: "2" }, "fewestHubs", undefined],
    [{ maxLoad: "2" }, "fewestHubs", undefined],
    [{ maxHubs: "9", maxRadius: "2" }, "mostDemand", "9"],
    [{ maxRadius: "2", fixedCost: "100" }, "leastCost", undefined],
    [{ loadCost: "1" }, "leastCost", "8"],
  ] as const;
  for (const [fields, goal, maxHubs] of cases) {
    const filled = fill(fields, TABLE);
    assert.deepEqual([filled.goal, filled.given.maxHubs], [goal, maxHubs]);
  }
  assert.equal(fill({ maxRadius: "5" }, CONTEST).goal, "leastCost");
  assert.equal(fill({ maxHubs: "9", maxRadius: "2" }, { ...TABLE, goal: "fewestHubs" }).given.goal, "fewest-hubs");
});

Deno.test("a field that the question does not have is refused, and one that it lacks is named", () => {
  const { shown, lacks } = fill({ maxHubs: "9", maxRadius: "2", serve: "90" }, TABLE);
  assert.deepEqual([shown.includes("serve"), Object.keys(lacks)], [true, ["serve"]]);
  assert.equal(fill({ maxRadius: "2", serve: "90 %" }, TABLE).given.serve, "90");
  assert.deepEqual(Object.keys(fill({}, { ...TABLE, goal: "mostDemand" }).lacks), ["maxRadius"]);
  assert.deepEqual(Object.keys(fill({ maxRadius: "2", redundancy: "2" }, TABLE).lacks), ["redundancy"]);
  assert.deepEqual(fill({ maxRadius: "2", redundancy: "2" }, ROOFS).lacks, {});
});

Deno.test("a range may have a unit, if that of the sites is known", () => {
  for (
    const [text, km] of [["500 m", "0.5"], ["3mi", "4.828032"], ["1,5 KM", "1.5"], ["1000 feet", "0.3048"], [
      "2e3m",
      "2",
    ]]
  ) {
    assert.equal(inUnit(String(fill({ maxRadius: text }, TABLE).given.maxRadius), { unit: "km" }).value, km);
  }
  assert.equal(fill({ maxRadius: "2 km" }, { scene: { ...TABLE.scene, unit: "m" } }).given.maxRadius, "2km");
  assert.match(
    fill({ maxRadius: "2 km" }, { scene: { ...TABLE.scene, unit: undefined } }).faults.maxRadius!,
    /no known unit/,
  );
  assert.match(fill({ maxRadius: "2 leagues" }, TABLE).faults.maxRadius!, /its unit must be/);
  assert.match(fill({ maxRadius: "1,500 m" }, TABLE).faults.maxRadius!, /between its thousands/);
});

Deno.test("a decimal comma is read, unless it could stand between thousands", () => {
  for (const [text, numeral] of [["2,5", "2.5"], ["0,125", "0.125"], [" 1.2500 ", "1.2500"], ["1e3", "1e3"]]) {
    const { given, faults } = fill({ maxLoad: text }, TABLE);
    assert.deepEqual([given.maxLoad, faults], [numeral, {}]);
  }
  for (const text of ["1,250", "1.250", "20 000", "1'000.5", "1,000,000"]) {
    assert.match(fill({ maxLoad: text }, TABLE).faults.maxLoad!, /^“Capacity” is .* between (its )?thousands/);
  }
});

Deno.test("each entry is held to the command's rule", () => {
  const { faults } = fill({ maxHubs: "100001", maxLoad: "5 km", loadCost: "-1", timeLimit: "NaN" }, TABLE);
  assert.deepEqual(Object.keys(faults).sort(), ["loadCost", "maxHubs", "maxLoad", "timeLimit"]);
});

Deno.test("a result's settings give the entries that ask its question again", () => {
  const usual = { fixedCost: "0", radiusCost: "1", loadCost: "0", timeLimit: "4" };
  const cases = [
    [{ maxHubs: "100000", maxRadius: "2" }, "fewest-hubs", { fields: { maxRadius: "2" }, goal: undefined }],
    [{ maxHubs: "9", maxRadius: "2" }, "fewest-hubs", { fields: { maxHubs: "9", maxRadius: "2" }, goal: "fewestHubs" }],
    [{ maxHubs: "1000" }, "least-cost", { fields: { maxHubs: "1000" }, goal: "leastCost" }],
    [{ maxHubs: "1000", fixedCost: "7" }, "least-cost", {
      fields: { fixedCost: "7", radiusCost: "1" },
      goal: undefined,
    }],
    [{ maxHubs: "1000", fixedCost: "7", radiusCost: "0" }, "least-cost", {
      fields: { fixedCost: "7" },
      goal: undefined,
    }],
  ] as const;
  for (const [settings, goal, entries] of cases) {
    assert.deepEqual(fieldsFor({ ...usual, ...settings, goal }, TABLE), entries);
  }
});

Deno.test("a point is refused only where the thousands would do too, and never in a stored plan", () => {
  assert.match(fill({ maxRadius: "1.609 km" }, TABLE).faults.maxRadius!, /Write 1609, or else 1\.6090$/);
  assert.deepEqual(fill({ maxRadius: "0.125", serve: "99.125", maxLoad: "1234.567" }, TABLE).faults, {});
  const { fields } = fieldsFor({ goal: "fewest-hubs", maxRadius: "1.609", maxLoad: "40.000", timeLimit: "4" }, TABLE);
  assert.deepEqual(fields, { maxRadius: "1.6090", maxLoad: "40" });
});

Deno.test("a range keeps its meaning when the unit of lengths changes", () => {
  const cases = [
    ["5000", "m", "km", "5000 m"],
    ["5 km", "m", "km", "5 km"],
    ["5", "km", "km", "5"],
    ["5000", undefined, "km", "5000 units"],
    ["5000 units", "km", undefined, "5000"],
  ] as const;
  for (const [text, from, to, carried] of cases) assert.equal(rangeCarried(text, from, to), carried);
});

Deno.test("a hub's place is one coordinate, or a whole position that has decimals", () => {
  const origin = { latitude: 48, longitude: 2 };
  const placeOf = (text: string) => {
    const point = readPlace(["48.1", "2.2"], 0, text, origin);
    return point && Object.values(new Projection(origin).toSphere(point)).map((degrees) => +degrees.toFixed(6));
  };
  for (const text of ["48,87", "48.87", "48.87 N", "48° 52.2′"]) assert.deepEqual(placeOf(text), [48.87, 2.2], text);
  assert.deepEqual(placeOf("48.87, 2.35"), [48.87, 2.35]);
  for (const text of ["48, 87", "98,7", "north"]) assert.equal(placeOf(text), undefined, text);
  assert.deepEqual(["1,5", "1,500"].map((text) => readPlace(["0", "7"], 0, text)), [{ x: 1.5, y: 7 }, undefined]);
});
