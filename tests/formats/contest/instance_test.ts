import * as fc from "fast-check";
import { readInstance, type Source } from "../../../formats/mod.ts";
import { assert } from "../../assert.ts";
import { endless, EXAMPLE, forAll, inChunks, latin1, utf16 } from "../../helpers.ts";

const EXAMPLE_NUMBERS = EXAMPLE.trim().split(/\s+/).map(Number);

async function numbersIn(source: Source) {
  const { x, y, demand, maxHubs, fixedCost, radiusCost, loadCost } = await readInstance(source);
  const rows = Array.from(x).flatMap((value, sensor) => [value, y[sensor], demand[sensor]]);
  return [x.length, maxHubs, fixedCost, radiusCost, loadCost, ...rows];
}

Deno.test("an instance reads the same wherever a chunk ends", async () => {
  const tokens = [
    "3",
    "2",
    "1e1",
    "+5",
    ".5",
    "-0.25",
    "5.",
    "0.1234567890123456789",
    "-0",
    "1E-7",
    "007",
    "999999.999999",
    "-1e+6",
    "3",
  ];
  const text = `\ufeff${tokens.slice(0, 5).join("\r\n")}\t\u00a0 ${tokens.slice(5).join(" ")}`;
  for (const bytes of [new TextEncoder().encode(text), utf16(text)]) {
    for (let size = 1; size <= bytes.length; size++) {
      assert.deepEqual(await numbersIn(inChunks(bytes, size)), tokens.map(Number));
    }
  }
});

Deno.test("lines count the same wherever a chunk ends", async () => {
  for (let size = 1; size < 24; size++) {
    await assert.rejects(readInstance(inChunks("1 1\r\n1 1 1\r\r\n\n0 0 x\n", size)), /\(line 5\)/);
  }
});

Deno.test("numbers come out exactly as Number reads them", () => {
  const numerals = fc.stringMatching(/^[+-]?\d{1,8}(\.\d{0,20})?(e-\d{1,3})?$/);
  return forAll(
    numerals,
    400,
    async (text) => assert.equal((await readInstance(`1 1 1 1 1 ${text} 0 1`)).x[0], Number(text)),
  );
});

Deno.test("an instance reads the same however it was saved", async () => {
  const saved = [
    EXAMPLE.replaceAll("\n", "\r\n"),
    EXAMPLE.replaceAll("\n", "\r"),
    EXAMPLE.replaceAll("\n", "\n\n").replaceAll(" ", "\t"),
    EXAMPLE.trimEnd(),
    `${EXAMPLE}\x1a`,
    latin1(EXAMPLE.replaceAll(" ", "\xa0")),
    utf16(`\ufeff${EXAMPLE}`, false),
  ];
  for (const source of saved) assert.deepEqual(await numbersIn(source), EXAMPLE_NUMBERS);
  await assert.rejects(readInstance(utf16(EXAMPLE)), /UTF-16 without its byte-order mark/);
  assert.equal((await readInstance("1 1 1 1 1 \u22123 0 1")).x[0], -3);
});

Deno.test("bad instances are refused with the place and the cause", async () => {
  const head = "2 1\n1 1 1\n0 0 1\n";
  const refusals: [Source, RegExp][] = [
    ["", /it is empty/],
    ["2 1\n1 1", /header \(line 2\): the text ends before B/],
    [head, /sensor 2 .*N is 2, but the text ends after 1 sensor/],
    [`${head}1 1`, /sensor 2 \(line 4\).*before this sensor's demand/],
    [`${head}1 1 1\n7`, /\(line 5\): N is 2, but "7" follows/],
    [`${head}1 1 -2`, /sensor 2 \(line 4\): demand is "-2", but it must not be negative/],
    [`${head}1 1 -1e-999`, /must not be negative/],
    [`${head}1 1 2e15`, /at most 1e15/],
    [`${head}1000000000.0000000001 1 1`, /x is .* at most 1e9/],
    [`${head}1,5 1 1`, /with a point/],
    [`${head}\x1b[31m 1 1`, /x is "\\u001b\[31m"/],
    ...["NaN", "Infinity", "0x10", "ten", "1e", "-", ".", "1.2.3", "1_0"].map((
      word,
    ): [Source, RegExp] => [`${head}1 ${word} 1`, /y is .* decimal number/]),
    ["1.5 1", /N is "1.5", but it must be a whole number/],
    ["0 1", /N is "0", but it must be at least 1/],
    ["5000001 1", /at most 5,000,000/],
    ["5000000 1 1 1 1 0 0 0", /ends after 1 sensor/],
    ["1 1001", /K is "1001"/],
    ["1 1 -1", /P is "-1"/],
    ["PK\x03\x04....", /workbook/],
    ["1 1 1 1 1\0", /binary/],
    [endless("1 1 ", "1"), /longer than 4,096/],
    [endless("1 1 ", " \n"), /blank characters/],
    [endless("1 1 ", "1 "), /follows the last sensor/],
  ];
  for (const [source, message] of refusals) await assert.rejects(readInstance(source), { name: "InputError", message });
});
