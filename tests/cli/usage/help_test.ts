import { assert } from "../../assert.ts";
import { commandTest } from "../command.ts";

commandTest("every command has help with an example", async (folder) => {
  for (const name of ["solve", "judge", "baseline", "plot"]) {
    assert.match((await folder.run(`${name} --help`)).out, new RegExp(`Example:\n  relay-layout ${name} `));
  }
  assert.match((await folder.run("--version")).out, /^relay-layout \d+\.\d+\.\d+\n$/);
});
