/** No click loses work. */

import LAKE from "../../fixtures/lake.geojson" with { type: "text" };
import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import type { Driver } from "../../tools/driver.ts";
import { assert } from "../assert.ts";
import type { Folder } from "../cli/command.ts";
import { downloaded, enter, openVillages, pageTests, runShownCommand, textOf } from "./visit.ts";

const GRID = "name,easting,northing\nA,412300,287100\nB,414900,289400\n";

async function furnish(driver: Driver, folder: Folder) {
  await driver.open(`${folder.root}/sites.csv`);
  await driver.choose("Existing hubs", folder.write("masts.csv", MASTS));
  await driver.field("Backdrop").setInputFiles(folder.write("lake.geojson", LAKE));
  await driver.sees(".chosen", "2 shapes");
  await driver.fill({ Range: "10" });
}

async function assertFurnished(driver: Driver) {
  await driver.sees(".chosen", "masts.csv 2 hubs");
  await driver.sees(".chosen", "2 shapes");
  assert.equal(await driver.field("Range").inputValue(), "10");
}

/** Presses a button as slowly as a hand does, so that the page has time to change under it. */
async function pressSlowly(driver: Driver, name: string) {
  await driver.button(name).hover();
  await driver.page.mouse.down();
  await driver.page.waitForTimeout(300);
  await driver.page.mouse.up();
}

