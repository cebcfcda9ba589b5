/** A planner's tasks, each from a file to a download that the command's judge accepts. */

import LAKE from "../../fixtures/lake.geojson" with { type: "text" };
import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import { assert, assertClose } from "../assert.ts";
import { greatCircle, inRing } from "../formats/sphere.ts";
import { judgedDownload, pageTests, runShownCommand } from "./visit.ts";

/** Twelve streets, 11 km apart. Each has two sites 3 km apart, and street s has the demand 2s: 156 in all. */
const STREETS = ["name,lat,lon,demand"].concat(
  Array.from({ length: 24 }, (_, site) => {
    const street = (site >> 1) + 1;
    return `Street ${street},${46 + street / 10},${site % 2 ? 7.04 : 7},${street}`;
  }),
).join("\n");
/** What the best k hubs of 2 km serve there: the k heaviest streets. */
const heaviest = (hubs: number) => 156 - (12 - hubs) * (13 - hubs);

pageTests("a planner's tasks in the page", {
  async "the fewest gateways around existing masts"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.choose("Existing hubs", folder.write("masts.csv", MASTS));
    await driver.solve({ Range: "10" });
    // The villages lie in four groups, and the water tower reaches one of them.
    await driver.sees(".headline", "3 new hubs and 1 existing one serve all of the demand");
    assert.equal((await driver.facts())["Hubs to reuse"], "1");
    await judgedDownload(driver, folder, "sites.csv", "--max-radius 10 --existing masts.csv");
  },

  async "8 gateways of 2 km"(driver, folder) {
    await driver.open(folder.write("streets.csv", STREETS));
    await driver.solve({ Hubs: "8", Range: "2000 m", Time: "1" });
    await driver.sees(".headline", "87.1% of the demand is served by 8 hubs");
    const result = await judgedDownload(driver, folder, "streets.csv", "--goal most-demand --hubs 8 --max-radius 2");
    assert.equal(result.servedDemand, heaviest(8));
    await driver.button("List 8 unserved sites").click();
    const listed = await driver.page.locator(".unserved-table .cell").allTextContents();
    assert.deepEqual(listed, [4, 4, 3, 3, 2, 2, 1, 1].map((street) => `Street ${street}`));
  },

  async "roofs only, where a hub snaps to the next free one"(driver, folder) {
    const flags = "--max-radius 10 --candidates roofs.csv";
    await driver.open(`${folder.root}/sites.csv`);
    await driver.choose("Candidates", folder.write("roofs.csv", ROOFS));
    await driver.fill({ Range: "10" });
    await driver.button("Solve").click();
    await driver.sees(".no-plan", "Lone Pine");
    await driver.button("Leave them out, and serve 99%").click();
    await driver.sees(".headline", "3 hubs serve 99% of the demand");
    await judgedDownload(driver, folder, "sites.csv", `${flags} --serve 99`);

    await driver.button(/^Zoom to hub 1/).click();
    await driver.field("Latitude").fill("46.67, 7.15");
    await driver.field("Latitude").press("Enter");
    await driver.sees(".hub-table", "Ridge silo");
    await driver.sees(".result .notice", "where 99% is asked for");
    // The 110 of the western villages are out of range now, and so is Lone Pine.
    assert.equal(
      (await judgedDownload(driver, folder, "sites.csv", `${flags} --serve 78`)).servedDemand,
      525 - 110 - 5,
    );
    assert.match(await runShownCommand(driver, folder), /^Feasible/);
  },

  async "8 against 10, on the curve"(driver, folder) {
    await driver.open(folder.write("streets.csv", STREETS));
    await driver.solve({ Hubs: "8", Range: "2", Time: "2" });
    await driver.button("Draw the curve").click();
    await driver.sees(".next-hub", "80.7% with 7 hubs, 87.1% with 8 and 92.3% with 9");
    await driver.button("10 hubs: 96.1%").click();
    await driver.result(2);
    assert.equal(await driver.field("Hubs").inputValue(), "10");
    const result = await judgedDownload(driver, folder, "streets.csv", "--goal most-demand --hubs 10 --max-radius 2");
    assert.equal(result.servedDemand, heaviest(10));
    assert.deepEqual(await driver.page.locator(".runs b").allTextContents(), ["10 hubs", "8 hubs"]);
  },

  async "a hub dragged out of a lake stays there, and the others are placed around it"(driver, folder) {
    const [shore] = JSON.parse(LAKE).features[0].geometry.coordinates;
    const isInLake = (hub: { longitude: number; latitude: number }) => inRing([hub.longitude, hub.latitude], shore);
    await driver.open(`${folder.root}/sites.csv`);
    await driver.drop(".map", "lake.geojson", LAKE);
    await driver.sees(".chosen", "2 shapes");
    await driver.solve({ Range: "10" });
    const before = await judgedDownload(driver, folder, "sites.csv", "--max-radius 10");
    const hub = before.hubs.findIndex(isInLake);
    await driver.drag(hub + 1, 0, 25);
    await driver.result(2);
    await driver.field("Name").fill("South shore");
    await driver.field("Name").press("Enter");
    await driver.sees(".hub-table", "South shore");
    const moved = await judgedDownload(driver, folder, "sites.csv", "--max-radius 10");
    assert.ok(!isInLake(moved.hubs[hub]) && moved.hubs[hub].latitude < before.hubs[hub].latitude);
    assert.deepEqual([moved.optimal, moved.assignment], [false, before.assignment]);

    await driver.solve({ Range: "9" });
    const again = await judgedDownload(driver, folder, "sites.csv", "--max-radius 9");
    const { x, y, name, pinned } = again.hubs[0];
    assert.deepEqual([x, y, name, pinned, again.optimal], [
      moved.hubs[hub].x,
      moved.hubs[hub].y,
      "South shore",
      true,
      false,
    ]);
    assert.match(folder.read(await driver.download("CSV", folder.root)), /East Mill,1,.*,South shore/);
    for (let step = 0; step < 4; step++) await driver.button("Undo").click();
    await driver.result(1);
    assert.deepEqual((await judgedDownload(driver, folder, "sites.csv", "--max-radius 10")).hubs, before.hubs);
  },

  async "a count alone"(driver, folder) {
    await driver.open(folder.write("streets.csv", STREETS));
    await driver.solve({ Hubs: "12", Time: "1" });
    await driver.sees(".headline", "1.54 km to the farthest site in a straight line, with 12 hubs");
    const { largestRadius } = await judgedDownload(driver, folder, "streets.csv", "--goal least-range --hubs 12");
    assertClose(largestRadius, greatCircle([7, 46.1], [7.04, 46.1]) / 2, 1e-6);
  },

  async "every site heard twice"(driver, folder) {
    await driver.open(folder.write("streets.csv", STREETS));
    await driver.fill({ Range: "2 mi", Redundancy: "2" });
    await driver.sees("#redundancy-fault", "it needs “Candidates”");
    await driver.button("On my own sites").click();
    await driver.solve();
    await driver.sees(".headline", "24 hubs serve all of the demand");
    await judgedDownload(
      driver,
      folder,
      "streets.csv",
      "--max-radius 3.218688 --redundancy 2 --candidates streets.csv",
    );
  },

  async "a price is not held to 8 hubs"(driver, folder) {
    await driver.open(folder.write("streets.csv", STREETS));
    await driver.solve({ "Per hub": "10", "Time": "1" });
    await driver.sees(".result .notice", "one hub is cheapest");
    await driver.solve({ Range: "2" });
    assert.equal((await judgedDownload(driver, folder, "streets.csv", "--fixed-cost 10 --max-radius 2")).newHubs, 12);
  },

  async "a hub is in the sea only if that is allowed. It is then pointed out, and both remedies bring it ashore"(
    driver,
    folder,
  ) {
    await driver.open(folder.write("coasts.csv", "name,lat,lon\nRome,41.9,12.5\nCagliari,39.25,9.1\n"));
    await driver.solve({ Hubs: "1" });
    const { largestRadius } = await judgedDownload(driver, folder, "coasts.csv");
    await driver.field("Hubs may stand in the sea").check();
    await driver.solve();
    assert.ok((await judgedDownload(driver, folder, "coasts.csv")).largestRadius < 0.9 * largestRadius);
    for (const [run, remedy] of ["Move to the nearest site", "Solve again on my own sites"].entries()) {
      await driver.button(/^Run 2/).click();
      await driver.sees(".result .notice", "Hub 1 seems to stand in the sea");
      await driver.button(remedy).click();
      await driver.result(run + 3);
      const { hubs: [{ latitude }] } = await judgedDownload(
        driver,
        folder,
        "coasts.csv",
        "--goal least-range --hubs 1",
      );
      assert.ok(["41.900", "39.250"].includes(latitude.toFixed(3)));
    }
    const link = await driver.page.locator(".hub-table a").getAttribute("href");
    assert.match(
      link!,
      /^https:\/\/www\.openstreetmap\.org\/\?mlat=(41\.900000&mlon=12\.5|39\.250000&mlon=9\.1)00000#/,
    );
  },

  async "a sample's command runs, once its file is fetched"(driver, folder) {
    await driver.button(/^Villages/).click();
    await driver.sees(".summary", "12 sites");
    await driver.solve({ Hubs: "3" });
    await driver.download("Get villages.csv, which it reads", folder.root);
    await runShownCommand(driver, folder);
    assert.equal(JSON.parse(folder.read("villages-again.json")).hubs.length, 3);
  },
});
