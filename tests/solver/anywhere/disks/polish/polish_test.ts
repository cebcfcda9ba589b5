import { MOVES } from "../../../../../solver/anywhere/disks/polish/anneal.ts";
import { exchange } from "../../../../../solver/anywhere/disks/polish/moves/exchange.ts";
import { Neighbourhood } from "../../../../../solver/anywhere/disks/polish/neighbourhood.ts";
import { Outskirts } from "../../../../../solver/anywhere/disks/polish/outskirts.ts";
import { reanneal } from "../../../../../solver/anywhere/disks/polish/polish.ts";
import { findSpots, Stacks } from "../../../../../solver/anywhere/disks/polish/stacks.ts";
import { strips } from "../../../../../solver/anywhere/disks/split/strips.ts";
import { Incumbent } from "../../../../../solver/anywhere/partition/incumbent.ts";
import { Partition } from "../../../../../solver/anywhere/partition/partition.ts";
import type { Instance } from "../../../../../solver/mod.ts";
import { rescale } from "../../../../../solver/problem/problem.ts";
import { Random } from "../../../../../solver/run/random.ts";
import { assert, assertAtMost, assertClose } from "../../../../assert.ts";
import { assignmentCost, optimum } from "../../../../brute.ts";
import { finish, forAll, instanceOf, instances, type Row, scattered, workBudget } from "../../../../helpers.ts";

function partitionOf(instance: Instance) {
  const problem = rescale(instance);
  return new Partition(problem, strips(problem, new Random(1)), workBudget());
}

/** Makes moves on a reduced partition, and checks that it then costs what the changed whole does. */
function assertCostsAsWhole(reduced: Outskirts | Stacks, whole: Partition, rounds: number) {
  const { partition } = reduced;
  const neighbourhood = new Neighbourhood(partition, new Random(1));
  for (let round = 0; round < rounds; round++) {
    MOVES[round % MOVES.length].move(neighbourhood);
    partition.settle(Infinity);
  }
  const hubOf = reduced.expand(partition.hubOf);
  assert.notDeepEqual(hubOf, whole.hubOf);
  assertClose(partition.cost, new Partition(whole.problem, hubOf, workBudget()).cost);
}

for (const { move } of MOVES) {
  Deno.test(`${move.name} costs what brute force says if kept, and leaves no trace if refused`, async () => {
    let changes = 0;
    await forAll(instances(6, 14).filter(({ radiusCost }) => radiusCost > 0), 5, (instance) => {
      const partition = partitionOf(instance);
      const neighbourhood = new Neighbourhood(partition, new Random(1));
      for (let round = 0; round < 20; round++) {
        const before = partition.hubOf.slice();
        move(neighbourhood);
        if (!partition.settle(round % 2 ? Infinity : -Infinity)) assert.deepEqual(partition.hubOf, before);
        if (String(partition.hubOf) !== String(before)) changes++;
        const error = partition.cost * partition.problem.costUnit - assignmentCost(instance, partition.hubOf);
        assertAtMost(Math.abs(error), 1e-6);
      }
    });
    assert.ok(changes > 0);
  });
}

Deno.test("an exchange finds the even division that no single move or swap reaches", () => {
  // From 25 + 14 + 14 against 25 + 15 + 7, only 25 + 25 against the rest is even.
  const rows = [25, 14, 14, 25, 15, 7].map((demand): Row => [0, 0, demand]);
  const partition = partitionOf(instanceOf(rows, { maxHubs: 2, fixedCost: 0 }));
  exchange(new Neighbourhood(partition, new Random(1)));
  partition.settle(0);
  assertClose(partition.cost * partition.problem.costUnit, 2 * 50 ** 2);
});

Deno.test("annealing alone reaches the optimum of an exhaustive search", () =>
  forAll(instances(2, 8), 6, (instance) => {
    const incumbent = new Incumbent(rescale(instance), workBudget(100));
    finish(reanneal(incumbent, new Random(1)));
    assertAtMost(incumbent.cost * incumbent.problem.costUnit, optimum(instance) + 1e-30, 1e-9);
  }));

Deno.test("the outskirts cost what the whole layout does, after any moves", () => {
  const whole = partitionOf(scattered(3000, { maxHubs: 5 }));
  const outskirts = new Outskirts(whole);
  assertAtMost(outskirts.partition.problem.size, 1000);
  assertCostsAsWhole(outskirts, whole, 2000);
});

Deno.test("stacks cost what their sites do, after any moves", () => {
  const rows = Array.from({ length: 300 }, (_, k): Row => [k % 5, k % 4, 1 + k % 7]);
  const instance = instanceOf(rows, { maxHubs: 7, loadCost: 1e-5 });
  const whole = partitionOf(instance);
  const spots = findSpots(whole.problem);
  assert.equal(spots?.count, 20);
  const stacks = new Stacks(whole, spots);
  const { partition } = stacks;
  // Each of the six cuts between the strips divides one spot at most.
  assertAtMost(partition.problem.size, 26);
  assert.deepEqual(stacks.expand(partition.hubOf), whole.hubOf);
  assertCostsAsWhole(stacks, whole, 200);
});

Deno.test("scattered sites share no spots", () => {
  assert.equal(findSpots(rescale(scattered(300))), undefined);
});
