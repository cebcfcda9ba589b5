import { readCertificate, readLayout, readTable } from "../../../formats/mod.ts";
import { gatherJson } from "../../../formats/text/json.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { endless, scattered } from "../../helpers.ts";

const HEAD = '{"version":1,"features":[';
const READERS = [readCertificate, readTable, (source: AsyncIterable<Uint8Array>) => readLayout(source, scattered(1))];

async function* counted(unit: string) {
  let bytes = 0;
  for await (const chunk of endless(HEAD, unit)) {
    assertAtMost(bytes += chunk.length, 16e6);
    yield chunk;
  }
}

function measure(text: string, limits = { values: 4, containers: 2 }) {
  return gatherJson(ReadableStream.from([...text]), "it: it", { keys: 100_000, ...limits });
}

Deno.test("every reader of JSON refuses an endless one within its first megabytes", async () => {
  const causes = { "[": /nested too deeply/, "{},": /1,000,000 objects and arrays|list of more than 5,000,000/ };
  for (const [unit, message] of Object.entries(causes)) {
    for (const read of READERS) {
      await assert.rejects(read(counted(unit)), { name: "InputError", message });
    }
  }
});

Deno.test("values, containers and keys count up to their limits, and what is within a string does not", async () => {
  await measure('[1,2,[3,"[[,,\\"{{,\\\\"]]');
  await assert.rejects(measure('[1,2,["\\\\",4,5]]'), /more than 4 values/);
  await assert.rejects(measure("[[],{}]"), /more than 2 objects and arrays/);
  const keys = Array.from({ length: 110_000 }, (_, key) => `"k${key}":0`);
  await assert.rejects(readCertificate(`{${keys}}`), /more than 100,000 different keys/);
});

Deno.test("a letter whose second byte is a backslash does not upset the count", async () => {
  const feature = (
    name: number[],
  ) => [
    ...new TextEncoder().encode('{"geometry":{"type":"Point","coordinates":[139,35]},"properties":{"name":"'),
    ...name,
    34,
    125,
    125,
  ];
  // 表 is 95 5C in Shift JIS.
  const features = [...feature([0x95, 0x5c]), 44, ...feature(Array(300).fill(91))];
  const bytes = Uint8Array.from([...new TextEncoder().encode(HEAD), ...features, 93, 125]);
  assert.deepEqual((await readTable(bytes, { encoding: "shift_jis" })).names, ["表", "[".repeat(300)]);
});
