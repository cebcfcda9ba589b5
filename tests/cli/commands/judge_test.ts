import { assert } from "../../assert.ts";
import { EXAMPLE_LAYOUT } from "../../helpers.ts";
import { commandTest } from "../command.ts";

commandTest("judge reports for people and for programs", async (folder) => {
  assert.match(
    (await folder.run("judge in.txt -", EXAMPLE_LAYOUT, "-R")).out,
    /Cost +37\.1111.*Score +500,000\nHubs used +2 of 2/s,
  );
  const { code, out } = await folder.run("judge in.txt - --json", "1 0 0 1 1 1 1 1 1.5");
  const { reason, ...figures } = JSON.parse(out);
  assert.deepEqual([code, figures], [1, {
    feasible: false,
    cost: null,
    baselineCost: "37.11111111111111111111111",
    score: "0",
  }]);
  assert.match(reason, /sensor 6 \(line 1\)/);
});
