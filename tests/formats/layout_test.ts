import * as fc from "fast-check";
import STORED from "../../fixtures/example-result-v1.json" with { type: "text" };
import { readInstance, readLayout, writeJson, writeLayout } from "../../formats/mod.ts";
import { assert } from "../assert.ts";
import { EXAMPLE, forAll, inChunks, scattered, utf16, verdictOn } from "../helpers.ts";

const example = await readInstance(EXAMPLE);

Deno.test("writing and then reading gives the same layout, in text and in JSON", () => {
  const instance = scattered(30, { maxHubs: 12 });
  const coordinate = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
  const layouts = fc.record({
    hubs: fc.array(fc.tuple(coordinate, coordinate).map(([x, y]) => ({ x, y })), { minLength: 12, maxLength: 12 }),
    assignment: fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 30, maxLength: 30 }),
  });
  return forAll(layouts, 20, async (layout) => {
    assert.match(writeLayout(layout), /^[-\d. \n]+$/);
    for (const text of [writeLayout(layout), writeJson({ instance, layout, verdict: verdictOn(instance, layout) })]) {
      const { hubs, assignment } = await readLayout(inChunks(text, 37), instance);
      assert.deepEqual([hubs, Array.from(assignment)], [layout.hubs, layout.assignment]);
    }
  });
});

Deno.test("a coordinate keeps its exponent only if it would be too long to read back without", async () => {
  const layoutAt = (x: string) => `1\n${x} 0\n1 1 1 1 1 1\n`;
  const rewritten = async (x: string) => writeLayout(await readLayout(layoutAt(x), example));
  for (const x of ["1e-99999999999999999999", "-1e-4094", `${"7".repeat(4090)}e-4099`]) {
    assert.equal(await rewritten(x), layoutAt(x));
  }
  const longest = `0.${"0".repeat(4093)}1`;
  for (const x of ["1e-4094", longest]) assert.equal(await rewritten(x), layoutAt(longest));
});

Deno.test("a stored result of version 1 opens, however it was saved", async () => {
  for (const source of [STORED, `\ufeff\n${STORED}`, utf16(`\ufeff${STORED}`)]) {
    assert.equal(verdictOn(example, await readLayout(source, example)).cost, "37");
  }
});

Deno.test("infeasible layouts are refused with the place and the cause", async () => {
  const json = (hubs: string, assignment: string) => `{"version":1,"hubs":${hubs},"assignment":${assignment}}`;
  const refusals: [string, RegExp][] = [
    ["", /empty/],
    ["0", /hub count \(line 1\): M is "0"/],
    ["3\n0 0 0 0 0 0 1 1 1 1 1 1", /M is "3", but it must be at most 2/],
    ["2\n0 0\n1", /hub 2 .*ends/],
    ["1\nNaN 0\n1 1 1 1 1 1", /hub 1 \(line 2\): x is "NaN"/],
    ["1\n0 Infinity\n1 1 1 1 1 1", /y is "Infinity"/],
    ["1\n0 -1000000000.0000000001\n1 1 1 1 1 1", /at least -1e9/],
    ["2\n0 0 0 0\n1 1 1.5 1 1 1", /sensor 3 \(line 3\).*whole number/],
    ["2\n0 0 0 0\n1 1 1.00000000000000000001 1 1 1", /whole number/],
    ["1\n0 0\n1 1 1 1 1 2", /sensor 6 .*at most 1/],
    ["1\n0 0\n1 1 1 1 1", /sensor 6 .*ends/],
    ["1\n0 0\n1 1 1 1 1 1 1", /follows the hub of the last sensor/],
    [json("[null]", "[1,1,1,1,1,1]"), /Hub 1: x is missing/],
    [json('[{"x":0,"y":0}]', '[1,1,1,1,1,"1"]'), /Site 6/],
    [json('[{"x":0,"y":0}]', "[1]"), /assigns 1 site, but there are 6/],
    [json("3", "[]"), /arrays/],
  ];
  for (const [text, message] of refusals) {
    await assert.rejects(readLayout(text, example), { name: "InfeasibleError", message });
  }
});

Deno.test("broken JSON and later versions are unreadable, not infeasible", async () => {
  await assert.rejects(readLayout('{"version":', example), { name: "InputError", message: /as JSON/ });
  await assert.rejects(readLayout('{"version":3}', example), { name: "InputError", message: /"version" is 3/ });
});
