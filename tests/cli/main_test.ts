import { Stopwatch } from "../../cli/stopwatch.ts";
import { readInstance } from "../../formats/mod.ts";
import { solve } from "../../solver/mod.ts";
import { assert, assertAtMost } from "../assert.ts";
import { generate } from "../bench/suite.ts";
import { EXAMPLE, EXAMPLE_LAYOUT } from "../helpers.ts";
import { commandTest, feed, TERMS } from "./command.ts";

const MEDIUM = generate(["gauss", 1500, 12, "even", 1, 0.01], 1);
const OPTIMUM = "2\n0.5 0.5\n10.5 0.5\n1 1 1 2 2 2\n";

commandTest("the contest path needs no permission and no package", async (folder) => {
  assert.deepEqual(await folder.run("", EXAMPLE, "--no-npm"), { code: 0, out: OPTIMUM, err: "" });
});

commandTest("solve reads a file, with or without its name", async (folder) => {
  for (const line of ["in.txt", "solve in.txt --quiet", "solve - -o -"]) {
    assert.equal((await folder.run(line, EXAMPLE)).out, OPTIMUM);
  }
});

commandTest("a seed and a count of work fix the bytes", async (folder) => {
  const layouts = [];
  for (const seed of [7, 7, 8]) layouts.push((await folder.run(`--iterations 300 --seed ${seed}`, MEDIUM)).out);
  assert.equal(layouts[0], layouts[1]);
  assert.notEqual(layouts[0], layouts[2]);
});

commandTest("--start and --threads never make a layout dearer", async (folder) => {
  const cost = async (flags: string) => JSON.parse((await folder.run(`${flags} --format json`, MEDIUM)).out).cost;
  await folder.run("--iterations 500 -o first.json", MEDIUM);
  const first = JSON.parse(folder.read("first.json")).cost;
  assertAtMost(await cost("--iterations 1 --start first.json"), first, 0);
  assertAtMost(await cost("--iterations 500 --threads 2"), first, 0);
});

commandTest("judge reports for people and for programs", async (folder) => {
  assert.match(
    (await folder.run("judge in.txt -", EXAMPLE_LAYOUT, "-R")).out,
    /Cost +37\.1111.*Score +500,000\nHubs used +2 of 2/s,
  );
  const { code, out } = await folder.run("judge in.txt - --json", "1 0 0 1 1 1 1 1 1.5");
  const { reason, ...figures } = JSON.parse(out);
  assert.deepEqual([code, figures], [1, {
    feasible: false,
    cost: null,
    baselineCost: "37.11111111111111111111111",
    score: "0",
  }]);
  assert.match(reason, /sensor 6 \(line 1\)/);
});

commandTest("flags override a contest file's header", async (folder) => {
  assert.equal(
    JSON.parse((await folder.run("judge in.txt - --json --fixed-cost 0 --load-cost 1", OPTIMUM)).out).cost,
    "33",
  );
});

commandTest("the baseline scores 500,000", async (folder) => {
  const { out } = await folder.run("baseline", EXAMPLE, "");
  assert.match((await folder.run("judge in.txt -", out)).out, /Score +500,000\n/);
});

commandTest("a table goes to every format at once, and judge and plot agree with the JSON", async (folder) => {
  assert.deepEqual(await folder.run(`sites.csv ${TERMS} -o a.json -o a.csv -o a.geojson -o a.svg`), {
    code: 0,
    out: "",
    err: "",
  });
  assert.deepEqual(folder.list(), ["a.csv", "a.geojson", "a.json", "a.svg", "in.txt", "out.txt", "sites.csv"]);
  const verdict = JSON.parse((await folder.run(`judge - a.json --json ${TERMS}`, folder.read("sites.csv"))).out);
  assert.equal(Number(verdict.cost), JSON.parse(folder.read("a.json")).cost);
  assert.equal((await folder.run(`plot sites.csv a.json ${TERMS}`)).out, folder.read("a.svg"));
});

commandTest("an output replaces what a link points to, and keeps its mode", async (folder) => {
  Deno.symlinkSync("out.txt", `${folder.root}/link.txt`);
  Deno.chmodSync(`${folder.root}/out.txt`, 0o600);
  await folder.run("in.txt -o link.txt");
  assert.deepEqual([folder.read("out.txt"), Deno.statSync(`${folder.root}/out.txt`).mode! & 0o777], [OPTIMUM, 0o600]);
});

commandTest("each refusal has its status, one message, and no output", async (folder) => {
  Deno.linkSync(`${folder.root}/in.txt`, `${folder.root}/same.txt`);
  const before = folder.list();
  const refusals: [line: string, message: RegExp, denoFlags?: string][] = [
    ["", /it is empty/],
    ["jugde in.txt out.txt", /Unknown command "jugde".*Did you mean judge\?/],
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
    ["sites.csv --hubs 3 --radius-cost 1 --load-cost 0", /--fixed-cost P: the cost of each hub/],
    ["in.txt -o same.txt", /it is an input/],
    ["in.txt --start out.txt -o ./out.txt", /it is an input/],
    ["in.txt -o a.json -o nowhere/a.svg", /folder does not exist/],
    ["in.txt -o a.json -o a.geojson", /needs sites with latitude/],
    ["in.txt -o a.xlsx", /extension/],
    ["in.txt -o a.json --format svg", /asks for json/],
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

commandTest("every command has help with an example", async (folder) => {
  for (const name of ["solve", "judge", "baseline", "plot"]) {
    assert.match((await folder.run(`${name} --help`)).out, new RegExp(`Example:\n  relay-layout ${name} `));
  }
  assert.match((await folder.run("--version")).out, /^relay-layout \d+\.\d+\.\d+\n$/);
});

commandTest("a closed pipe ends quietly", async (folder) => {
  const child = folder.spawn("");
  await child.stdout.cancel();
  await feed(child, EXAMPLE);
  assert.deepEqual([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
});

commandTest("Ctrl-C ends an endless search with a feasible layout", async (folder) => {
  if (Deno.build.os === "windows") return;
  folder.write("medium.txt", MEDIUM);
  // A signal that comes before the search kills the process, so each try waits longer.
  let early = true;
  for (let wait = 200; early; wait *= 2) {
    const child = folder.spawn("medium.txt --iterations 1e9 -o plan.txt");
    await Promise.all([feed(child, ""), new Promise((resolve) => setTimeout(resolve, wait))]);
    child.kill("SIGINT");
    const { code, signal } = await child.output();
    early = signal === "SIGINT";
    if (!early) assert.equal(code, 0);
  }
  assert.equal((await folder.run("judge medium.txt plan.txt")).code, 0);
});

commandTest("the search hears a signal within a few reports of progress", async () => {
  if (Deno.build.os === "windows") return;
  const stop = new AbortController();
  const hear = () => stop.abort();
  let reports = 0;
  Deno.addSignalListener("SIGUSR2", hear);
  await solve(await readInstance(MEDIUM), {
    iterations: 1e9,
    signal: stop.signal,
    onProgress: () => void (++reports === 3 && Deno.kill(Deno.pid, "SIGUSR2")),
  });
  Deno.removeSignalListener("SIGUSR2", hear);
  assertAtMost(reports, 15, 0);
});

Deno.test("the stopwatch stops for a slow pipe, but not for the reader's own work", async () => {
  let now = 0;
  const stopwatch = new Stopwatch(() => now);
  async function* slowPipe() {
    now += 5;
    yield new Uint8Array(1);
    now += 2;
  }
  for await (const _ of stopwatch.excusing(slowPipe())) now += 1;
  assert.equal(stopwatch.wall(), 1);
});
