import * as fc from "fast-check";
import type { Instance } from "../../../../model/instance.ts";
import { BallTree } from "../../../../solver/anywhere/columns/balls.ts";
import { curveOrder } from "../../../../solver/anywhere/columns/curve.ts";
import { endsOf, membersOf } from "../../../../solver/anywhere/columns/pool.ts";
import { worth } from "../../../../solver/anywhere/columns/programme.ts";
import { Rounds } from "../../../../solver/anywhere/columns/rounds.ts";
import { Runs } from "../../../../solver/anywhere/columns/runs.ts";
import { programmeFrom, wholeItems } from "../../../../solver/anywhere/columns/seeding.ts";
import { Partition } from "../../../../solver/anywhere/partition/partition.ts";
import { liftAll } from "../../../../solver/geometry/space.ts";
import { rescale } from "../../../../solver/problem/problem.ts";
import { Random } from "../../../../solver/run/random.ts";
import { assert, assertAtMost, assertClose } from "../../../assert.ts";
import { groupCost } from "../../../brute.ts";
import { forAll, instanceOf, scattered, workBudget } from "../../../helpers.ts";

const membersIn = (runs: Runs) => membersOf({ ends: endsOf(runs) });

function generated(instance: Instance, count: number) {
  const problem = rescale(instance);
  const layout = new Partition(problem, new Int32Array(problem.size), workBudget());
  const rounds = new Rounds(programmeFrom(layout, wholeItems(problem)), new Random(1));
  for (let round = 0; round < count; round++) rounds.run(0);
  return { ...rounds, unit: problem.costUnit };
}

Deno.test("runs hold just the numbers that they were given", () => {
  const runs = new Runs();
  return forAll(fc.uniqueArray(fc.nat(95), { maxLength: 90, size: "max" }), 40, (members) => {
    runs.assign(Int32Array.from(members), members.length, 96);
    assert.deepEqual(membersIn(runs), members.toSorted((p, q) => p - q));
  });
});

Deno.test("the curve steps from each point of a grid to a neighbour", () => {
  const x = Float64Array.from({ length: 256 }, (_, point) => point % 16);
  const y = x.map((_, point) => point >> 4);
  const order = curveOrder({ x, y });
  order.slice(1).forEach((point, at) => assert.equal(Math.hypot(x[point] - x[order[at]], y[point] - y[order[at]]), 1));
});

Deno.test("the tree of balls finds the places in a disk", () => {
  const { x, y } = rescale(scattered(700));
  const tree = new BallTree(liftAll(0, { x, y }), 100, 700, workBudget());
  for (const radius of [0, 0.05, 0.5, 5]) {
    const runs = new Runs();
    tree.collect(Float64Array.of(x[200], y[200], 0), radius, runs);
    const inside = [...x.keys()].filter((at) => at >= 100 && Math.hypot(x[at] - x[200], y[at] - y[200]) <= radius);
    assert.deepEqual(membersIn(runs), inside);
  }
});

Deno.test("the programme covers a triangle with half a hub on each side", () => {
  // A single costs 30 + 6, a pair 30 + 9 + 24, and all three 30 + 12 + 54: 36, 31.5 and 32 for each site.
  const triangle = instanceOf([[0, 0, 1], [6, 0, 1], [3, Math.sqrt(27), 1]], { fixedCost: 30, loadCost: 6 });
  const { programme, cost, unit } = generated(triangle, 100);
  assertClose(cost * unit, 94.5, 1e-5);
  assertClose(worth(programme) * unit, 94.5, 1e-5);
});

Deno.test("no column claims to be cheaper than its sites are", () => {
  const instance = scattered(40, { maxHubs: 6 });
  const { programme: { pool, items, fixedCost }, unit } = generated(instance, 20);
  assert.ok(pool.columns.length > 40);
  for (const column of pool.columns) {
    const sites = membersOf(column).map((item) => items.sites[item][0]);
    assertAtMost(groupCost(instance, sites), (fixedCost + column.cost) * unit, 1e-9);
  }
});
