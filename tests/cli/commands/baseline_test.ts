import { assert } from "../../assert.ts";
import { EXAMPLE } from "../../helpers.ts";
import { commandTest } from "../command.ts";

commandTest("the baseline scores 500,000", async (folder) => {
  const { out } = await folder.run("baseline", EXAMPLE, "");
  assert.match((await folder.run("judge in.txt -", out)).out, /Score +500,000\n/);
});
