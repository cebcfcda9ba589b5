import { diveRepeatedly } from "../../../../solver/anywhere/disks/dives.ts";
import { strips } from "../../../../solver/anywhere/disks/split/strips.ts";
import { Incumbent } from "../../../../solver/anywhere/partition/incumbent.ts";
import { solve } from "../../../../solver/mod.ts";
import { rescale } from "../../../../solver/problem/problem.ts";
import { Random } from "../../../../solver/run/random.ts";
import { assertAtMost, assertClose } from "../../../assert.ts";
import { finish, instanceOf, type Row, scattered, workBudget } from "../../../helpers.ts";

Deno.test("dives lead from the strips to the optimum of the dynamic programme", async () => {
  for (let seed = 1; seed <= 5; seed++) {
    const instance = scattered(15, { maxHubs: 5, fixedCost: 50 }, seed);
    const problem = rescale(instance);
    const incumbent = new Incumbent(problem, workBudget(300));
    incumbent.offer(strips(problem, new Random(1)));
    finish(diveRepeatedly(incumbent, new Random(1), 1));
    assertClose(incumbent.cost * problem.costUnit, (await solve(instance)).cost);
  }
});

Deno.test("dives give each of many far clusters one hub", () => {
  // A cluster is 8 sites on a circle of radius 1, so its hub costs P + 1.
  const rows = Array.from({ length: 8 * 36 }, (_, k): Row => {
    const cluster = k >> 3;
    const angle = Math.PI * k / 4;
    return [50 * (cluster % 6) + Math.cos(angle), 50 * Math.floor(cluster / 6) + Math.sin(angle), 1];
  });
  const problem = rescale(instanceOf(rows, { maxHubs: 40, fixedCost: 5, loadCost: 0 }));
  const incumbent = new Incumbent(problem, workBudget(1500));
  incumbent.offer(strips(problem, new Random(1)));
  finish(diveRepeatedly(incumbent, new Random(1), 1));
  assertAtMost(incumbent.cost * problem.costUnit, 36 * 6, 1e-9);
});
