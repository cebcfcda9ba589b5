import { baseline } from "../../../../../judge/mod.ts";
import { split } from "../../../../../solver/anywhere/disks/split/split.ts";
import { strips, stripsBound } from "../../../../../solver/anywhere/disks/split/strips.ts";
import type { Instance } from "../../../../../solver/mod.ts";
import { rescale } from "../../../../../solver/problem/problem.ts";
import { Tree } from "../../../../../solver/problem/tree.ts";
import { Random } from "../../../../../solver/run/random.ts";
import { assert, assertAtMost, assertClose } from "../../../../assert.ts";
import { assignmentCost } from "../../../../brute.ts";
import { forAll, instances, scattered, workBudget } from "../../../../helpers.ts";

Deno.test("the solver's strips are the judge's baseline", () =>
  forAll(instances(1, 60), 40, (instance) => {
    assert.deepEqual(strips(rescale(instance), new Random(1)).map((hub) => hub + 1), baseline(instance).assignment);
  }));

Deno.test("the bound on the strips never passes their cost, and is far above a good layout's", async () => {
  function boundOf(instance: Instance) {
    const problem = rescale(instance);
    return stripsBound(problem, new Tree(problem, workBudget()).root) * problem.costUnit;
  }
  await forAll(instances(1, 60), 40, (instance) => {
    assertAtMost(boundOf(instance), assignmentCost(instance, baseline(instance).assignment) + 1e-30);
  });
  // Each of 20 strips is 100 high, and so costs about 50².
  assertClose(boundOf(scattered(50_000, { maxHubs: 20, fixedCost: 0, loadCost: 0 })), 20 * 50 ** 2, 0.01);
});

Deno.test("the split's work grows about linearly with the hubs", () => {
  const [few, many] = [100, 1000].map((maxHubs) => {
    const budget = workBudget();
    split(new Tree(rescale(scattered(20_000, { maxHubs, fixedCost: 0.01 })), budget), budget);
    return budget.steps;
  });
  assertAtMost(many, 20 * few);
});
