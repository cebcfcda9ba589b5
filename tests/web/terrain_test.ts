import FARMS from "../../fixtures/farms.csv" with { type: "text" };
import HILLS from "../../fixtures/hills.asc" with { type: "text" };
import type { Driver } from "../../tools/driver.ts";
import { assert } from "../assert.ts";
import { judgedDownload, pageTests, runShownCommand, textOf } from "./visit.ts";

const ASKED = { Hubs: "4", Range: "5", Time: "1" };
const RESERVE = '{"type":"Polygon","coordinates":[[[66.3,44.9],[66.53,44.9],[66.53,45.2],[66.3,45.2],[66.3,44.9]]]}';

/** Waits until the map's picture has, or lacks, much colour beside its greys. */
async function isTinted({ page }: Driver, expected: boolean) {
  await page.waitForFunction((expected) => {
    const picture = document.querySelector<HTMLCanvasElement>(".picture")!;
    const pen = new OffscreenCanvas(80, 60).getContext("2d")!;
    pen.drawImage(picture, 0, 0, 80, 60);
    const { data } = pen.getImageData(0, 0, 80, 60);
    const reds = data.filter((_, at) => at % 4 === 0);
    const tinted = reds.filter((red, at) => Math.abs(red - data[4 * at + 2]) > 15).length;
    return reds.filter((red) => red < 200).length > 500 && tinted > 500 === expected;
  }, expected);
}

pageTests("terrain in the page", {
  async "the sample is planned in one click, with its coverage, and tells what blocks a site"(driver) {
    assert.equal(await driver.field("Hub height").count(), 0);
    await driver.button(/^Hills/).click();
    await driver.result(1);
    await driver.sees(".result", "by line of sight");
    await isTinted(driver, true);
    await driver.openTab("Unserved");
    await driver.page.locator(".unserved-table tbody tr").first().click();
    await driver.sees("section.profile", /Not served[^]*(the ground rises \S+ m above the ray|beyond its range)/);
    const name = await textOf(driver, "section.profile h2");
    const { x, y, width, height } = await driver.page.waitForTimeout(1000).then(() =>
      driver.page.locator(".profile-line .mast").boundingBox()
    ) as DOMRect;
    await driver.button("Close the profile").click();
    await driver.page.mouse.click(x + width / 2, y + height / 2);
    await driver.sees("section.profile h2", name);

    await driver.button("Remove hills.asc").click();
    await driver.solve({ Time: "1" });
    assert.equal(await driver.field("Hub height").count() + await driver.page.locator("section.profile").count(), 0);
  },

  async "a dragged hub's links follow, a backdrop closes ground, and all of it is saved"(driver, folder) {
    await driver.open(folder.write("farms.csv", FARMS));
    folder.write("hills.asc", HILLS);
    await driver.drop(".page", "hills.asc", HILLS);
    await driver.sees(".chosen", /\d m to \d+ m/);
    await isTinted(driver, false);
    await driver.solve({ ...ASKED, "Frequency": "868", "Loss budget": "130" });
    const found = await judgedDownload(driver, folder, "farms.csv", "--terrain hills.asc");
    assert.deepEqual([found.settings.frequency, found.margin.length], [868, 140]);
    await driver.drag(1, 25, 25);
    await driver.result(2);
    const dragged = await judgedDownload(driver, folder, "farms.csv", "--terrain hills.asc");
    assert.ok(dragged.servedDemand < found.servedDemand && dragged.hubs[0].ground !== found.hubs[0].ground);

    await driver.button("Unpin").click();
    await driver.choose("Backdrop", folder.write("reserve.geojson", RESERVE));
    await driver.field("Closed to hubs").check();
    await driver.solve();
    const closed = await judgedDownload(driver, folder, "farms.csv", "--terrain hills.asc --avoid reserve.geojson");
    assert.deepEqual(
      [found, closed].map(({ hubs }) => hubs.some((hub: { longitude: number }) => hub.longitude < 66.53)),
      [true, false],
    );
    await runShownCommand(driver, folder);
    assert.match(folder.read(await driver.download("SVG", folder.root)), /<image[^]*areas closed/);
    assert.match(folder.read(await driver.download("KML", folder.root)), /Coverage of hub 1/);

    const [facts, saved] = [await driver.facts(), await driver.download("Save", folder.root)];
    await driver.page.reload();
    await driver.field("Open sites").setInputFiles(`${folder.root}/${saved}`);
    await driver.result(3);
    assert.deepEqual([await driver.facts(), await driver.field("Closed to hubs").isChecked()], [facts, true]);
    await isTinted(driver, true);

    await driver.page.reload();
    await driver.field("Open sites").setInputFiles(
      ["farms.csv", "farms-plan.json"].map((name) => `${folder.root}/${name}`),
    );
    await driver.sees(".toasts", /hills\.asc and reserve\.geojson/);
    await driver.drop(".page", "reserve.geojson", RESERVE);
    await driver.drop(".page", "hills.asc", HILLS);
    await driver.result(1);
    assert.deepEqual([await driver.facts(), await driver.field("Loss budget").inputValue()], [facts, "130"]);
  },

  async "a GeoTIFF is read offline however it is packed, and a grid without a system asks for one"(driver, folder) {
    const fixture = (name: string) =>
      folder.write(name, Deno.readFileSync(new URL(`../../fixtures/terrain/${name}`, import.meta.url)));
    await driver.open(folder.write("pair.csv", "name,lat,lon\nA,45.06,66.52\nB,45.07,66.535\n"));
    for (const name of ["zstd.tif", "lerc.tif", "utm.tif", "utm.asc"]) {
      await driver.choose("Terrain", fixture(name));
      if (name === "utm.asc") {
        await driver.field("The terrain's system").fill("32642");
        await driver.page.keyboard.press("Tab");
      }
      await driver.sees(".chosen", /\d m to \d+ m/);
      await driver.solve({ Time: "0.5" });
      await driver.button(`Remove ${name}`).click();
    }
  },
});
