/** Coming back to a plan: from a JSON result, from saved work, and in a report. */

import { fileURLToPath } from "node:url";
import LAKE from "../../fixtures/lake.geojson" with { type: "text" };
import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import { openArchive, pack } from "../../formats/text/zip.ts";
import type { Driver } from "../../tools/driver.ts";
import { assert, assertClose } from "../assert.ts";
import { latin1, utf16 } from "../helpers.ts";
import { judgedDownload, pageTests, runShownCommand } from "./visit.ts";

const FIXTURES = fileURLToPath(new URL("../../fixtures/", import.meta.url));
const MARKUP = "</title></svg><img src=x onerror=alert(1)>";

/** All that the page shows of its work. */
async function viewOf(driver: Driver) {
  const { page } = driver;
  await page.locator(".hub-table").waitFor();
  const texts = await page.locator(".result section:not(.command), .chosen, .hub-table, [role=tablist]")
    .allTextContents();
  const fields = await Promise.all(
    (await page.locator(".terms input[type=text]").all()).map((field) => field.inputValue()),
  );
  return { texts, fields, question: await page.locator(".questions label:has(:checked)").textContent() };
}

pageTests("keeping a plan", {
  async "save, close and reopen"(driver, folder) {
    const flags = "--goal most-demand --hubs 4 --max-radius 6.437376 --existing masts.csv --candidates roofs.csv " +
      "--capacity-column capacity";
    await driver.open(`${folder.root}/sites.csv`);
    await driver.choose("Existing hubs", folder.write("masts.csv", MASTS));
    await driver.choose("Candidates", folder.write("roofs.csv", ROOFS));
    await driver.field("Capacity column").selectOption("capacity");
    await driver.sees(".first-rows .role", "capacity");
    await driver.field("Backdrop").setInputFiles(folder.write("lake.geojson", LAKE));
    await driver.solve({ Hubs: "4", Range: "4 mi" });
    await driver.button("Draw the curve").click();
    await driver.page.locator(".plot").waitFor();
    await driver.openTab("Hub table");
    await driver.drag(4, 0, 200);
    await driver.result(2);
    await driver.button("Prove the gap").click();
    await driver.button("Certificate").waitFor();
    const [view, plan] = [await viewOf(driver), await judgedDownload(driver, folder, "sites.csv", flags)];

    const work = await driver.download("Save", folder.root);
    await driver.page.locator(".save:not(.unsaved)").waitFor();
    await driver.page.reload();
    assert.equal(driver.warnings, 0);
    await driver.field("Open sites").setInputFiles(`${folder.root}/${work}`);
    await driver.result(2);
    await driver.sees(".chosen", "2 shapes");
    assert.deepEqual(await viewOf(driver), view);
    assert.deepEqual(await judgedDownload(driver, folder, "sites.csv", flags), plan);
    const proof = await driver.download("Certificate", folder.root);
    assert.equal((await folder.run(`judge sites.csv sites-plan.json ${flags} --certificate ${proof}`)).code, 0);
    await driver.button(/^Run 1/).click();
    await driver.openTab("Curve");
    await driver.button(/^3 hubs/).click();
    await driver.result(3);
    await driver.page.reload();
    assert.equal(driver.warnings, 1);
    assert.match((await folder.run(`${work} --hubs 2`)).err, /work that was saved in the page/);
  },

  async "a table that was corrected within saved work loses its claims"(driver, folder) {
    await driver.field("Open sites").setInputFiles(`${FIXTURES}faults/claims/corrected.relay`);
    await driver.result(1);
    await driver.sees(".result", "could not be proved again");
    assert.equal(JSON.parse(folder.read(await driver.download("JSON", folder.root))).optimal, false);

    await driver.open(folder.write("pair.csv", "x,y,demand\n0,0,90\n9,0,10\n"));
    await driver.solve({ Hubs: "1", Range: "1" });
    await driver.button("Draw the curve").click();
    await driver.sees(".next-hub", "90% with 1 hub");
    await driver.button("Prove the gap").click();
    await driver.button("Certificate").waitFor();
    const work = await openArchive(ReadableStream.from([
      Deno.readFileSync(`${folder.root}/${await driver.download("Save", folder.root)}`),
    ]));
    const corrected = new TextEncoder().encode("x,y,demand\n0,0,90\n9,0,810\n");
    const parts = await Array.fromAsync(work.names, async (name): Promise<[string, Uint8Array[]]> => [name, [
      name.endsWith("pair.csv") ? corrected : (await work.read(name))!,
    ]]);
    await driver.page.reload();
    await driver.field("Open sites").setInputFiles(folder.write("changed.relay", await pack(parts)));
    await driver.sees(".next-hub", "10% with 1 hub");
    assert.doesNotMatch((await driver.page.locator(".result").textContent())!, /Proved/);
  },

  async "work of version 1 is read as it was then"(driver, folder) {
    const sites = { file: 0, choices: { columns: {} } };
    const form = { fields: { maxHubs: "1" } };
    const run = { number: 1, family: 1, kind: "solved", story: "Found", sites, form, notices: [], plan: 1 };
    const files = ["old.csv", "plan.json"];
    const parts = {
      "relay-layout.json": JSON.stringify({
        version: 1,
        files,
        sites,
        form,
        backdrops: [],
        runs: [run],
        curves: [],
        current: 1,
      }),
      "0-old.csv": "name,x,y,Einwohner\nZürich,8.54,47.37,5\nGenève,6.14,46.21,7\n",
      "1-plan.json": '{"version":2,"hubs":[{"x":7.34,"y":46.79}],"assignment":[1,1]}',
    };
    const work = await pack(Object.entries(parts).map(([name, text]) => [name, [latin1(text)]]));
    await driver.field("Open sites").setInputFiles(folder.write("old.relay", work));
    await driver.result(1);
    await driver.sees(".names", "Zürich");
    const { origin, servedDemand } = JSON.parse(folder.read(await driver.download("JSON", folder.root)));
    assert.deepEqual([Boolean(origin), servedDemand], [false, 2]);
  },

  async "work of version 1 opens"(driver, folder) {
    await driver.field("Open sites").setInputFiles(`${FIXTURES}villages-work-v1.relay`);
    await driver.result(2);
    await driver.sees(".hub-table", "South shore");
    await driver.sees(".proof", "No plan serves more than");
    await driver.sees(".next-hub", "Demand served");
    await driver.sees(".chosen", "lake.geojson 2 shapes");
    assert.equal(await driver.field("Range").inputValue(), "10 km");
    folder.write("masts.csv", MASTS);
    await judgedDownload(
      driver,
      folder,
      "sites.csv",
      "--goal most-demand --hubs 4 --max-radius 10 --existing masts.csv",
    );
  },

  async "work of version 1 asks what it asked then, and its range now reaches the backups"(driver, folder) {
    await driver.field("Open sites").setInputFiles(`${FIXTURES}roofs-work-v1.relay`);
    await driver.result(2);
    await driver.sees(".headline", "to have each site in reach of 2 hubs");
    assert.doesNotMatch((await driver.page.locator(".result").textContent())!, /Proved optimal/);
    await driver.button(/^Run 1/).click();
    await driver.result(1);
    // An empty radius cost was 1 then.
    const flags = "--fixed-cost 50 --radius-cost 1";
    const { cost } = await judgedDownload(driver, folder, "sites.csv", flags);
    await driver.solve();
    assertClose((await judgedDownload(driver, folder, "sites.csv", flags)).cost, cost);
  },

  async "work that is damaged, or of a later version, is refused, and what was open stays"(driver, folder) {
    await import("../../formats/mod.ts");
    await driver.open(`${folder.root}/sites.csv`);
    const files = [
      [Deno.readFileSync(`${FIXTURES}villages-work-v1.relay`).slice(0, 900), /damaged/],
      [await pack([["relay-layout.json", ['{"version":3}']]]), /version is "3", but this release reads up to 2/],
      [await pack([["relay-layout.json", ['{"version":1,"files":[],"runs":[{}]}']]]), /It is damaged/],
    ] as const;
    for (const [bytes, cause] of files) {
      await driver.field("Open sites").setInputFiles(folder.write("work.relay", bytes));
      await driver.sees(".toast", cause);
    }
    await driver.solve({ Hubs: "2" });
    await judgedDownload(driver, folder, "sites.csv", "--goal least-range --hubs 2");
  },

  async "a result that comes before its sites says how to read them, and keeps its range"(driver, folder) {
    const flags = "--max-radius 10 --existing masts.csv --latitude-column B --longitude-column L";
    folder.write("masts.csv", MASTS);
    folder.write("odd.csv", folder.read("sites.csv").replace("latitude,longitude", "B,L"));
    const { out } = await folder.run(`odd.csv ${flags} --format json`);
    await driver.drop(".welcome", "old.json", out);
    await driver.sees(".toasts", "Open its sites too");
    await driver.open(`${folder.root}/odd.csv`);
    await driver.result(1);
    assert.equal(await driver.field("Range").inputValue(), "10");
    assert.deepEqual((await judgedDownload(driver, folder, "odd.csv", flags)).assignment, JSON.parse(out).assignment);
    await driver.solve();
    assert.equal((await judgedDownload(driver, folder, "odd.csv", flags)).newHubs, JSON.parse(out).newHubs);
  },

  async "a result on candidates is shown without them, and takes their terms again once they come"(driver, folder) {
    const flags = "--candidates roofs.csv --goal most-demand --budget 30000 --price-column price --range-column range";
    folder.write("roofs.csv", ROOFS);
    const { out } = await folder.run(`sites.csv ${flags} --format json`);
    await driver.open(`${folder.root}/sites.csv`);
    await driver.drop(".map", "old.json", out);
    await driver.sees(".result .notice", "choose roofs.csv again");
    assert.equal((await judgedDownload(driver, folder, "sites.csv", flags)).servedDemand, JSON.parse(out).servedDemand);
    await driver.download("Get old-candidates.json, which it reads", folder.root);
    await runShownCommand(driver, folder);
    await driver.drop(".map", "roofs.csv", ROOFS);
    await driver.sees(".chosen", "9 places");
    await driver.solve();
    assert.equal((await judgedDownload(driver, folder, "sites.csv", flags)).servedDemand, JSON.parse(out).servedDemand);
  },

  async "a result of the first release opens, and one for other sites is dealt out again or refused"(driver, folder) {
    const old = Deno.readTextFileSync(`${FIXTURES}example-result-v1.json`);
    await driver.open(`${folder.root}/in.txt`);
    await driver.field("Open sites").setInputFiles(folder.write("old.json", utf16(`\ufeff${old}`)));
    await driver.sees(".headline b", /^37$/);
    await driver.open(folder.write("more.csv", "x,y\n10.5,3.5\n0.5,4.5\n0,0\n"));
    await driver.drop(".map", "old.json", old);
    await driver.sees(".result .notice", "The plan is for 6 sites, and there are now 3");
    const { assignment } = await judgedDownload(
      driver,
      folder,
      "more.csv",
      "--hubs 2 --fixed-cost 10 --radius-cost 1 --load-cost 0.5",
    );
    assert.deepEqual(assignment, [2, 1, 1]);
    await driver.open(`${folder.root}/sites.csv`);
    await driver.drop(".map", "old.json", old);
    await driver.sees(".no-plan", "it is for sites with x and y");
  },

  async "the report is the command's, and users' text stays text in it"(driver, folder) {
    const file = folder.write("<b>.csv", folder.read("sites.csv").replace(/Lone Pine|East Mill/g, MARKUP));
    await driver.open(file);
    await driver.field("Backdrop").setInputFiles(folder.write("lake.geojson", LAKE));
    await driver.solve({ Hubs: "3", Range: "10" });
    const flags = "--goal most-demand --hubs 3 --max-radius 10 --backdrop lake.geojson";
    assert.equal((await folder.run(`<b>.csv ${flags} -o own.html`)).code, 0);
    const plain = folder.read(await driver.download("Report", folder.root));
    // How far a proof gets depends on the clock.
    const withoutProof = (html: string) => html.replace(/<h2>How good.*?<\/section>/s, "");
    assert.equal(withoutProof(plain), withoutProof(folder.read("own.html")));

    await driver.button("Zoom to hub 1").click();
    await driver.field("Name").fill(MARKUP);
    await driver.field("Name").press("Enter");
    await driver.sees(".hub-table", MARKUP);
    const { page } = driver;
    await page.goto(`file://${folder.root}/${encodeURIComponent(await driver.download("Report", folder.root))}`);
    assert.equal(await page.locator("h1").textContent(), "How much can 3 hubs serve within 10 km?");
    const headings = ["How good is it?", "What was asked", "Is one more hub worth it?", "Hubs", "Unserved sites"];
    assert.deepEqual(await page.locator("h2").allTextContents(), headings);
    assert.equal(await page.locator(".land, .backdrop").count(), 3);
    assert.equal(await page.locator("td", { hasText: MARKUP }).count(), 2);
    assert.equal(await page.locator("img, script, .source b").count(), 0);
  },
});
