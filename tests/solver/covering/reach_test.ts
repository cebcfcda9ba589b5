import type { Instance } from "../../../model/instance.ts";
import { ReachSearch } from "../../../solver/covering/reach.ts";
import { Partition } from "../../../solver/partition/partition.ts";
import { rescale } from "../../../solver/problem/problem.ts";
import { Tree } from "../../../solver/problem/tree.ts";
import { Budget } from "../../../solver/run/budget.ts";
import { Random } from "../../../solver/run/random.ts";
import { assert } from "../../assert.ts";
import { onEarth, strewn } from "../../formats/sphere.ts";
import { scattered } from "../../helpers.ts";

function hubsFor(instance: Instance, wanted = 1) {
  const problem = rescale({ ...instance, maxHubs: 1000 });
  const budget = new Budget({ seconds: 0, iterations: 3000, clock: () => 0 });
  const search = new ReachSearch(new Tree(problem, budget), 20, budget, new Random(1));
  for (const _ of search.run(wanted, 1));
  const layout = new Partition(problem, search.assignment(), budget);
  assert.deepEqual([layout.excess(), layout.used <= search.hubs], [0, true]);
  return search.hubs;
}

Deno.test("the search by reach covers a square with the fewest disks that are known to", () => {
  // Six disks need a radius of 0.2987 of the side, and seven need 0.2743.
  assert.equal(hubsFor(scattered(3000, { maxRadius: 28.3 }), 7), 7);
});

Deno.test("it covers a globe with the corners of an icosahedron", async () => {
  // Twelve caps need 37.4°, which is 4,156 km, and eleven need 41.4°.
  assert.equal(hubsFor({ ...await onEarth(strewn(2000, 3), 1), maxRadius: 4300 }, 12), 12);
});

Deno.test("it keeps a load limit, and lets existing hubs carry their share", () => {
  // The demands add up to about 1,500, which takes four hubs.
  const existing = [{ x: 25, y: 25 }, { x: 75, y: 25 }];
  assert.equal(hubsFor(scattered(1000, { maxRadius: 45, maxLoad: 420, existing }), 4), 4);
});
