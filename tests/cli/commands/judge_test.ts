import { assert } from "../../assert.ts";
import { EXAMPLE_LAYOUT } from "../../helpers.ts";
import { commandTest, OPTIMUM } from "../command.ts";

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
    servedDemand: null,
    servedShare: null,
    largestRadius: null,
    meanDistance: null,
    newHubs: null,
  }]);
  assert.match(reason, /sensor 6 \(line 1\)/);
});

commandTest("whole numbers that a strict checker rejects stay feasible, with one notice", async (folder) => {
  const judged = (layout: string) => folder.run("judge in.txt - --json", layout);
  const clean = await judged(OPTIMUM);
  assert.equal(clean.err, "");
  for (const hub of ["+1", "01", "1e0", "1.0", "1."]) {
    const { code, out, err } = await judged(OPTIMUM.replace("1 1 1", `1 ${hub} ${hub}`));
    assert.deepEqual([code, out], [0, clean.out]);
    assert.ok(err.startsWith(`notice: The hub of sensor 2 (line 4) is written "${hub}", the first of 2 `), err);
    assert.equal(err.split("\n").length, 2);
  }
  assert.match((await judged(`0${OPTIMUM}`)).err, /^notice: The hub count \(line 1\) is written "02"\. /);
  assert.equal((await judged(OPTIMUM.replace("10.5", "+1.05e1"))).err, "");
});
