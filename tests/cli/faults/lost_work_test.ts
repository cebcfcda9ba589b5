import { assert } from "../../assert.ts";
import { commandTest, MEDIUM, shellTest } from "../command.ts";

shellTest("a plan whose folder has vanished is saved elsewhere", async (folder) => {
  folder.write("medium.txt", MEDIUM);
  // Before the search there is nothing to save, so each try waits longer.
  let saved: string | undefined;
  for (let wait = 0.3; !saved && wait < 20; wait *= 2) {
    const { err } = await folder.shell(
      `mkdir out; $RELAY medium.txt --iterations 1e9 -o out/plan.txt & sleep ${wait}; rm -r out; kill $!; wait $!`,
    );
    saved = /It was saved as "(.*)"/.exec(err)?.[1];
  }
  assert.equal((await folder.run(`judge medium.txt ${saved}`)).code, 0);
});

commandTest("a workbook for more rows than a sheet holds is refused before the search", async (folder) => {
  folder.write("many.csv", `x,y\n${"1,2\n".repeat(1 << 20)}`);
  const { code, err } = await folder.run("many.csv --hubs 2 --iterations 1e12 -o plan.xlsx");
  assert.equal(code, 2);
  assert.match(err, /room for 1,048,575 sites/);
});

commandTest("a curve's CSV leaves a skipped count empty", async (folder) => {
  folder.write("medium.txt", MEDIUM);
  const { out } = await folder.run("curve medium.txt --hubs 1..100 --time-limit 0 --format csv");
  const skipped = out.trim().split("\n").filter((row) => /true|yes/.test(row) || /^\d+,,/.test(row));
  assert.ok(skipped.length > 0, out);
  for (const row of skipped) assert.match(row, /^\d+,\D*$/);
});
