import { contextFor } from "../../../../../solver/anywhere/disks/relax/context.ts";
import { FIELDS } from "../../../../../solver/anywhere/disks/relax/fields.ts";
import { Relaxation } from "../../../../../solver/anywhere/disks/relax/relaxation.ts";
import { evenMesh } from "../../../../../solver/anywhere/disks/relax/remesh.ts";
import type { Instance } from "../../../../../solver/mod.ts";
import { rescale } from "../../../../../solver/problem/problem.ts";
import { Random } from "../../../../../solver/run/random.ts";
import { assert, assertAtMost, assertClose } from "../../../../assert.ts";
import { instanceOf, scattered, workBudget } from "../../../../helpers.ts";
import { energyOf, SINGLES } from "./energy.ts";

const DISKS = [[0.3, 0.4, 0.3], [1.2, 0.3, 0.4], [0.4, 1.1, 0.35], [1.1, 1.2, 0.2]];

function setUp(instance: Instance = scattered(600, { maxHubs: 4 }), disks = DISKS) {
  const context = contextFor(rescale(instance), workBudget(), new Random(1));
  const { problem, descent } = context;
  const relaxation = new Relaxation(problem, evenMesh(context, 100), 0.7);
  for (const [x, y, radius] of disks) relaxation.add(x, y, radius);
  descent.relax(relaxation, 2, 0);
  return { relaxation, descent };
}

Deno.test("the gradient matches finite differences", () => {
  const { relaxation } = setUp();
  const { DISK_STRIDE, X, Y, RADIUS, SLOPE } = FIELDS;
  const step = 1e-6;
  for (let disk = 0; disk < relaxation.count; disk++) {
    for (const place of [X, Y, RADIUS].map((field) => DISK_STRIDE * disk + field)) {
      const [above, below] = [step, -2 * step].map((shift) => (relaxation.disks[place] += shift, energyOf(relaxation)));
      relaxation.disks[place] += step;
      assertClose((above - below) / (2 * step), relaxation.disks[place + SLOPE], 1e-4);
    }
  }
});

Deno.test("one disk on two sites settles at the closed form", () => {
  // r² + 2μ(1/2 − r)² is least at r = μ / (1 + 2μ). Each site has a block of its own, and so weighs 1.5.
  const { relaxation, descent } = setUp(instanceOf([[0, 0, 1], [1, 0, 1]]), [[0.1, 0.3, 0.1]]);
  descent.relax(relaxation, 2, 30);
  assertClose(relaxation.x(0), 0.5, 1e-3);
  assertClose(relaxation.radius(0), 1.05 / 3.1, 1e-3);
});

Deno.test("a local descent moves only the free disks, and accounts for the whole relaxation", () => {
  const { relaxation, descent } = setUp();
  const before = relaxation.energy();
  descent.mark(relaxation);
  DISKS.forEach((_, disk) => relaxation.setFree(disk, disk === 0));
  descent.begin(relaxation);
  descent.relink();
  const energy = descent.descend(10);
  assertAtMost(energy, 0.99 * before);
  assertClose(energy, energyOf(relaxation), SINGLES);
  assertClose(DISKS.reduce((sum, _, disk) => sum + relaxation.load(disk), 0), 1, SINGLES);
  assert.deepEqual([relaxation.x(3), relaxation.y(3), relaxation.radius(3)], DISKS[3]);
});

Deno.test("a trial that is taken back leaves no trace", () => {
  const { relaxation, descent } = setUp();
  DISKS.forEach((_, disk) => relaxation.setFree(disk, disk < 2));
  const state = () => [relaxation.listDisks(), relaxation.energy(), energyOf(relaxation)];
  const before = state();
  descent.mark(relaxation);
  relaxation.drop(1);
  relaxation.setFree(relaxation.add(0.8, 0.8, 0.3), true);
  descent.begin(relaxation);
  descent.relink();
  descent.descend(10);
  assert.notDeepEqual(state(), before);
  descent.revert(relaxation);
  assert.deepEqual(state(), before);
});

Deno.test("a descent steps back from numbers that are not finite, and counts it", () => {
  const { relaxation, descent } = setUp();
  relaxation.stiffness = Infinity;
  descent.relax(relaxation, 1, 5);
  assert.ok(descent.recoveries > 0);
  assert.deepEqual(DISKS.map((_, disk) => [relaxation.x(disk), relaxation.y(disk), relaxation.radius(disk)]), DISKS);
  relaxation.stiffness = 1;
  assert.ok(Number.isFinite(descent.relax(relaxation, 2, 5)));
});
