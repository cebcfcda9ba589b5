import { deal } from "../../../../solver/anywhere/partition/deal.ts";
import { rescale } from "../../../../solver/problem/problem.ts";
import { assert, assertAtMost } from "../../../assert.ts";
import { scattered, workBudget } from "../../../helpers.ts";

const problem = rescale(scattered(3000, { maxHubs: 300 }));
const disksOf = (count: number, widest: number) =>
  Array.from(
    { length: count },
    (_, disk) => ({ x: problem.x[disk], y: problem.y[disk + 1], radius: widest * (disk % 7) / 6 }),
  );

Deno.test("each site goes to a disk that holds it, or else to the one that must grow the least", () => {
  for (const disks of [disksOf(300, 0), disksOf(300, 0.06), disksOf(40, 0.5)]) {
    deal(problem, disks, workBudget()).forEach((hub, site) => {
      const growths = disks.map(({ x, y, radius }) =>
        (problem.x[site] - x) ** 2 + (problem.y[site] - y) ** 2 - radius ** 2
      );
      assert.ok(growths[hub] <= Math.max(0, Math.min(...growths)) + 1e-9);
    });
  }
});

Deno.test("the work counts, and stays far below sites times disks", () => {
  const many = rescale(scattered(20_000, { maxHubs: 1000 }));
  const budget = workBudget();
  deal(many, disksOf(1000, 0.03), budget);
  assertAtMost(many.size, budget.steps);
  assertAtMost(budget.steps, many.size * 1000 / 10);
});
