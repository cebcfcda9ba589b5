import { readInstance } from "../../../formats/mod.ts";
import { solve } from "../../../solver/mod.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { EXAMPLE } from "../../helpers.ts";
import { commandTest, feed, MEDIUM, OPTIMUM } from "../command.ts";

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

for (const sent of ["SIGINT", "SIGTERM"] as const) {
  commandTest(`${sent} ends an endless search with a feasible layout`, async (folder) => {
    if (Deno.build.os === "windows") {
      return;
    }
    folder.write("medium.txt", MEDIUM);
    // A signal that comes before the search kills the process, so each try waits longer.
    let early = true;
    for (let wait = 200; early; wait *= 2) {
      const child = folder.spawn("medium.txt --iterations 1e9 -o plan.txt");
      await Promise.all([feed(child, ""), new Promise((resolve) => setTimeout(resolve, wait))]);
      child.kill(sent);
      const { code, signal } = await child.output();
      early = signal === sent;
      if (!early) assert.equal(code, 0);
    }
    assert.equal((await folder.run("judge medium.txt plan.txt")).code, 0);
    assert.deepEqual(folder.list().filter((name) => name.endsWith(".part")), []);
  });
}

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

commandTest("under --jitless it gives a layout, and says what it did without", async (folder) => {
  const { code, out, err } = await folder.run("--iterations 100", MEDIUM, "--v8-flags=--jitless");
  assert.equal(code, 0, err);
  assert.match(err, /^notice: WebAssembly with SIMD is missing or refused here/m);
  folder.write("medium.txt", MEDIUM);
  assert.equal((await folder.run("judge medium.txt -", out)).code, 0);
});

commandTest("a result records each setting that was given, by its name in the library", async (folder) => {
  const { out } = await folder.run("sites.csv --hubs 2 --decimal point --skip-invalid --iterations 1 --format json");
  assert.deepEqual(JSON.parse(out).settings, {
    ...{
      goal: "leastRange",
      maxHubs: 2,
      fixedCost: 0,
      radiusCost: 1,
      loadCost: 0,
      decimal: "point",
      skipInvalid: true,
    },
    ...{ timeLimit: null, iterations: 1, threads: 1, start: null },
  });
});
