import { Budget } from "../../../solver/run/budget.ts";
import { assert, assertClose } from "../../assert.ts";

Deno.test("the budget forecasts from the speed measured since it began, and not before there is one", () => {
  let now = 1;
  const budget = new Budget({ seconds: 12, clock: () => now });
  budget.steps += 999;
  budget.begin(1);
  now = 2;
  assert.equal(budget.shareOf(1_000_000), 0);
  // 100 steps took 1 s of the 10 s between the beginning and the reserve.
  budget.steps += 100;
  assertClose(budget.shareOf(300), 0.3);
});
