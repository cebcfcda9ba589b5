import { findProgram } from "../../tools/browser.ts";
import { commandLine, judgeWords, solveWords } from "../../web/command_line.ts";
import { assert } from "../assert.ts";
import { commandTest, shellTest } from "../cli/command.ts";

const NAMES = [
  "a b",
  "it's",
  '"$(id)"',
  "`id`;*",
  "a\\b!%",
  "~",
  "=id",
  "@a,b",
  "é\x1b[2J\n'\u202e0\u{e0041}",
  "a”;echo RAN;echo “b.csv",
  "a’;echo RAN;echo ‘b.csv",
  "Bob's $ list.csv",
];
const GIVEN = {
  "maxHubs": "3",
  "columns.demand": "peak kW",
  "sheet": "-1",
  "skipInvalid": true,
  "existing": "./-masts.csv",
  "existing.columns": "x=EAST\nrange=reach, km",
  "start": "my sites-again.json",
  "timeLimit": "4",
} as const;

Deno.test("the command line has every choice, and never writes over its start", () => {
  const sites = new File([], "my sites.xlsx");
  const flags = "--hubs 3 --demand-column 'peak kW' --sheet=-1 --skip-invalid --existing ./-masts.csv " +
    "--existing-column x=EAST --existing-column 'range=reach, km'";
  assert.equal(
    commandLine(solveWords(sites, GIVEN), "bash"),
    `relay-layout solve 'my sites.xlsx' ${flags} --start 'my sites-again.json' --time-limit 4 --output 'my sites-again-2.json'`,
  );
  assert.equal(
    commandLine(judgeWords(sites, GIVEN), "bash"),
    `relay-layout judge 'my sites.xlsx' 'my sites-plan.json' ${flags}`,
  );
});

Deno.test("PowerShell gets single quotes, within which each kind of them is doubled", () => {
  assert.equal(
    commandLine(["Bob's $ list.csv", "a”;b’", "a\nb"], "powershell"),
    "relay-layout 'Bob''s $ list.csv' 'a”;b’’' ('a'+[char]10+'b')",
  );
});

shellTest("bash takes any name in the command line as one word, and runs none of it", async (folder) => {
  const line = commandLine(NAMES, "bash");
  assert.doesNotMatch(line, /[\p{Cc}\p{Cf}]/u);
  assert.equal((await folder.shell(line.replace("relay-layout", "printf '%s|'"))).out, `${NAMES.join("|")}|`);
});

commandTest("so does PowerShell", async (folder) => {
  const words = [...NAMES, "--sheet=-1", "--max-radius", "1e3", "0.50"];
  const line = commandLine(words, "powershell");
  assert.doesNotMatch(line, /[\p{Cc}\p{Cf}]/u);
  folder.write("line.ps1", line.replace("relay-layout", "printf '%s|'"));
  assert.equal((await folder.shell("pwsh -NoProfile -File line.ps1")).out, `${words.join("|")}|`);
}, !findProgram(["pwsh"]));
