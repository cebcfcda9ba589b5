import { reasonsFor } from "../../solver/left_out.ts";
import { solve } from "../../solver/mod.ts";
import { Random } from "../../solver/run/random.ts";
import { assert } from "../assert.ts";
import { scattered, verdictOn } from "../helpers.ts";

Deno.test("each unserved site has the reason that a look at every place gives", async () => {
  const seen = new Set();
  for (const redundancy of [1, 2]) {
    const random = new Random(redundancy);
    const sites = scattered(400);
    const candidates = Array.from({ length: 90 }, () => ({
      x: random.between(0, 100),
      y: random.between(0, 100),
      maxRadius: random.between(3, 14),
      maxLoad: random.between(0, 20),
    }));
    const instance = { ...sites, goal: "mostDemand" as const, maxHubs: 12, candidates, redundancy };
    const layout = await solve(instance, { iterations: 20 });
    const verdict = verdictOn(instance, layout);
    const reasonFor = reasonsFor(instance, verdict);
    Array.from(layout.assignment).forEach((hub, site) => {
      if (hub !== 0) return;
      const demand = sites.demand[site];
      const reaches = ({ x, y, maxRadius }: { x: number; y: number; maxRadius?: number }) =>
        Math.hypot(x - sites.x[site], y - sites.y[site]) <= maxRadius!;
      const inRange = candidates.filter(reaches);
      const isFull = inRange.every(({ maxLoad }) => maxLoad < demand) ||
        verdict.hubs.some((hub) => reaches(hub) && hub.load + demand > hub.maxLoad!);
      const reason = inRange.length < redundancy ? "range" : isFull ? "capacity" : "count";
      assert.equal(reasonFor(site), reason);
      seen.add(reason);
    });
  }
  assert.equal(seen.size, 3);
});
