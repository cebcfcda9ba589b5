import { Tree } from "../../../../solver/common/geometry/tree.ts";
import { rescale } from "../../../../solver/common/problem.ts";
import { Cover } from "../../../../solver/common/relax/cover.ts";
import { Descent } from "../../../../solver/common/relax/descent.ts";
import { Mesh } from "../../../../solver/common/relax/mesh.ts";
import { sweep } from "../../../../solver/common/relax/sweep.ts";
import type { Instance } from "../../../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../../../assert.ts";
import { instanceOf, scattered, workBudget } from "../../../helpers.ts";

const DISKS = [[0.3, 0.4, 0.3], [1.2, 0.3, 0.4], [0.4, 1.1, 0.35], [1.1, 1.2, 0.2]];

function setUp(instance: Instance = scattered(600, { maxHubs: 4 }), disks = DISKS) {
  const budget = workBudget();
  const tree = new Tree(rescale(instance), budget);
  const cover = new Cover(tree.problem, new Mesh(tree, tree.evenCut(100)), 0.7);
  const descent = new Descent(tree.problem, budget);
  for (const [x, y, radius] of disks) cover.add(x, y, radius);
  descent.relax(cover, 2, 0);
  return { cover, descent };
}

Deno.test("the gradient matches finite differences", () => {
  const { cover, descent } = setUp();
  const gradient = new Float64Array(cover.disks.length);
  const step = 1e-6;
  function settledEnergy() {
    for (let round = 0; round < 3000; round++) sweep(cover, descent.patch, gradient);
    return cover.energy();
  }
  settledEnergy();
  const expected = gradient.slice();
  for (let place = 0; place < 4 * cover.count; place += place % 4 === 2 ? 2 : 1) {
    const [above, below] = [step, -2 * step].map((shift) => (cover.disks[place] += shift, settledEnergy()));
    cover.disks[place] += step;
    assertClose((above - below) / (2 * step), expected[place], 1e-4);
  }
});

Deno.test("one disk on two sensors settles at the closed form", () => {
  // r² + 2μ(1/2 − r)² is least at r = μ / (1 + 2μ).
  const { cover, descent } = setUp(instanceOf([[0, 0, 1], [1, 0, 1]]), [[0.1, 0.3, 0.1]]);
  descent.relax(cover, 2, 30);
  assertClose(cover.x(0), 0.5, 1e-6);
  assertClose(cover.radius(0), 0.7 / 2.4, 1e-6);
});

Deno.test("a local descent moves only the free disks, and accounts for the whole cover", () => {
  const { cover, descent } = setUp();
  const before = cover.energy();
  descent.patch.free.fill(0)[0] = 1;
  descent.begin(cover);
  const energy = descent.descend(cover, descent.relink(cover), 10);
  assertAtMost(energy, 0.99 * before);
  assertClose(energy, cover.energy());
  assertClose(DISKS.reduce((sum, _, disk) => sum + cover.load(disk), 0), 1);
  assert.deepEqual([cover.x(3), cover.y(3), cover.radius(3)], DISKS[3]);
});

Deno.test("a descent steps back from numbers that are not finite, and counts it", () => {
  const { cover, descent } = setUp();
  cover.stiffness = Infinity;
  descent.relax(cover, 1, 5);
  assert.ok(descent.recoveries > 0);
  assert.deepEqual(DISKS.map((_, disk) => [cover.x(disk), cover.y(disk), cover.radius(disk)]), DISKS);
  cover.stiffness = 1;
  assert.ok(Number.isFinite(descent.relax(cover, 2, 5)));
});
