import { lowerBound } from "../../../../solver/anywhere/partition/bound.ts";
import { rescale } from "../../../../solver/problem/problem.ts";
import { assertAtMost } from "../../../assert.ts";
import { groupCost, optimum } from "../../../brute.ts";
import { forAll, instances } from "../../../helpers.ts";

Deno.test("the lower bound, or else one hub, never costs more than the optimum", () =>
  forAll(instances(1, 7), 30, (instance) => {
    const problem = rescale(instance);
    const single = groupCost(instance, Array.from(instance.x, (_, site) => site));
    assertAtMost(Math.min(single, lowerBound(problem) * problem.costUnit), optimum(instance) + 1e-30);
  }));
