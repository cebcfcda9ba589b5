import { assert } from "../assert.ts";
import { DRAWS } from "../helpers.ts";
import { trial } from "./trial.ts";

Deno.test("mutated files give a result or one of our own errors", async () => {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < 60 * DRAWS; seed++) outcomes.add(await trial(seed));
  assert.deepEqual(outcomes, new Set(["result", "refusal"]));
});
