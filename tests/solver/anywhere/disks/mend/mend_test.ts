import type { Instance } from "../../../../../model/instance.ts";
import { mended } from "../../../../../solver/anywhere/disks/mend/mend.ts";
import { Partition } from "../../../../../solver/anywhere/partition/partition.ts";
import { rescale } from "../../../../../solver/problem/problem.ts";
import { Budget } from "../../../../../solver/run/budget.ts";
import { assert } from "../../../../assert.ts";
import { instanceOf, type Row } from "../../../../helpers.ts";

/** Mends a row of sites, one at each whole x, whose hubs have `sizes` of them in turn. */
function mendRow(sizes: number[], limits: Partial<Instance>) {
  const hubOf = Int32Array.from(sizes.flatMap((size, hub) => Array(size).fill(hub)));
  const problem = rescale(
    instanceOf(Array.from(hubOf, (_, x): Row => [x, 0, 1]), { maxHubs: sizes.length, ...limits }),
  );
  const budget = new Budget({ seconds: 1, clock: () => 0 });
  const given = new Partition(problem, hubOf, budget);
  assert.ok(given.excess() > 0);
  const result = mended(given);
  return result && new Partition(problem, result, budget);
}

Deno.test("load is passed along full hubs to the one that has room", () => {
  const layout = mendRow([46, 40, 40, 40, 30], { maxLoad: 40.5, maxRadius: 35 })!;
  assert.deepEqual([layout.excess(), layout.used], [0, 5]);
});

Deno.test("a hub that is too wide is divided, and a small one is given up for it", () => {
  const layout = mendRow([50, 40, 6, 6, 40], { maxRadius: 20 })!;
  assert.deepEqual([layout.excess(), layout.used], [0, 5]);
});

Deno.test("nothing comes of a layout that has too few hubs for any", () => {
  assert.equal(mendRow([50, 41, 41, 41, 41], { maxRadius: 20 }), undefined);
});
