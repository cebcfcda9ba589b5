import { Stopwatch } from "../../cli/stopwatch.ts";
import { assert } from "../assert.ts";

Deno.test("the stopwatch stops for a slow pipe, but not for the reader's own work", async () => {
  let now = 0;
  const stopwatch = new Stopwatch(() => now);
  async function* slowPipe() {
    now += 5;
    yield new Uint8Array(1);
    now += 2;
  }
  for await (const _ of stopwatch.excusing(slowPipe())) now += 1;
  assert.equal(stopwatch.wall(), 1);
});
