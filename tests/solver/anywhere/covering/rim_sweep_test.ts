import { Fleet } from "../../../../solver/anywhere/covering/fleet.ts";
import { Reach } from "../../../../solver/anywhere/covering/reach.ts";
import { Sites } from "../../../../solver/anywhere/covering/sites.ts";
import { Targets } from "../../../../solver/anywhere/covering/targets.ts";
import { rescale } from "../../../../solver/problem/problem.ts";
import { Random } from "../../../../solver/run/random.ts";
import { assertClose } from "../../../assert.ts";
import { DRAWS, scattered, workBudget } from "../../../helpers.ts";

Deno.test("some orbit has the heaviest disk, and a move gains what its sweep says", () => {
  const radius = 17;
  for (let seed = 1; seed <= 5 * DRAWS; seed++) {
    const instance = scattered(60, {}, seed);
    const sites = Array.from(instance.x, (x, site) => ({ x, y: instance.y[site], demand: instance.demand[site] }));
    // Some heaviest disk has two sites on its rim.
    const weights = sites.flatMap((p) =>
      sites.map((q) => {
        const rise = Math.sqrt(radius ** 2 / ((p.x - q.x) ** 2 + (p.y - q.y) ** 2) - 1 / 4);
        const [x, y] = [(p.x + q.x) / 2 + rise * (p.y - q.y), (p.y + q.y) / 2 - rise * (p.x - q.x)];
        return sites.filter((site) => Math.hypot(site.x - x, site.y - y) < radius + 1e-9)
          .reduce((sum, { demand }) => sum + demand, 0);
      })
    );

    const problem = rescale(instance);
    const targets = new Targets(new Sites(problem, workBudget()), 0);
    const fleet = new Fleet(new Reach(targets, radius / problem.length, false), targets.demand, 4, new Random(seed));
    const { coverage, sweep } = fleet;
    const hub = coverage.open();
    const gains = sites.map((_, pivot) => (sweep.findMove(pivot, hub, false), sweep.gain));
    assertClose(Math.max(...gains) * problem.totalDemand, Math.max(...weights));

    for (let more = 0; more < 3; more++) fleet.add(fleet.anyMissed(), false);
    for (let move = 0; move < 50; move++) {
      const [pivot, before] = [fleet.anyMissed(), coverage.missedDemand];
      sweep.findMove(pivot, coverage.idlest(), true);
      fleet.move(pivot);
      assertClose(coverage.missedDemand, before - sweep.gain);
    }
  }
});
