import { assert } from "../../assert.ts";
import { commandTest, OPTIMUM } from "../command.ts";

commandTest("an output replaces what a link points to, and keeps its mode", async (folder) => {
  Deno.symlinkSync("out.txt", `${folder.root}/link.txt`);
  Deno.chmodSync(`${folder.root}/out.txt`, 0o600);
  await folder.run("in.txt -o link.txt");
  assert.deepEqual([folder.read("out.txt"), Deno.statSync(`${folder.root}/out.txt`).mode! & 0o777], [OPTIMUM, 0o600]);
});
