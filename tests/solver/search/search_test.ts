import { Tree } from "../../../solver/common/geometry/tree.ts";
import { Incumbent } from "../../../solver/common/partition/incumbent.ts";
import { rescale } from "../../../solver/common/problem.ts";
import { Random } from "../../../solver/common/random.ts";
import type { Cover } from "../../../solver/common/relax/cover.ts";
import { Descent } from "../../../solver/common/relax/descent.ts";
import { FIELDS } from "../../../solver/common/relax/fields.ts";
import { Mesh } from "../../../solver/common/relax/mesh.ts";
import type { Instance } from "../../../solver/mod.ts";
import { refine } from "../../../solver/refine.ts";
import { race } from "../../../solver/search/race.ts";
import { grow, honeycomb, scatter } from "../../../solver/search/starts.ts";
import { HOPS, Walk } from "../../../solver/search/walk.ts";
import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { finish, instanceOf, type Row, scattered, workBudget } from "../../helpers.ts";

function setUp(instance: Instance, iterations: number) {
  const budget = workBudget(iterations);
  const problem = rescale(instance);
  const tree = new Tree(problem, budget);
  const context = { tree, budget, random: new Random(1), descent: new Descent(problem, budget) };
  return { context, problem, mesh: new Mesh(tree, tree.evenCut(300)) };
}

/** The energy by its definition, from the shares alone. */
function energyOf(cover: Cover) {
  const { problem, mesh: { data, size }, owners, minorShare } = cover;
  const loads = new Array(cover.count).fill(0);
  let strain = 0;
  for (let cell = 0; cell < size; cell++) {
    const [x, y, padding, load] = data.subarray(FIELDS.CELL_STRIDE * cell);
    [1 - minorShare[cell], minorShare[cell]].forEach((share, side) => {
      const disk = owners[2 * cell + side];
      loads[disk] += share * load;
      strain += share * Math.max(0, cover.distance(disk, x, y) + padding - cover.disks[4 * disk + 2]) ** 2;
    });
  }
  const hubs = loads.map((load, disk) => problem.fixedCost + cover.radius(disk) ** 2 + problem.loadCost * load ** 2);
  return hubs.reduce((sum, cost) => sum + cost, cover.stiffness * strain);
}

for (const { hop } of HOPS) {
  Deno.test(`${hop.name} changes the disks, adds at most one, and leaves a cover that relaxes soundly`, () => {
    const { context, mesh } = setUp(scattered(1000, { maxHubs: 12 }), 1e6);
    const { descent, random } = context;
    const start = grow(context, mesh, scatter(mesh, 10, random), 1, 10);
    for (let round = 0; round < 20; round++) {
      const cover = start.clone();
      hop(cover, random);
      assert.notDeepEqual([cover.count, cover.disks], [start.count, start.disks]);
      assertAtMost(cover.count, start.count + 1);
      assertClose(descent.relax(cover, 1, 5), energyOf(cover));
    }
  });
}

Deno.test("a walk's best cover keeps to the hub budget, and has the energy that it states", () => {
  const { context, mesh } = setUp(scattered(1000, { maxHubs: 20, fixedCost: 0 }), 1000);
  const walk = new Walk(context, grow(context, mesh, honeycomb(mesh, 9, context.random), 1, 9));
  const first = walk.best.energy();
  finish(walk.run(1, 0.01));
  assert.equal(walk.best.count, 20);
  assertAtMost(walk.best.energy(), 0.9 * first);
  assertClose(walk.best.energy(), energyOf(walk.best));
});

Deno.test("refining a line of sensors comes near the closed form", () => {
  // M hubs on a line of length 1 and load 1 cost M·P + 1/(4M) + B/M, which is least at M = 5.
  const rows = Array.from({ length: 5000 }, (_, k): Row => [0.6 * k / 5000, 0.8 * k / 5000, 1 / 5000]);
  const { context, problem } = setUp(instanceOf(rows, { maxHubs: 12, fixedCost: 0.02, loadCost: 0.25 }), 2000);
  const incumbent = new Incumbent(problem, context.budget);
  finish(refine(context, incumbent, [[{ x: 0, y: 0, radius: 1 }]], 1));
  assertClose(incumbent.cost * problem.costUnit, 0.2, 2e-3);
});

Deno.test("a start of one disk does not keep the race to one disk", () => {
  const { context } = setUp(scattered(1000, { maxHubs: 20, fixedCost: 0.01, loadCost: 1 }), 100);
  assert.equal(finish(race(context, [[{ x: 0.7, y: 0.7, radius: 1 }]], 0))[0].best.count, 20);
});
