import { commandLine } from "../../web/command_line.ts";
import { assert } from "../assert.ts";
import { shellTest } from "../cli/command.ts";

const JOB = { terms: { maxHubs: "3" }, timeLimit: 4 };

Deno.test("the command line has every choice, and never writes over its start", () => {
  const choices = { columns: { demand: "peak\nkW" }, decimal: ",", sheet: "-1", skipInvalid: true } as const;
  const job = { ...JOB, existing: new File([], "-masts.csv"), start: new File([], "my sites-plan.json") };
  assert.equal(
    commandLine({ file: new File([], "my sites.xlsx"), choices }, job, 10),
    'relay-layout solve "my sites.xlsx" --hubs 3 --demand-column "peak kW" --decimal comma --sheet=-1 --skip-invalid ' +
      '--existing ./-masts.csv --start "my sites-plan.json" --time-limit 4 --prove 10 --output "my sites-plan-2.json"',
  );
});

shellTest("a shell takes any name in the command line as one word, and runs none of it", async (folder) => {
  for (const name of ["a b", "it's", '"$(id)"', "`id`;*", "a\\b!%", "~", "é\x1b[2J\n'\u202e0"]) {
    const line = commandLine({ file: new File([], name), choices: { columns: {} } }, JOB);
    assert.doesNotMatch(line, /[\p{Cc}\p{Cf}]/u);
    const { out } = await folder.shell(line.replace("relay-layout solve", "printf '%s|'"));
    assert.equal(out, `${name}|--hubs|3|--time-limit|4|--output|${name}-plan.json|`);
  }
});
