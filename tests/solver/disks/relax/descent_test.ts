import { Tree } from "../../../../solver/problem/tree.ts";
import { rescale } from "../../../../solver/problem/problem.ts";
import { Cover } from "../../../../solver/disks/relax/relaxation.ts";
import { Descent } from "../../../../solver/disks/relax/descent.ts";
import { FIELDS } from "../../../../solver/disks/relax/fields.ts";
import { evenMesh } from "../../../../solver/disks/relax/mesh.ts";
import type { Instance } from "../../../../solver/mod.ts";
import { assert, assertAtMost, assertClose } from "../../../assert.ts";
import { instanceOf, scattered, workBudget } from "../../../helpers.ts";
import { energyOf, SINGLES } from "./energy.ts";

const DISKS = [[0.3, 0.4, 0.3], [1.2, 0.3, 0.4], [0.4, 1.1, 0.35], [1.1, 1.2, 0.2]];

function setUp(instance: Instance = scattered(600, { maxHubs: 4 }), disks = DISKS) {
  const budget = workBudget();
  const tree = new Tree(rescale(instance), budget);
  const cover = new Cover(tree.problem, evenMesh(tree, 100), 0.7);
  const descent = new Descent(tree.problem, budget);
  for (const [x, y, radius] of disks) cover.add(x, y, radius);
  descent.relax(cover, 2, 0);
  return { cover, descent };
}

Deno.test("the gradient matches finite differences", () => {
  const { cover, descent } = setUp();
  const { DISK_STRIDE, X, Y, RADIUS, SLOPE } = FIELDS;
  const step = 1e-6;
  descent.patch.sweep(cover);
  for (let disk = 0; disk < cover.count; disk++) {
    for (const place of [X, Y, RADIUS].map((field) => DISK_STRIDE * disk + field)) {
      const [above, below] = [step, -2 * step].map((shift) => (cover.disks[place] += shift, energyOf(cover)));
      cover.disks[place] += step;
      assertClose((above - below) / (2 * step), cover.disks[place + SLOPE], 1e-4);
    }
  }
});

Deno.test("one disk on two sensors settles at the closed form", () => {
  // r² + 2μ(1/2 − r)² is least at r = μ / (1 + 2μ). Each sensor has a block of its own, and so weighs 1.5.
  const { cover, descent } = setUp(instanceOf([[0, 0, 1], [1, 0, 1]]), [[0.1, 0.3, 0.1]]);
  descent.relax(cover, 2, 30);
  assertClose(cover.x(0), 0.5, 1e-3);
  assertClose(cover.radius(0), 1.05 / 3.1, 1e-3);
});

Deno.test("a local descent moves only the free disks, and accounts for the whole cover", () => {
  const { cover, descent } = setUp();
  const before = cover.energy();
  descent.patch.mark(cover);
  DISKS.forEach((_, disk) => cover.setFree(disk, disk === 0));
  descent.begin(cover);
  const energy = descent.descend(cover, descent.relink(cover), 10);
  assertAtMost(energy, 0.99 * before);
  assertClose(energy, energyOf(cover), SINGLES);
  assertClose(DISKS.reduce((sum, _, disk) => sum + cover.load(disk), 0), 1, SINGLES);
  assert.deepEqual([cover.x(3), cover.y(3), cover.radius(3)], DISKS[3]);
});

Deno.test("a trial that is taken back leaves no trace", () => {
  const { cover, descent } = setUp();
  DISKS.forEach((_, disk) => cover.setFree(disk, disk < 2));
  const state = () => [cover.listDisks(), cover.energy(), energyOf(cover)];
  const before = state();
  descent.patch.mark(cover);
  cover.drop(1);
  cover.setFree(cover.add(0.8, 0.8, 0.3), true);
  descent.begin(cover);
  descent.descend(cover, descent.relink(cover), 10);
  assert.notDeepEqual(state(), before);
  descent.patch.revert(cover);
  assert.deepEqual(state(), before);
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
