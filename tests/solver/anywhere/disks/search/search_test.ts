import { refine } from "../../../../../solver/anywhere/disks/refine.ts";
import { contextFor } from "../../../../../solver/anywhere/disks/relax/context.ts";
import { Relaxation } from "../../../../../solver/anywhere/disks/relax/relaxation.ts";
import { evenMesh } from "../../../../../solver/anywhere/disks/relax/remesh.ts";
import { graft } from "../../../../../solver/anywhere/disks/search/hops/graft.ts";
import { nudge } from "../../../../../solver/anywhere/disks/search/hops/nudge.ts";
import { race } from "../../../../../solver/anywhere/disks/search/race.ts";
import { search } from "../../../../../solver/anywhere/disks/search/search.ts";
import { grow, honeycomb, scatter } from "../../../../../solver/anywhere/disks/search/starts.ts";
import { HOPS, Walk } from "../../../../../solver/anywhere/disks/search/walk.ts";
import { Incumbent } from "../../../../../solver/anywhere/partition/incumbent.ts";
import type { Instance } from "../../../../../solver/mod.ts";
import { rescale } from "../../../../../solver/problem/problem.ts";
import { Post } from "../../../../../solver/run/post.ts";
import { Random } from "../../../../../solver/run/random.ts";
import { assert, assertAtMost, assertClose } from "../../../../assert.ts";
import { finish, instanceOf, type Row, scattered, workBudget } from "../../../../helpers.ts";
import { energyOf, SINGLES } from "../relax/energy.ts";

function setUp(instance: Instance, iterations: number) {
  const context = contextFor(rescale(instance), workBudget(iterations), new Random(1));
  return { context, problem: context.problem, mesh: evenMesh(context, 300) };
}

for (const hop of [nudge, ...HOPS.map(({ hop }) => hop)]) {
  Deno.test(`${hop.name} changes the disks, adds at most one, and leaves a relaxation that relaxes soundly`, () => {
    const { context, mesh } = setUp(scattered(1000, { maxHubs: 12 }), 1e6);
    const { descent } = context;
    const start = grow(context, mesh, scatter(context, mesh, 10), 1, 10);
    for (let round = 0; round < 20; round++) {
      const relaxation = start.clone();
      hop(relaxation, context);
      assert.notDeepEqual([relaxation.count, relaxation.disks], [start.count, start.disks]);
      assertAtMost(relaxation.count, start.count + 1);
      assertClose(descent.relax(relaxation, 1, 5), energyOf(relaxation), SINGLES);
    }
  });
}

Deno.test("a graft takes one whole region from an earlier relaxation, and leaves the others as they are", () => {
  const { context, problem, mesh } = setUp(scattered(1000, { maxHubs: 12 }), 1e6);
  const one = (x: number) => [{ x, y: 0, radius: 0.2 }];
  const two = (x: number) => [{ x: x - 0.1, y: 0, radius: 0.15 }, { x: x + 0.1, y: 0, radius: 0.15 }];
  context.album.add([...two(0), ...one(1), ...one(2)], context.random);
  const outcomes = new Set<string | undefined>();
  for (let round = 0; round < 50; round++) {
    const relaxation = new Relaxation(problem, mesh, 1);
    for (const { x, y, radius } of [...one(0), ...two(1), ...one(2)]) relaxation.add(x, y, radius);
    const site = graft(relaxation, context);
    const kept = relaxation.listDisks().filter((_, disk) => !relaxation.isDropped(disk));
    outcomes.add(site && kept.map(({ x }) => x).sort((p, q) => p - q).join(" "));
  }
  assert.deepEqual(outcomes, new Set(["-0.1 0.1 0.9 1.1 2", "0 1 2", undefined]));
});

Deno.test("a site frees the disks around it, but none that is wider than allowed", () => {
  const { context: { host }, problem, mesh } = setUp(scattered(1000, { maxHubs: 12 }), 1e6);
  const relaxation = new Relaxation(problem, mesh, 1);
  for (const [x, radius] of [[0, 0.05], [0.08, 0.6], [0.3, 0.1], [0.7, 0.5]]) relaxation.add(x, 0, radius);
  host.mount(relaxation);
  const freedUpTo = (widest: number) => {
    host.kernel.freeAround(relaxation.count, 0, 0, 0.1, widest);
    return [0, 1, 2, 3].filter((disk) => relaxation.isFree(disk));
  };
  assert.deepEqual(freedUpTo(1), [0, 1, 2, 3]);
  assert.deepEqual(freedUpTo(0.2), [0, 2]);
});

Deno.test("a walk's best relaxation keeps to the hub budget, and has the energy that it states", () => {
  const { context, mesh } = setUp(scattered(1000, { maxHubs: 20, fixedCost: 0 }), 1000);
  const walk = new Walk(context, grow(context, mesh, honeycomb(context, mesh, 9), 1, 9));
  const first = walk.best.energy();
  finish(walk.run(1, 0.01));
  assert.equal(walk.best.count, 20);
  assertAtMost(walk.best.energy(), 0.9 * first);
  assertClose(walk.best.energy(), energyOf(walk.best), SINGLES);
});

Deno.test("refining a line of sites comes near the closed form", () => {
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

Deno.test("a search sends its leading disks, and takes up better ones from another thread", () => {
  const instance = scattered(2000, { maxHubs: 40, fixedCost: 0 });
  function searched(iterations: number, post?: Post) {
    const { context, mesh } = setUp(instance, iterations);
    const start = new Walk(context, grow(context, mesh, scatter(context, mesh, 2), 1, 2));
    return finish(search({ ...context, post }, [start], () => 1, function* () {}));
  }
  const good = searched(1000);
  const sent: object[] = [];
  const post = new Post((finds) => sent.push(finds));
  post.deliver(1, { disks: good.listDisks() });
  assertAtMost(searched(30, post).forecast(), 0.9 * searched(30).forecast());
  assert.ok(sent.length > 0 && sent.every((finds) => "disks" in finds));
  assert.deepEqual(post.collect("disks"), []);
});
