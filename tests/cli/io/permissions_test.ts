import { assert } from "../../assert.ts";
import { MEDIUM, shellTest } from "../command.ts";

/** A script that runs the command on a terminal, and answers each question once it is asked. */
function onTerminal(line: string, answer = "y") {
  const command = `'"$DENO" run $FLAGS "$MAIN" ${line}'`;
  return `mkfifo keys; script -qec ${command} /dev/null 0<> keys | tee screen |
    while read -r -d '?' text; do case $text in *Allow) sleep 0.3; echo ${answer} 1<> keys;; esac; done
    cat screen; rm keys screen`;
}

shellTest("on a terminal, Deno asks once to read and once to write", async (folder) => {
  const lines = [
    ["in.txt --start out.txt --threads 2 -o a.txt -o b.txt", "", 2],
    ["judge in.txt out.txt", "", 1],
    ["plot in.txt out.txt -o c.svg", "-R", 1],
    ["in.txt -o d.txt", "-R=. -W=.", 0],
  ] as const;
  for (const [line, denoFlags, questions] of lines) {
    const { out } = await folder.shell(onTerminal(line), denoFlags);
    assert.deepEqual([line, out.split("Allow?").length - 1], [line, questions]);
  }
  assert.deepEqual(folder.list().slice(0, 4), ["a.txt", "b.txt", "c.svg", "d.txt"]);
});

shellTest("a refusal is not asked again", async (folder) => {
  const { out } = await folder.shell(onTerminal("in.txt -o a.txt", "n"), "");
  assert.equal(out.split("Allow?").length - 1, 1);
  assert.match(out, /error: .*--allow-read/);
});

shellTest("the wait for an answer is not charged to the search", async (folder) => {
  folder.write("medium.txt", MEDIUM);
  // On this clock, the answer comes after an hour.
  folder.write(
    "clock.js",
    `const now = performance.now.bind(performance);
    performance.now = () => now() + (Deno.permissions.querySync({ name: "read", path: "medium.txt" }).state === "granted" ? 3.6e6 : 0);`,
  );
  const { out } = await folder.shell(onTerminal("medium.txt --iterations 1"), "--preload ./clock.js");
  assert.match(out, /\b\d{1,2}\.\d+ s\b/);
});
