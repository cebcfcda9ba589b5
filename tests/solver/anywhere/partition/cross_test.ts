import * as fc from "fast-check";
import { cross } from "../../../../solver/anywhere/partition/cross.ts";
import { Partition } from "../../../../solver/anywhere/partition/partition.ts";
import type { Instance } from "../../../../solver/mod.ts";
import { rescale } from "../../../../solver/problem/problem.ts";
import { assert, assertAtMost } from "../../../assert.ts";
import { assignmentCost } from "../../../brute.ts";
import { forAll, instanceOf, instances, type Row, workBudget } from "../../../helpers.ts";

function crossed(instance: Instance, ...parents: number[][]) {
  const [first, second] = parents.map((hubOf) =>
    new Partition(rescale(instance), Int32Array.from(hubOf), workBudget())
  );
  return cross(first, second);
}

Deno.test("a cross takes each region from the layout that serves it better", () => {
  const rows = [0, 1, 10, 11, 100, 101, 110, 111].map((x): Row => [x, 0, 1]);
  const child = crossed(instanceOf(rows, { maxHubs: 4 }), [0, 0, 1, 1, 2, 3, 2, 3], [0, 1, 0, 1, 2, 2, 3, 3]);
  assert.deepEqual([...child], [0, 0, 1, 1, 2, 2, 3, 3]);
});

Deno.test("a cross keeps to the hub budget, and is never dearer than a parent", () => {
  const draws = fc.array(fc.nat(), { minLength: 8, maxLength: 8 });
  return forAll(
    fc.tuple(instances(8, 8).filter(({ radiusCost }) => radiusCost > 0), draws, draws),
    40,
    ([instance, ...drawn]) => {
      const hubs = Math.min(8, instance.maxHubs);
      const parents = drawn.map((numbers) => numbers.map((number) => number % hubs));
      const child = crossed(instance, ...parents);
      assertAtMost(Math.max(...child), hubs - 1);
      for (const parent of parents) {
        assertAtMost(
          assignmentCost(instance, child),
          assignmentCost(instance, parent),
          1e-9,
        );
      }
    },
  );
});
