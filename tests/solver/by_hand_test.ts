import { judge } from "../../judge/mod.ts";
import { dealAmong, withPinned } from "../../solver/by_hand.ts";
import { curveAround } from "../../solver/curve.ts";
import { solve } from "../../solver/mod.ts";
import { assert } from "../assert.ts";
import { instanceOf, scattered, verdictOn } from "../helpers.ts";

Deno.test("each site goes to the nearest hub that has it in range, or to none", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const field = scattered(300, { goal: "mostDemand", maxHubs: 6 }, seed);
    const hubs = [3, 50, 70, 90, 200, 250].map((site) => ({ x: field.x[site], y: field.y[site] }));
    const gapsOf = (site: number) => hubs.map(({ x, y }) => Math.hypot(x - field.x[site], y - field.y[site]));
    const maxRadius = 1.001 * Math.min(...gapsOf(seed + 3));
    const existing = [{ ...hubs[4], maxRadius: 2 * maxRadius }];
    const expected = Array.from(field.x, (_, site) => {
      const gaps = gapsOf(site).map((gap, hub) => gap <= (hub === 4 ? 2 : 1) * maxRadius ? gap : Infinity);
      return Math.min(...gaps) < Infinity ? 1 + gaps.indexOf(Math.min(...gaps)) : 0;
    });
    assert.deepEqual([...dealAmong({ ...field, maxRadius, existing }, hubs)], expected);
  }
});

Deno.test("a site at the very range is served, and one that too few hubs reach is not", () => {
  const hubs = [{ x: 0, y: 0 }, { x: 1, y: 0 }];
  const instance = instanceOf([[0.3, 0.4, 1], [0.5, 0, 1], [0.9, 0, 1]], {
    goal: "mostDemand",
    maxHubs: 2,
    maxRadius: 0.5,
  });
  assert.equal(dealAmong(instance, hubs)[0], 1);
  assert.deepEqual([...dealAmong({ ...instance, candidates: hubs, redundancy: 2 }, hubs)].map(Boolean), [
    false,
    true,
    false,
  ]);
});

Deno.test("under a capacity, a packing is kept where the nearest hubs would lose a site", () => {
  // The left hub is the nearest for all three, and only the second site reaches the other.
  const rows = [[1, 0, 1], [4, 0, 1], [-1, 0, 1]] as const;
  const instance = instanceOf(rows, { goal: "mostDemand", maxHubs: 2, maxRadius: 6.5, maxLoad: 2 });
  const hubs = [{ x: 0, y: 0 }, { x: 10, y: 0 }];
  const assignment = dealAmong(instance, hubs, [1, 2, 1]);
  assert.deepEqual([...assignment], [1, 2, 1]);
  assert.ok(judge(instance, { hubs, assignment }).feasible);
});

Deno.test("pinned candidates stay, and their prices come out of the budget", async () => {
  const candidates = [0, 10, 20].map((x) => ({ x, y: 0, fixedCost: 0.1 }));
  const terms = { goal: "mostDemand", maxHubs: 3, maxRadius: 1, candidates, budget: 0.2 } as const;
  const instance = instanceOf([[0, 0, 1], [10, 0, 5], [20, 0, 9]], terms);
  const verdict = verdictOn(
    instance,
    await solve(withPinned(instance, [{ x: 0, y: 0, candidateRow: 1 }]), { iterations: 100 }),
  );
  assert.deepEqual([verdict.hubs.map(({ candidateRow }) => candidateRow), verdict.servedDemand], [[1, 3], 10]);
});

Deno.test("the curve about a plan is no worse than that, and each point has its layout", async () => {
  const instance = scattered(400, { goal: "leastRange", maxHubs: 6 });
  const known = await solve(instance, { iterations: 1000 });
  const { points } = await curveAround(instance, 6, { iterations: 0, known }, () => 0);
  assert.deepEqual(points.map(({ hubs }) => hubs), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  assert.ok(points[5].largestRadius <= known.largestRadius);
  for (const { hubs, plan, largestRadius } of points) {
    const verdict = verdictOn({ ...instance, maxHubs: hubs }, { hubs: plan.hubs, assignment: plan.assignment! });
    assert.ok(Math.abs(verdict.largestRadius / largestRadius - 1) < 1e-9);
  }
});
