import { assert } from "../../assert.ts";
import { EXAMPLE } from "../../helpers.ts";
import { commandTest, feed } from "../command.ts";

commandTest("a closed pipe ends quietly", async (folder) => {
  const child = folder.spawn("");
  await child.stdout.cancel();
  await feed(child, EXAMPLE);
  assert.deepEqual([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
});
