import { SETTINGS } from "../../../model/settings.ts";
import { assert } from "../../assert.ts";
import { commandTest } from "../command.ts";

commandTest("every command has help with an example", async (folder) => {
  for (const name of ["solve", "judge", "baseline", "plot"]) {
    assert.match((await folder.run(`${name} --help`)).out, new RegExp(`Example:\n  relay-layout ${name} `));
  }
  assert.match((await folder.run("--version")).out, /^relay-layout \d+\.\d+\.\d+\n$/);
});

commandTest("the help of solve fits one screen, and --help-all has the rest", async (folder) => {
  const lines = (await folder.run("solve --help")).out.split("\n");
  assert.ok(lines.length <= 24 && lines.every((line) => line.length <= 80), lines.join("\n"));
  assert.match(lines.find((line) => line.startsWith("  -"))!, /--hubs/);
  const { out } = await folder.run("solve --help-all");
  for (const { flag } of Object.values(SETTINGS)) assert.match(out, new RegExp(`--${flag}\\s`));
});
