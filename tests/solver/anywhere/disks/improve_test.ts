import { solve } from "../../../../solver/mod.ts";
import { assert, assertAtMost } from "../../../assert.ts";
import { assertFeasible, scattered } from "../../../helpers.ts";

Deno.test("without WebAssembly every goal still gets a layout, and one notice", async () => {
  const { Instance } = WebAssembly;
  const refuse = () => {
    throw new RangeError("Out of memory");
  };
  WebAssembly.Instance = new Proxy(Instance, { construct: refuse });
  try {
    for (
      const terms of [{ maxHubs: 9 }, { maxHubs: 30, maxLoad: 70 }, {
        maxHubs: 99,
        maxRadius: 25,
        goal: "fewestHubs",
      }] as const
    ) {
      const instance = scattered(400, terms);
      const notices: string[] = [];
      const solution = await solve(instance, { iterations: 200, onNotice: (notice) => notices.push(notice) });
      assertFeasible(instance, solution);
      assert.deepEqual(notices.map((notice) => notice.split(" ")[0]), ["WebAssembly"]);
      if (!("goal" in terms)) assertAtMost(solution.cost, 0.99 * (await solve(instance, { iterations: 0 })).cost);
    }
  } finally {
    WebAssembly.Instance = Instance;
  }
});
