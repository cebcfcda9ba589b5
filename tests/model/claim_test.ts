import { provesOptimal } from "../../model/claim.ts";
import type { Instance } from "../../model/instance.ts";
import { meetsBound } from "../../solver/goals/optimal.ts";
import { assert } from "../assert.ts";
import { instanceOf } from "../helpers.ts";

const ROWS = [[0, 0, 6], [2, 0, 4]] as const;
const FIGURES = { cost: 7, hubs: 2, servedDemand: 6, largestRadius: 1 };

Deno.test("a bound proves a layout optimal only if it is met, and no tie-break is left open", () => {
  const cases: [Partial<Instance>, object, object, boolean][] = [
    [{}, { lowerBound: 7 }, {}, true],
    [{}, { lowerBound: 6.9999999 }, {}, false],
    [{ goal: "leastRange" }, { leastRange: 1 }, {}, true],
    [{ goal: "leastRange" }, { lowerBound: 7 }, {}, false],
    [{ goal: "mostDemand" }, { mostDemand: 6 }, {}, true],
    // Fewer hubs might serve all too.
    [{ goal: "mostDemand" }, { mostDemand: 10 }, { servedDemand: 10 }, false],
    [{ goal: "fewestHubs", serve: 60 }, { leastHubs: 2 }, {}, true],
    [{ goal: "fewestHubs", serve: 60 }, { leastHubs: 1 }, {}, false],
    // As many hubs might cost less.
    [{ goal: "fewestHubs" }, { leastHubs: 2 }, {}, false],
  ];
  for (const [terms, claim, figures, isOptimal] of cases) {
    assert.equal(provesOptimal(instanceOf(ROWS, terms), claim, { ...FIGURES, ...figures }), isOptimal);
  }
});

Deno.test("a layout with one hub more than the search's bound does not meet it", () => {
  const layout = { hubs: ROWS.map(([x, y]) => ({ x, y })), assignment: [1, 2] };
  assert.deepEqual([1, 2].map((hubs) => meetsBound(instanceOf(ROWS), layout, { hubs })), [false, true]);
});
