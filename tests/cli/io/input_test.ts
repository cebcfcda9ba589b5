import { assert } from "../../assert.ts";
import { commandTest, OPTIMUM } from "../command.ts";

commandTest("flags override a contest file's header", async (folder) => {
  assert.equal(
    JSON.parse((await folder.run("judge in.txt - --json --fixed-cost 0 --load-cost 1", OPTIMUM)).out).cost,
    "33",
  );
});
