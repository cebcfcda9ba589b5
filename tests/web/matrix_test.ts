import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import ROADS from "../../fixtures/roads.csv" with { type: "text" };
import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { assert } from "../assert.ts";
import { downloaded, enter, judgedDownload, pageTests, runShownCommand, textOf } from "./visit.ts";

const TIME = { Time: "1" };

pageTests("a matrix in the page", {
  async "it is one more file: its unit is that of the range, its hubs have lines, and it is saved"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.choose("Candidates", folder.write("roofs.csv", ROOFS));
    await driver.choose("Existing hubs", folder.write("masts.csv", MASTS));
    await driver.fill({ Range: "20" });
    folder.write("roads.csv", ROADS);
    await driver.choose("Matrix", `${folder.root}/roads.csv`);
    await driver.sees(".chosen", "113 links");
    await driver.sees("#maxRadius-fault", /"20 km", but the matrix's lengths are in no known unit of distance/);
    await driver.field("How near can they be?").click();
    await driver.solve({ ...TIME, Range: "", Hubs: "5" });
    await driver.sees(".headline", "8.49 min on average");
    await judgedDownload(driver, folder, "sites.csv", "--candidates roofs.csv --existing masts.csv --matrix roads.csv");
    await runShownCommand(driver, folder);
    await driver.button(/^Zoom to hub 3/).hover();
    assert.match((await driver.page.locator(".lit-disk").getAttribute("d"))!, /^(M[^a-z]+L[^a-z]+)+$/);

    const saved = await driver.download("Save", folder.root);
    await driver.page.reload();
    await driver.field("Open sites").setInputFiles(`${folder.root}/${saved}`);
    await driver.result(1);
    await driver.sees(".headline", "8.49 min on average");
  },

  async "sites without positions wait for their matrix, and then have tables in place of a map"(driver, folder) {
    await driver.open(folder.write("names.csv", VILLAGES.replace(/,.*,/g, ",")));
    await driver.sees(".drawer", "once you choose their matrix");
    await driver.drop(".page", "roads.csv", ROADS);
    await driver.sees(".toast", 'Took "roads.csv" as the matrix');
    await driver.solve({ ...TIME, Hubs: "2", Range: "20 min" });
    assert.equal(await driver.page.locator(".map").count(), 0);
    assert.equal((await driver.facts())["Demand served"], "86.6%");
    await enter(driver, 1, "Name", "Depot");
    await driver.field("Pinned").check();
    await driver.solve({ Hubs: "3" });
    await driver.sees(".hub-table", /Depot\s*pinned/);
    await driver.openTab("Unserved");
    assert.match(await textOf(driver, ".unserved-table"), /Lone Pine.* min/);

    folder.write("roads.csv", ROADS);
    const result = await downloaded(driver, folder, "JSON");
    await driver.page.reload();
    await driver.drop(".page", "plan.json", result);
    await driver.open(`${folder.root}/names.csv`);
    await driver.sees(".toasts", "roads.csv too");
    await driver.drop(".page", "roads.csv", ROADS);
    await driver.result(1);
    assert.equal((await driver.facts())["Demand served"], "99%");
  },

  async "a matrix alone gives its sites, once a doubt is settled"(driver, folder) {
    await driver.open(folder.write("od.csv", "o,d,time,km\nA,X,1,9\nA,Y,5,2\nB,X,2,8\nB,Y,7,3\n"));
    await driver.button("This file is a matrix").click();
    await driver.button('Use "km" as “Length column”').click();
    await driver.sees(".summary", "2 sites");
    await driver.solve({ ...TIME, Hubs: "1" });
    assert.equal((await driver.facts())["Farthest site"], "3 km");
    await driver.download("Get od-sites.json, which it reads", folder.root);
    await runShownCommand(driver, folder);
  },
});
