import { solve } from "../../../../solver/mod.ts";
import { assert, assertClose } from "../../../assert.ts";
import { optimum } from "../../../brute.ts";
import { assertFeasible, forAll, instanceOf, instances, type Row } from "../../../helpers.ts";

Deno.test("small instances get the optimum of an exhaustive search", () =>
  forAll(instances(1, 8), 30, async (instance) => {
    const solution = await solve(instance);
    assertFeasible(instance, solution);
    assertClose(solution.cost, optimum(instance));
    assert.ok(solution.optimal);
  }));

Deno.test("shifting, turning, rescaling and reordering leave the optimum as it is", () =>
  forAll(instances(2, 11), 12, async (instance) => {
    const rows = Array.from(instance.x, (x, k): Row => [x, instance.y[k], instance.demand[k]]);
    const { cost } = await solve(instance);
    const changes: [Row[], number][] = [
      [rows.map(([x, y, demand]) => [x + 9e8, y - 12345, demand]), 1],
      [rows.map(([x, y, demand]) => [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, demand]), 1],
      [rows.map(([x, y, demand]) => [x * 1e-6, y * 1e-6, demand]), 1e12],
      [rows.toReversed(), 1],
    ];
    const { maxHubs, fixedCost, radiusCost, loadCost } = instance;
    for (const [changed, factor] of changes) {
      const terms = { maxHubs, fixedCost, radiusCost: radiusCost * factor, loadCost };
      assertClose((await solve(instanceOf(changed, terms))).cost, cost, 1e-6);
    }
  }));
