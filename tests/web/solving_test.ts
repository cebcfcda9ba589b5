import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import { generate } from "../../bench/suite.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { TERMS } from "../cli/command.ts";
import { sheetsOf } from "../formats/workbook/books.ts";
import { judgedDownload, pageTests, runShownCommand } from "./visit.ts";

/** The same as `TERMS`. */
const ENTRIES = { "Hubs": "4", "Per hub": "100", "Per radius²": "1", "Per load²": "0.002" };
/** Pairs that are 2, 4 and 6 wide, and far apart. */
const PAIRS = "x,y\n0,0\n2,0\n100,0\n104,0\n1000,0\n1006,0\n";
const LARGE = generate(["square", 5000, 30, "even", 0.3, 0.001], 1);
/** Seconds that no test waits for. */
const ENDLESS = "100000";

pageTests("solving in the page", {
  async "a contest file gives its optimum, and the judge accepts the downloads"(driver, folder) {
    await driver.open(`${folder.root}/in.txt`);
    await driver.solve();
    await driver.sees(".headline b", /^37$/);
    await driver.sees(".result", "Proved optimal");
    assert.equal((await judgedDownload(driver, folder, "in.txt")).cost, 37);
    const { out } = await folder.run(`judge in.txt ${await driver.download("Text", folder.root)} --json`);
    assert.equal(JSON.parse(out).cost, "37");
    assert.equal(await driver.button("GeoJSON").isDisabled(), true);
  },

  async "without WebAssembly it gives a plan, and a notice"(driver, folder) {
    await driver.open(folder.write("large.txt", LARGE));
    for (const worker of driver.page.workers()) await worker.evaluate("delete self.WebAssembly");
    await driver.solve({ Time: "2" });
    await driver.sees(".notice", "The search went on without it");
    await judgedDownload(driver, folder, "large.txt");
  },

  async "each download holds what the command writes for the same plan"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.solve(ENTRIES);
    await judgedDownload(driver, folder, "sites.csv", TERMS);
    const outputs = "-o own.csv -o own.geojson -o own.svg -o own.txt -o own.xlsx";
    assert.equal((await folder.run(`plot sites.csv sites-plan.json ${TERMS} ${outputs}`)).code, 0);
    // The two engines may differ in the last digits of a sine.
    const rounded = (text: string) => text.replace(/\d+\.\d+/g, (numeral) => Number(numeral).toFixed(7));
    for (const format of ["CSV", "GeoJSON", "Text"]) {
      const name = await driver.download(format, folder.root);
      assert.equal(rounded(folder.read(name)), rounded(folder.read(name.replace("sites-plan", "own"))));
    }
    assert.equal(folder.read(await driver.download("SVG", folder.root)), folder.read("own.svg"));
    const [theirs, own] = [await driver.download("XLSX", folder.root), "own.xlsx"]
      .map((name) => rounded(JSON.stringify(sheetsOf(Deno.readFileSync(`${folder.root}/${name}`)))));
    assert.equal(theirs, own);
  },

  async "the command line repeats the run, with existing hubs and an odd file name"(driver, folder) {
    await driver.open(folder.write("Jo's $ites.csv", folder.read("sites.csv").replace("demand", "kW peak")));
    await driver.field("Demand column").selectOption("kW peak");
    await driver.sees(".summary", "demand 525");
    await driver.field("Existing hubs").setInputFiles(folder.write("masts.csv", MASTS));
    await driver.sees(".chosen", "2 hubs");
    await driver.solve({ Range: "10", Capacity: "200" });
    await driver.sees(".hub-table", "Water Tower");
    const shown = JSON.parse(folder.read(await driver.download("JSON", folder.root)));

    await runShownCommand(driver, folder);
    const repeated = JSON.parse(folder.read("Jo's $ites-again.json"));
    assert.deepEqual([repeated.settings, repeated.assignment], [shown.settings, shown.assignment]);
    assertClose(repeated.cost, shown.cost);
  },

  async "hubs are shown during the search, and Stop keeps the best so far"(driver, folder) {
    await driver.open(folder.write("large.txt", LARGE));
    await driver.fill({ Time: ENDLESS });
    await driver.button("Solve").click();
    await driver.page.locator(".mark").first().waitFor();
    await driver.sees(".result", "Searching…");
    const seen = Number((await driver.page.locator(".headline b").first().textContent())!.replaceAll(",", ""));
    await driver.button("Stop").click();
    await driver.sees(".result", "Stopped early");
    // The figure on the page is rounded.
    assertAtMost((await judgedDownload(driver, folder, "large.txt")).cost, seen, 1e-5);
  },

  async "another file ends the search, whose run is kept"(driver, folder) {
    await driver.open(folder.write("large.txt", LARGE));
    await driver.fill({ Time: ENDLESS });
    await driver.button("Solve").click();
    await driver.sees(".result", "Searching…");
    await driver.open(`${folder.root}/in.txt`);
    await driver.sees(".runs li", "stopped early");
    await driver.solve();
    await driver.sees(".headline b", /^37$/);
    await driver.button(/^Run 1/).click();
    await judgedDownload(driver, folder, "large.txt");
  },

  async "the list of runs leads back to each, with its entries"(driver, folder) {
    await driver.open(folder.write("pairs.csv", PAIRS));
    await driver.solve({ "Hubs": "3", "Per hub": "0", "Per radius²": "1" });
    await driver.solve({ Hubs: "4" });
    assert.deepEqual(await driver.page.locator(".runs .figures").allTextContents(), ["cost 5", "cost 14"]);
    await driver.button(/^Run 1/).click();
    await driver.result(1);
    assert.equal(await driver.field("Hubs").inputValue(), "3");
    assert.equal((await judgedDownload(driver, folder, "pairs.csv", "--hubs 3")).cost, 1 + 4 + 9);
  },

  async "the proof's certificate holds for the command's judge"(driver, folder) {
    await driver.open(`${folder.root}/in.txt`);
    await driver.solve();
    await driver.button("Prove the gap").click();
    const certificate = await driver.download("Certificate", folder.root);
    await driver.sees(".proof", "This plan is optimal");
    const { lowerBound } = await judgedDownload(driver, folder, "in.txt");
    const { out } = await folder.run(`judge in.txt in-plan.json --certificate ${certificate} --json`);
    assertClose(JSON.parse(out).lowerBound, lowerBound);
    assertClose(lowerBound, 37, 1e-5);
  },

  async "a range asks for the fewest hubs, and a search that fails leaves no earlier result in view"(driver, folder) {
    await driver.open(folder.write("pairs.csv", PAIRS));
    await driver.solve({ Range: "2" });
    await driver.sees(".result", "Proved optimal");
    await driver.field("How many do we need?").click();
    await driver.fill({ Hubs: "2" });
    await driver.button("Solve").click();
    await driver.sees(".result .refusal", "proved impossible");
    assert.doesNotMatch((await driver.page.locator(".result").textContent())!, /Proved optimal|Result of run/);
    assert.equal(await driver.button("JSON").count(), 0);
    await driver.page.locator(".mark").first().waitFor({ state: "detached" });
    await driver.button("Ask how much they can serve").click();
    await driver.sees(".headline", "66.6% of the sites are served by 2 hubs");
    await driver.button("Follow my entries").click();
    await driver.solve({ Hubs: "" });
    await driver.button("Prove the gap").click();
    await driver.sees(".proof", /These are the fewest.*at least 4 hubs|This plan is optimal.*at least 4 hubs/);
    assert.equal((await judgedDownload(driver, folder, "pairs.csv", "--max-radius 2")).hubs.length, 4);
  },

  async "a bad entry is refused beside its field, and nothing runs"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.fill({ Hubs: "2.5" });
    await driver.button("Solve").click();
    await driver.sees("#maxHubs-fault", /“Hubs” is "2.5", but it must be a whole number/);
    assert.equal(await driver.page.locator("#maxHubs:focus").count(), 1);
    assert.equal(await driver.page.locator(".result").count(), 0);
  },

  async "an earlier plan is never made dearer"(driver, folder) {
    await driver.open(folder.write("large.txt", LARGE));
    await folder.run("large.txt --iterations 1000 -o old.json");
    await driver.field("Earlier plan").setInputFiles(`${folder.root}/old.json`);
    await driver.result(1);
    await driver.solve({ Time: "0" });
    assertAtMost((await judgedDownload(driver, folder, "large.txt")).cost, JSON.parse(folder.read("old.json")).cost);
  },
});
