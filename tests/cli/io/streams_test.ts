import { assert } from "../../assert.ts";
import { EXAMPLE } from "../../helpers.ts";
import { commandTest, feed, shellTest } from "../command.ts";

commandTest("a closed pipe ends quietly", async (folder) => {
  const child = folder.spawn("");
  await child.stdout.cancel();
  await feed(child, EXAMPLE);
  assert.deepEqual([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
});

/** Its layout, of 200,006 bytes, is more than a pipe holds. */
const LARGE = `100000 1\n1 1 1\n${"0 0 1\n".repeat(100_000)}`;
const NON_BLOCKING = "perl -MFcntl -e 'fcntl($_, F_SETFL, O_NONBLOCK) for *STDIN, *STDOUT, *STDERR; exec @ARGV'";

shellTest("non-blocking pipes carry the whole layout, however slow the other ends are", async (folder) => {
  folder.write("large.txt", LARGE);
  const reader = "{ read -r first; sleep 0.5; echo $first; cat; }";
  const bundleEntry = `"$DENO" run "$(dirname "$MAIN")/cli/contest.ts"`;
  for (const command of ["$RELAY", "$RELAY -o /dev/stderr 2>&1", bundleEntry]) {
    const script = `{ sleep 0.5; cat large.txt; } | ${NON_BLOCKING} ${command} | ${reader}`;
    const { out, err } = await folder.shell(script, "");
    assert.deepEqual([command, err, out.length], [command, "", 200_006]);
    assert.ok(out === `1\n0 0\n${"1 ".repeat(99_999)}1\n`);
  }
});

shellTest("Ctrl-C ends a run whose output is blocked, and its files are whole", async (folder) => {
  folder.write("large.txt", LARGE);
  const child = folder.spawn("large.txt -o - -o plan.txt");
  const reader = child.stdout.getReader();
  await Promise.all([feed(child, ""), child.stderr.cancel(), reader.read()]);
  child.kill("SIGINT");
  const lastResort = setTimeout(() => child.kill("SIGKILL"), 20_000);
  const { signal } = await child.status;
  clearTimeout(lastResort);
  await reader.cancel();
  assert.deepEqual([signal, folder.read("plan.txt").length], ["SIGINT", 200_006]);
});
