/** What the page says stays true, one step off the plain tasks. */

import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import type { Driver } from "../../tools/driver.ts";
import { assert } from "../assert.ts";
import { downloaded, enter, judgedDownload, openVillages, pageTests, textOf } from "./visit.ts";

/** A latitude at which no village is in reach. */
const NOWHERE = "46.1";
const GRID = "name,easting,northing\nA,112300,87100\nB,414900,889400\nC,414000,889000\n";

async function remove(driver: Driver, hub: number) {
  await driver.button(new RegExp(`^Zoom to hub ${hub}(?!\\d)`)).click();
  await driver.button("Remove hub").click();
  await driver.result(2);
}

async function prove(driver: Driver) {
  await driver.button("Prove the gap").click();
  await driver.button("Certificate").waitFor();
  return await textOf(driver, ".proof");
}

pageTests("the page's statements", {
  async "a proof is for the question that was asked, also in the report"(driver, folder) {
    await openVillages(driver, { Range: "5" });
    await enter(driver, 2, "Latitude", NOWHERE);
    await driver.result(2);
    assert.match(await prove(driver), /This plan does not answer the question\. Every plan needs at least 5 hubs/);
    const report = await downloaded(driver, folder, "Report");
    assert.match(report, /<h1>How few hubs can serve every site within 5 km\?.*does not answer.*at least 5 hubs/s);
    const { optimal, leastHubs } = JSON.parse(await downloaded(driver, folder, "JSON"));
    assert.deepEqual([optimal, leastHubs], [false, undefined]);
  },

  async "nor is a plan with a hub too many proved the best"(driver) {
    await openVillages(driver, { Hubs: "3", Range: "10" });
    await driver.button("Add hub").click();
    await driver.result(2);
    assert.match(await prove(driver), /This plan does not answer the question\. No plan serves more than 520 /);
  },

  async "each run has its own curve, which says if it keeps pins, and goes with them"(driver) {
    await openVillages(driver, { Hubs: "3", Range: "10" });
    await enter(driver, 2, "Latitude", NOWHERE);
    await driver.result(2);
    await driver.button("Draw the curve").click();
    await driver.sees(".next-hub", "keeping 1 pinned hub");
    await driver.button(/^Run 1/).click();
    await driver.result(1);
    await driver.button("Draw the curve").click();
    await driver.sees(".next-hub", /Demand served: .* 99% with 3/);
    await driver.button(/^Run 2/).click();
    await driver.button("Unpin").click();
    await driver.button("Draw the curve").waitFor();
    assert.equal(await driver.page.getByRole("tab", { name: "Curve" }).count(), 0);
  },

  async "a pinned hub that serves nothing is counted and shown everywhere"(driver, folder) {
    await openVillages(driver, { "Range": "10", "Per hub": "100" });
    await driver.button("Add hub").click();
    await driver.result(2);
    await enter(driver, 5, "Latitude", NOWHERE);
    await driver.sees(".hub-table", "46.10000");
    await driver.solve();
    await driver.sees(".headline", "500 is the total cost of 5 hubs");
    assert.equal((await judgedDownload(driver, folder, "sites.csv", "--max-radius 10 --fixed-cost 100")).cost, 500);
    assert.doesNotMatch((await folder.run("bound sites.csv villages-plan.json")).err, /optimal/);
    assert.match(await downloaded(driver, folder, "CSV"), /^,1,46\.1/m);
    assert.equal((await downloaded(driver, folder, "SVG")).match(/class="mark"/g)?.length, 5);
    assert.match(await downloaded(driver, folder, "Report"), /\(spare\).*46\.10000/);
  },

  async "a pinned hub goes to a candidate only if the user says so"(driver, folder) {
    await openVillages(driver, { Hubs: "3", Range: "10" });
    await enter(driver, 1, "Latitude", "46.53, 7.14");
    await driver.result(2);
    await driver.choose("Candidates", folder.write("roofs.csv", ROOFS));
    await driver.sees(".pins", "will stay if on a candidate");
    await driver.button("Solve").click();
    await driver.sees(".no-plan", /it stands on no candidate, and the nearest is 2\.\d+ km away/);
    await driver.button("Move to the nearest candidate").click();
    await driver.sees(".hub-table", /Alder school\s*pinned/);
  },

  async "the heading has the whole question, and is marked once the form differs"(driver, folder) {
    await openVillages(driver);
    await driver.choose("Candidates", folder.write("roofs.csv", ROOFS));
    await driver.solve({ "Hubs": "5", "Range": "12", "Budget": "40", "Per hub": "10", "Redundancy": "2" });
    assert.equal(
      await textOf(driver, ".asked"),
      "How much can 5 hubs serve within 12 km, with 2 hubs in reach of each site and a budget of 40, on candidates, " +
        "at 10 per hub?",
    );
    await driver.fill({ Range: "13" });
    await driver.sees(".result", "The form has changed");
    await driver.fill({ Range: "12", Time: "2" });
    await driver.page.locator(".outdated").waitFor({ state: "detached" });
  },

  async "a plan that is dropped on a changed table says what has changed, even if it does not know its sites"(
    driver,
    folder,
  ) {
    const plan = JSON.parse((await folder.run("sites.csv --hubs 3 --max-radius 10 --format json")).out);
    await driver.open(folder.write("other.csv", folder.read("sites.csv").replace(/(Lone Pine.*),5$/m, "$1,5000")));
    await driver.drop(".map", "old.json", JSON.stringify(plan));
    await driver.sees(".result .notice", '"Lone Pine" 5,000 in place of 5');
    for (const [table, change] of [[/(Lone Pine.*),5$/m, "$1,5000"], [/(East Mill.*),(\d+)$/m, "$1,9$2"]] as const) {
      await driver.open(folder.write(`${change.length}.csv`, folder.read("sites.csv").replace(table, change)));
      await driver.drop(".map", "old.json", JSON.stringify({ ...plan, sites: undefined }));
      await driver.sees(".result .notice", "The demands have changed since the plan");
    }
  },

  async "the list says of a cheaper plan that it leaves sites out"(driver) {
    await openVillages(driver, { "Range": "10", "Per hub": "100" });
    await remove(driver, 1);
    assert.match(await textOf(driver, ".runs li:first-child"), /cost 300 No answer: it leaves \d sites? unserved/);
  },

  async "a decimal comma in a latitude is one"(driver) {
    await openVillages(driver, { Hubs: "1" });
    const [longitude] = await driver.column("Longitude");
    await enter(driver, 1, "Latitude", "48,87");
    await driver.result(2);
    assert.deepEqual([await driver.column("Latitude"), await driver.column("Longitude")], [["48.87000"], [longitude]]);
  },

  async "a point that may stand between thousands is refused"(driver) {
    await openVillages(driver);
    await driver.button("On my own sites").click();
    await driver.fill({ "Range": "10", "Per hub": "10", "Budget": "40.000" });
    await driver.sees("#budget-fault", "Write 40000, or else 40");
  },

  async "a range does not change its unit with the coordinate system"(driver, folder) {
    await driver.open(folder.write("grid.csv", GRID));
    await driver.fill({ "Range": "500", "Coordinate system": "27700" });
    await driver.field("Coordinate system").press("Enter");
    await driver.sees("#maxRadius-fault", "Write 500 m or 500 km");
  },

  async "to leave one site out leaves no other out"(driver, folder) {
    const hamlets = Array.from({ length: 6 }, (_, at) => `${100 * (at + 1)},0`);
    const sites = ["0,0,100000", ...hamlets.map((place) => `${place},1`), "0,900,30"];
    await driver.open(folder.write("towns.csv", ["x,y,demand", ...sites].join("\n")));
    await driver.choose("Candidates", folder.write("roofs.csv", ["x,y", "0,0", ...hamlets].join("\n")));
    await driver.fill({ Range: "1" });
    await driver.button("Solve").click();
    await driver.button(/^Leave them out/).click();
    await driver.result(1);
    assert.match(await textOf(driver, ".facts"), /7 of 8 sites/);
  },

  async "a plan that is opened without its candidates keeps their rows"(driver, folder) {
    folder.write("roofs.csv", ROOFS);
    const { out } = await folder.run("sites.csv --candidates roofs.csv --hubs 3 --max-radius 10 --format json");
    await driver.open(`${folder.root}/sites.csv`);
    await driver.drop(".map", "old.json", out);
    await driver.result(1);
    const rows = (await downloaded(driver, folder, "CSV")).matchAll(/,(\d+),$/gm);
    const recorded: { candidateRow: number }[] = JSON.parse(out).hubs;
    assert.deepEqual(
      new Set(Array.from(rows, ([, row]) => Number(row))),
      new Set(recorded.map((hub) => hub.candidateRow)),
    );
  },
});
