import { judge } from "../../../../../judge/mod.ts";
import { solve } from "../../../../../solver/mod.ts";
import { assert, assertClose } from "../../../../assert.ts";
import { instanceOf, type Row } from "../../../../helpers.ts";

/** Tiny clumps of 500 sites for each unit of load. */
function clumpsOf(clumps: Row[]) {
  return clumps.flatMap(([x, y, load]) =>
    Array.from({ length: Math.round(500 * load) }, (_, k): Row => [x + 1e-6 * (k % 23), y + 1e-6 * (k % 29), 1 / 500])
  );
}

const CASES: [string, Row[], number, number][] = [
  ["only where a hub would be lacking", [[0, 0, 1.9], [5, 3, 1.4], [6, 3, 1.4], [5.5, 20, 0.9]], 6, 1 / 4],
  ["the shorter of two gaps", [[0, 0, 1.4], [0, 2, 1.4], [1, 30, 1.4], [4, 30, 1.4], [2, 15, 4.9]], 12, 4 / 4],
  ["nowhere, if the hubs suffice", [[0, 0, 1.8], [1, 5, 2.8], [7, 2, 1.8]], 7, 0],
];

for (const [where, clumps, maxHubs, cost] of CASES) {
  Deno.test(`under a tight capacity, the first layout bridges ${where}`, async () => {
    const instance = { ...instanceOf(clumpsOf(clumps), { maxHubs, fixedCost: 0, loadCost: 0 }), maxLoad: 1 };
    const solution = await solve(instance, { iterations: 0 });
    assert.ok(judge(instance, solution).feasible);
    assertClose(1 + solution.cost, 1 + cost, 1e-3);
  });
}
