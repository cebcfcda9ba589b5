import { assert } from "../assert.ts";
import { trial } from "./trial.ts";

Deno.test("mutated files give a result or one of our own errors", async () => {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < 300; seed++) outcomes.add(await trial(seed));
  assert.deepEqual(outcomes, new Set(["result", "refusal"]));
});
