import { describeService } from "../../../formats/results/answer.ts";
import { describeProof } from "../../../formats/results/finding.ts";
import type { Instance } from "../../../model/instance.ts";
import { assert } from "../../assert.ts";
import { instanceOf } from "../../helpers.ts";

const SITES = instanceOf([[0, 0, 20], [1, 0, 20], [2, 0, 20], [3, 0, 20], [4, 0, 20]]);
const FIGURES = { cost: 1, hubs: 2, servedDemand: 96, largestRadius: 1.48 };

Deno.test("a summary rounds the bound down and the gap up, so that it stays true", () => {
  const cases: [number, number, string][] = [
    [3330032.571, 3316545.939, "cost 3,330,033; no layout costs less than 3,316,545; gap at most 0.41%"],
    [37, 36.999999, "cost 37; no layout costs less than 36.9999; gap at most 0.0001%"],
    [2e20, 1.7659999e20, "cost 2e+20; no layout costs less than 1.76599e+20; gap at most 11.8%"],
    [3e-9, 2.9999999e-10, "cost 3e-9; no layout costs less than 2.99999e-10; gap at most 90.1%"],
    [5, 0, "cost 5; no bound was proved, so a better layout may exist"],
    [37.5, 37.5, "cost 37.5; no layout costs less, so this layout is optimal"],
  ];
  for (const [cost, lowerBound, summary] of cases) {
    assert.equal(describeProof(SITES, { ...FIGURES, cost, lowerBound }), summary);
  }
  assert.equal(
    describeProof({ ...SITES, goal: "mostDemand" }, { ...FIGURES, mostDemand: 96.40001 }),
    "demand 96 served; no layout serves more than 96.4001 of 100; gap at most 0.42%",
  );
  assert.equal(
    describeProof({ ...SITES, goal: "leastRange", origin: { latitude: 0, longitude: 0 } }, {
      ...FIGURES,
      leastRange: 1.4599999,
    }),
    "range 1.48 km; every layout needs a range of at least 1.45999 km; gap at most 1.4%",
  );
});

Deno.test("a cover is told in a planner's words, with idle hubs apart, and says 100% only of all", () => {
  const existing = [{ x: 0, y: 0 }, { x: 1, y: 0 }, { x: 2, y: 0 }];
  const told = (terms: Partial<Instance>, sites: number[], servedDemand: number) => {
    const hubs = sites.map((sites, hub) => ({ sensors: sites, existing: hub < (terms.existing?.length ?? 0) }));
    return describeService({ ...SITES, ...terms }, {
      hubs,
      cost: 1,
      servedShare: servedDemand / 100,
      largestRadius: 1.4812,
    });
  };
  assert.equal(
    told({ existing, origin: { latitude: 0, longitude: 0 } }, [1, 0, 1, 1, 1], 96),
    "2 new hubs and 2 existing ones serve 96% of the demand; the farthest site is 1.48 km away in a straight line; 1 existing hub is idle",
  );
  assert.equal(told({}, [5], 100), "1 hub serves all of the demand; the farthest site is 1.48 away");
  assert.match(told({}, [2, 2], 99.999), /^2 hubs serve 99\.9% /);
  assert.match(told({ existing }, [0, 3, 0], 57), /^1 existing hub serves 57% .*; 2 existing hubs are idle$/);
  assert.equal(told({}, [0], 0), "No hub serves any site");
});
