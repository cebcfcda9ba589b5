import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import { assert } from "../assert.ts";
import { downloaded, enter, judgedDownload, pageTests, textOf } from "./visit.ts";

const FLAGS = "--goal most-demand --hubs 3 --max-radius 10";

pageTests("the page in Firefox", {
  async "asking, with lists and a proof"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.choose("Candidates", folder.write("roofs.csv", ROOFS));
    await driver.solve({ Hubs: "3", Range: "10" });
    await driver.button("Prove the gap").click();
    await driver.button("Certificate").waitFor();
    // All but Lone Pine.
    assert.equal(
      (await judgedDownload(driver, folder, "sites.csv", `${FLAGS} --candidates roofs.csv`)).servedDemand,
      520,
    );
  },

  async "editing, saving and the report"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.solve({ Hubs: "3", Range: "10", Time: "1" });
    await driver.drag(2, 0, 30);
    await driver.result(2);
    await enter(driver, 2, "Name", "Depot");
    await driver.sees(".hub-table", "Depot");
    await driver.page.keyboard.press("Control+z");
    await driver.page.locator(".hub-table", { hasNotText: "Depot" }).waitFor();
    await driver.field("Name").fill("Silo");
    const work = await driver.download("Save", folder.root);
    const plan = await judgedDownload(driver, folder, "sites.csv", FLAGS);
    assert.equal(plan.hubs[1].name, "Silo");

    await driver.page.reload();
    await driver.field("Open sites").setInputFiles(`${folder.root}/${work}`);
    await driver.result(2);
    assert.deepEqual(JSON.parse(await downloaded(driver, folder, "JSON")), plan);
    await driver.page.goto(`file://${folder.root}/${await driver.download("Report", folder.root)}`);
    assert.equal(await textOf(driver, "h1"), "How much can 3 hubs serve within 10 km?");
    assert.match(await textOf(driver, "main"), /no plan serves more than.*keeping 1 pinned hub.*Silo/s);
  },
}, "Firefox");
