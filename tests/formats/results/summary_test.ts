import { describeGap } from "../../../formats/results/summary.ts";
import { assert } from "../../assert.ts";

Deno.test("a summary rounds the bound down and the gap up, so that it stays true", () => {
  const cases: [number, number, string][] = [
    [3330032.571, 3316545.939, "cost 3,330,033; no layout costs less than 3,316,545; gap at most 0.41%"],
    [37, 36.999999, "cost 37; no layout costs less than 36.9999; gap at most 0.0001%"],
    [2e20, 1.7659999e20, "cost 2e+20; no layout costs less than 1.76599e+20; gap at most 11.8%"],
    [3e-9, 2.9999999e-10, "cost 3e-9; no layout costs less than 2.99999e-10; gap at most 90.1%"],
    [5, 0, "cost 5; no layout costs less than 0; gap at most 100%"],
    [0, 0, "cost 0; no layout costs less than 0; gap at most 0%"],
  ];
  for (const [cost, lowerBound, summary] of cases) assert.equal(describeGap({ cost, hubs: 2, lowerBound }), summary);
});
