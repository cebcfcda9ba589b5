import { NoLayoutError } from "../../model/errors.ts";
import { solveInRounds } from "../../solver/patience.ts";
import { assert } from "../assert.ts";
import { scattered } from "../helpers.ts";

/**
 * The ends of the rounds, for a search that comes to each of some costs in turn, and then stays. `undefined` is no
 * layout.
 */
async function roundsFor(size: number, costs: (number | undefined)[], optimal = false, steps = 1e7) {
  const ends: number[] = [];
  const clock = () => ends.at(-1) ?? 0;
  const { cost } = await solveInRounds(
    scattered(size),
    { timeLimit: 4, seed: 1 },
    clock,
    ({ timeLimit, start, onBudget }) => {
      onBudget({ steps });
      assert.equal(start !== undefined, costs.slice(0, ends.length).some(Boolean));
      const cost = costs[Math.min(ends.push(timeLimit!), costs.length) - 1];
      if (cost === undefined) return Promise.reject(new NoLayoutError("None was found", undefined, false));
      return Promise.resolve({
        cost,
        hubs: [{ x: 0, y: 0 }],
        assignment: new Int32Array(size),
        servedDemand: 0,
        largestRadius: 0,
        optimal,
        recoveries: 0,
      });
    },
  );
  assert.equal(cost, costs.at(-1));
  return ends;
}

Deno.test("a small search ends with its first proof, or with the first round that gains nothing", async () => {
  assert.equal((await roundsFor(300, [10], true)).length, 1);
  const ends = await roundsFor(300, [10]);
  assert.ok(ends.length === 2 && ends[1] < 0.25);
  assert.equal((await roundsFor(300, [10, 9])).length, 3);
  // On a busy machine, a round that did next to nothing shows nothing.
  assert.equal((await roundsFor(300, [10], false, 1000)).at(-1), 4);
});

Deno.test("one that gains on, that has yet to find a layout, or that is large, takes all its time", async () => {
  assert.equal((await roundsFor(300, [10, 9, 8, 7, 6])).at(-1), 4);
  assert.equal((await roundsFor(300, [undefined, undefined, 5])).at(-1), 4);
  assert.deepEqual(await roundsFor(200_000, [10]), [4]);
  await assert.rejects(roundsFor(300, [undefined]), NoLayoutError);
});
