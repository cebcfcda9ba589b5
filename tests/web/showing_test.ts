/// <reference lib="dom" />

/** The page and its report are fit to show to others. */

import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import type { Driver } from "../../tools/driver.ts";
import { assert } from "../assert.ts";
import { downloaded, enter, openVillages, pageTests, textOf } from "./visit.ts";

/** The texts of the pairs of elements that overlap by more than their margins. */
function overlapsOf({ page }: Driver, selector: string) {
  return page.locator(selector).evaluateAll((elements) => {
    const boxes = elements.map((element) => element.getBoundingClientRect());
    const meet = (p: DOMRect, q: DOMRect) =>
      Math.min(p.right, q.right) - Math.max(p.left, q.left) > 0.3 * p.height &&
      Math.min(p.bottom, q.bottom) - Math.max(p.top, q.top) > 0.3 * p.height;
    return boxes.flatMap((box, at) =>
      boxes.slice(0, at).flatMap((other, before) =>
        meet(box, other) ? `${elements[at].textContent} ${elements[before].textContent}` : []
      )
    );
  });
}

async function openWorld(driver: Driver, hubs: string, seconds: string) {
  await driver.button(/^World/).click();
  await driver.sees(".summary", "1,388 sites");
  await driver.solve({ Hubs: hubs, Time: seconds });
}

function coloursOf({ page }: Driver, selector: string) {
  return page.locator(selector).evaluateAll((swatches) => swatches.map((swatch) => getComputedStyle(swatch).color));
}

pageTests("what the page shows to others", {
  async "the report of a worldwide plan has the page's map"(driver, folder) {
    const { page } = driver;
    await openWorld(driver, "8", "0.2");
    const placesOf = (selector: string) =>
      page.locator(selector).evaluateAll((marks) => {
        const boxes = marks.toSorted((p, q) => Number(p.textContent) - Number(q.textContent)).map((mark) =>
          mark.getBoundingClientRect()
        );
        const spots = boxes.map(({ x, y, width, height }) => [x + width / 2, y + height / 2]);
        const size = Math.max(...spots.map(([x, y]) => Math.hypot(x - spots[0][0], y - spots[0][1])));
        return spots.flatMap(([x, y]) => [(x - spots[0][0]) / size, (y - spots[0][1]) / size]);
      });
    const report = await driver.download("Report", folder.root);
    const shown = await placesOf(".mark text");
    await page.goto(`file://${folder.root}/${report}`);
    const printed = await placesOf(".mark text");
    assert.deepEqual(shown.filter((value, at) => !(Math.abs(value - printed[at]) < 0.01)), []);
  },

  async "no name and no number is printed over another"(driver, folder) {
    await openWorld(driver, "90", "0.2");
    await driver.sees(".names", /\w/);
    assert.deepEqual(await overlapsOf(driver, ".names text, .mark:has(text) rect"), []);
    await driver.page.goto(`file://${folder.root}/${await driver.download("Report", folder.root)}`);
    assert.deepEqual(await overlapsOf(driver, ".map .name, .map .mark text, .curve text"), []);
  },

  async "a report's curve has the plan's own count, however short the time"(driver, folder) {
    await openWorld(driver, "40", "0");
    const report = await downloaded(driver, folder, "Report");
    assert.match(report, new RegExp(`stroke-opacity=".3"><title>${(await driver.facts())["Hubs to buy"]} hubs`));
  },

  async "a report gives no advice on the form"(driver, folder) {
    await driver.open(folder.write("bare.csv", "lat,lon,height\n46.5,7.1,3\n46.7,7.6,4\n"));
    await driver.choose("Candidates", folder.write("roofs.csv", ROOFS));
    await driver.solve({ Hubs: "1", Time: "0" });
    await driver.sees(".result", "“Demand column”");
    const report = await downloaded(driver, folder, "Report");
    assert.match(report, /each site counts 1\.<.*All have the same terms\.</);
    assert.doesNotMatch(report, /“/);
  },

  async "a hub that was only pinned was not placed by hand"(driver, folder) {
    await openVillages(driver, { Hubs: "3" });
    await driver.button("Zoom to hub 1").click();
    await driver.field("Pinned").check();
    await driver.sees(".pins", "1 pinned hub");
    assert.doesNotMatch(await downloaded(driver, folder, "Report"), /by hand/);
    await enter(driver, 2, "Latitude", "46.6");
    await driver.result(2);
    assert.match(await downloaded(driver, folder, "Report"), /by hand/);
  },

  async "each hub keeps its colour in the report and in saved work"(driver, folder) {
    await openVillages(driver, { Hubs: "4" });
    await driver.button("Zoom to hub 1").click();
    await driver.button("Remove hub").click();
    await driver.result(2);
    const colours = await coloursOf(driver, ".hub-table .swatch");
    const [report, work] = [await driver.download("Report", folder.root), await driver.download("Save", folder.root)];
    await driver.page.reload();
    await driver.field("Open sites").setInputFiles(`${folder.root}/${work}`);
    await driver.sees(".hub-table", "3");
    assert.deepEqual(await coloursOf(driver, ".hub-table .swatch"), colours);
    await driver.page.goto(`file://${folder.root}/${report}`);
    assert.deepEqual(await coloursOf(driver, ".swatch"), colours);
  },

  async "on a narrow screen, a hub's row leads to the map"(driver) {
    await driver.page.setViewportSize({ width: 360, height: 640 });
    await openVillages(driver, { Hubs: "3" });
    await driver.button("Zoom to hub 3").click();
    await driver.page.waitForFunction(() => {
      const { top, bottom } = document.querySelector(".selected-mark")!.getBoundingClientRect();
      return top > 0 && bottom < innerHeight;
    });
  },

  async "and the tables show their figures"(driver) {
    await driver.page.setViewportSize({ width: 360, height: 640 });
    await openVillages(driver, { Hubs: "2", Range: "10" });
    await enter(driver, 1, "Name", "The old water tower on the hill above the mill");
    for (const [tab, figure] of [["Hub table", "Sole demand"], ["Unserved", "Distance"]]) {
      await driver.openTab(tab);
      await driver.sees(".list", figure);
      const hidden = await driver.page.locator(".list td").evaluateAll((cells) =>
        cells.filter((cell) => cell.getBoundingClientRect().right > innerWidth || cell.scrollWidth > cell.clientWidth)
          .length
      );
      assert.equal(hidden, 0);
    }
  },

  async "without a plan, the sites that cannot be reached are crosses"(driver, folder) {
    const darkest = () =>
      driver.page.waitForFunction(() => {
        const pen = new OffscreenCanvas(800, 600).getContext("2d")!;
        pen.drawImage(document.querySelector("canvas")!, 0, 0, 800, 600);
        // Only a cross is nearly black.
        const { data } = pen.getImageData(0, 0, 400, 600);
        return data.some((value, at) => at % 4 === 3 && value > 100 && data[at - 3] < 60);
      });
    await driver.open(folder.write("pair.csv", "x,y\n0,0\n900,0\n"));
    await driver.choose("Candidates", folder.write("roof.csv", "x,y\n900,0\n"));
    await driver.fill({ Range: "1" });
    await driver.button("Solve").click();
    await driver.sees(".no-plan", "no candidate can serve 1 site");
    await darkest();
    assert.match(await textOf(driver, ".no-plan"), /a cross for each site/);
  },
});