pageTests("the user's work", {
  async "what a sample, a contest file or a result puts away is told, and comes back"(driver, folder) {
    const { out } = await folder.run("sites.csv --hubs 2 --format json");
    await furnish(driver, folder);
    await driver.button("Italy").click();
    await driver.sees(".toast", 'Put away your entries, "masts.csv" and "lake.geojson"');
    await driver.button("Undo").click();
    await assertFurnished(driver);
    await driver.open(`${folder.root}/in.txt`);
    await driver.sees(".toast", "Put away");
    await driver.button("Undo").click();
    await driver.drop(".map", "old.json", out);
    await driver.sees(".toast", 'Put away your entries and "masts.csv"');
    await driver.button("Bring back").click();
    await assertFurnished(driver);
  },

  async "the page warns before the first run too"(driver, folder) {
    await furnish(driver, folder);
    await driver.field("Hubs").click();
    await driver.page.reload();
    assert.equal(driver.warnings, 1);
  },

  async "a backdrop comes back with its run"(driver, folder) {
    await furnish(driver, folder);
    await driver.solve();
    await driver.button("Italy").click();
    await driver.sees(".summary", "2,372 sites");
    await driver.button(/^Run 1/).click();
    await assertFurnished(driver);
  },

  async "pins and names outlast another column"(driver) {
    await openVillages(driver, { Hubs: "3" });
    await enter(driver, 1, "Latitude", "46.55");
    await driver.result(2);
    await enter(driver, 1, "Name", "Silo");
    await driver.openTab("Your file");
    await driver.field("Demand column").selectOption("none");
    await driver.sees(".summary", /12 sites$/);
    await driver.solve();
    await driver.sees(".hub-table", /Silo\s*pinned.*46\.55000/);
  },

  async "pins on a plane are not promised a place on the Earth"(driver, folder) {
    await driver.open(folder.write("grid.csv", GRID));
    await driver.solve({ Hubs: "1" });
    await enter(driver, 1, "X", "413000");
    await driver.result(2);
    await driver.openTab("Your file");
    await driver.fill({ "Coordinate system": "27700" });
    await driver.field("Coordinate system").press("Enter");
    await driver.sees(".pins", "cannot stay on this map");
    assert.doesNotMatch(await textOf(driver, ".result"), /carry over/);
    await driver.button("Solve").click();
    await driver.button("Unpin, and solve").click();
    await driver.result(3);
  },

  async "a name that is not pinned goes to the nearest hub"(driver) {
    await openVillages(driver, { Hubs: "1" });
    await enter(driver, 1, "Name", "Depot");
    await driver.sees(".hub-table", "Depot");
    await driver.solve({ Hubs: "2" });
    await driver.sees(".hub-table", "Depot");
    await driver.sees(".result .notice", /The name "Depot" went to hub \d/);
  },

  async "the budget is always at hand, and says what it needs"(driver) {
    await openVillages(driver);
    await driver.fill({ Range: "10", Budget: "40" });
    await driver.sees("#budget-fault", "Cannot use “Budget”");
  },

  async "a name that is typed just before a click is kept, and so is the click"(driver, folder) {
    await openVillages(driver, { Range: "10" });
    await driver.button("Zoom to hub 1").click();
    await driver.field("Name").fill("Depot");
    assert.match(await downloaded(driver, folder, "Report"), /Depot/);
    await driver.field("Name").fill("Mast");
    const work = await driver.download("Save", folder.root);
    await driver.field("Name").fill("Silo");
    await driver.solve();
    await driver.sees(".hub-table", "Silo");
    await driver.page.reload();
    await driver.field("Open sites").setInputFiles(`${folder.root}/${work}`);
    await driver.sees(".hub-table", "Mast");
  },

  async "so is an EPSG code"(driver, folder) {
    await driver.open(folder.write("grid.csv", GRID));
    await driver.fill({ "Hubs": "1", "Coordinate system": "27700" });
    const { x, y } = (await driver.button("Solve").boundingBox())!;
    await driver.page.mouse.click(x + 9, y + 9);
    await driver.sees(".headline", /km to the farthest site/);
    await driver.openTab("Your file");
    await driver.fill({ "Coordinate system": "32630" });
    await Promise.all([driver.page.waitForEvent("download"), pressSlowly(driver, "Report")]);
    await driver.sees(".result", "The table has changed since run 1");
  },

  async "undo and redo in the name field take the name back and bring it again"(driver) {
    const { page } = driver;
    await openVillages(driver, { Hubs: "2" });
    await driver.button("Zoom to hub 1").click();
    await driver.field("Name").pressSequentially("Depot\n");
    for (let turn = 0; turn < 3; turn++) {
      await driver.sees(".hub-table", "Depot");
      await page.keyboard.press("Control+z");
      await page.locator(".hub-table", { hasNotText: "Depot" }).waitFor();
      assert.equal(await driver.field("Name").inputValue(), "");
      await page.keyboard.press("Control+Shift+z");
    }
    await driver.sees(".hub-table", "Depot");
    assert.equal(await driver.field("Name").inputValue(), "Depot");
  },

  async "undo after a failed search takes back that search alone"(driver) {
    await openVillages(driver, { Range: "10" });
    await enter(driver, 1, "Name", "Depot");
    await driver.fill({ Capacity: "1" });
    await driver.button("Solve").click();
    await driver.sees(".result", "No plan");
    await driver.button("Undo").click();
    await driver.result(1);
    await driver.sees(".hub-table", "Depot");
  },

  async "Delete does nothing during a drag"(driver) {
    const { page } = driver;
    await openVillages(driver, { Hubs: "3" });
    const before = await driver.column("Latitude");
    await page.locator('.mark[data-hub="0"]').first().hover();
    await page.mouse.down();
    await page.mouse.move(700, 350, { steps: 3 });
    await page.keyboard.press("Delete");
    await page.mouse.move(710, 360, { steps: 3 });
    await page.mouse.up();
    await driver.result(2);
    await driver.sees(".hub-table", "pinned");
    assert.deepEqual((await driver.column("Latitude")).slice(1), before.slice(1));
  },

  async "the shown command leaves the downloaded plan alone"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.solve({ Hubs: "2" });
    await enter(driver, 1, "Name", "Depot");
    await driver.sees(".hub-table", "Depot");
    const plan = await downloaded(driver, folder, "JSON");
    await runShownCommand(driver, folder);
    assert.equal(folder.read("sites-plan.json"), plan);
    assert.match(await textOf(driver, "#command-line"), /^relay-layout solve/);
  },
});
