import { assert } from "../assert.ts";
import { EXAMPLE } from "../helpers.ts";
import { commandTest, OPTIMUM } from "./command.ts";

commandTest("the contest path needs no permission and no package", async (folder) => {
  assert.deepEqual(await folder.run("", EXAMPLE, "--no-npm"), { code: 0, out: OPTIMUM, err: "" });
});

commandTest("each refusal has its status, one message, and no output", async (folder) => {
  Deno.linkSync(`${folder.root}/in.txt`, `${folder.root}/same.txt`);
  const before = folder.list();
  const refusals: [line: string, message: RegExp, denoFlags?: string][] = [
    ["", /it is empty/],
    ["jugde in.txt out.txt", /Unknown command "jugde".*Did you mean judge\?/],
    ["elephants", /Unknown command "elephants", and no file has that name. --help lists the commands\n/],
    ["in.txt -o -q", /--output needs a value/],
    ["--time-limt 3", /Did you mean --time-limit\?/],
    ["--constructor", /Unknown flag/],
    ["--seed -1", /--seed: it is "-1"/],
    ["--seed", /needs a value/],
    ["in.txt --hubs 1.5", /whole number/],
    ["in.txt --format pdf", /one of text, json/],
    ["judge in.txt", /takes INPUT LAYOUT/],
    ["judge - -", /both/],
    ["missing.txt", /no such file/],
    [".", /folder/],
    ["sites.csv", /at least one of these:\s+--hubs K.*\s+--max-radius R/],
    ["sites.csv --radius-cost 1 --max-radius 5", /also needs at least one of these:\s+--hubs K/],
    ["judge sites.csv out.txt", /The layout is no JSON plan with a question[^]*--hubs K/],
    ["in.txt -o same.txt", /it is an input/],
    ["in.txt --start out.txt -o ./out.txt", /it is an input/],
    ["in.txt -o a.json -o nowhere/a.svg", /folder does not exist/],
    ["in.txt -o a.json -o a.geojson", /needs sites with latitude/],
    ["in.txt -o a.ods", /extension/],
    ["in.txt -o a.json --format svg", /asks for json/],
    ["in.txt -o a.html --format svg", /asks for html/],
    ["in.txt", /--allow-read/, ""],
    ["in.txt -o a.json", /--allow-write/, "-R"],
  ];
  for (const [line, message, denoFlags] of refusals) {
    const { code, out, err } = await folder.run(line, "", denoFlags);
    assert.deepEqual([line, code, out], [line, 2, ""]);
    assert.match(err, /^error: /);
    assert.match(err, message);
  }
  assert.match((await folder.run("--threads 2", EXAMPLE, "")).err, /^error: .*--allow-read/);
  for (const line of ["plot in.txt -", "in.txt --start -"]) assert.equal((await folder.run(line, "1 0 0 2")).code, 1);
  assert.deepEqual([folder.list(), folder.read("in.txt")], [before, EXAMPLE]);
});
