/// <reference lib="dom" />

import { generate } from "../../bench/suite.ts";
import type { Driver } from "../../tools/driver.ts";
import { assert } from "../assert.ts";
import { pageTests } from "./visit.ts";

/** Pairs that are 40, 20 and 60 wide, and far apart. */
const PAIRS = "x,y\n0,0\n40,0\n300,0\n320,0\n0,300\n60,300\n";
/** Patterns of a pixel's red, green, blue and opacity. */
const LAND = "^252,251,248,255$";
const CLEAR = ",0$";
const TINTED = ",[1-9]\\d$";

/** Waits until the painter's picture has these colours, at percentages of its width and height. */
async function assertPainted({ page }: Driver, spots: [across: number, down: number, colour: string][]) {
  await page.waitForFunction(
    (spots) => {
      const pen = new OffscreenCanvas(100, 100).getContext("2d")!;
      pen.drawImage(document.querySelector("canvas")!, 0, 0, 100, 100);
      return spots.every(([across, down, colour]) => pen.getImageData(across, down, 1, 1).data.join().match(colour));
    },
    spots,
    { polling: 100 },
  );
}

/** Waits until the hub with this number is lit on the map, and its row is lit and in view. */
async function assertLit(driver: Driver, number: number | string) {
  await driver.sees(".lit-mark", new RegExp(`^${number}$`));
  await driver.sees(".hub-table .lit th", new RegExp(` ${number}$`));
  await driver.page.waitForFunction(() => {
    const [row, view] = [".hub-table .lit", ".hub-table"].map((selector) => document.querySelector(selector));
    const { top, bottom } = view!.getBoundingClientRect();
    return row && row.getBoundingClientRect().top >= top && row.getBoundingClientRect().bottom <= bottom + 1;
  });
  assert.equal(await driver.page.locator(".lit-disk").count(), 1);
}

/** The view's shift to the right and its scale, once they differ from `before`. */
async function viewAfter({ page }: Driver, before?: { text: string }) {
  const layer = page.locator(`.overlay > g[transform]:not([transform="${before?.text}"])`);
  const text = (await layer.getAttribute("transform"))!;
  const [x, , k] = text.match(/-?[\d.]+/g)!.map(Number);
  return { text, x, k };
}

pageTests("the map and the table of hubs", {
  async "pointing at a hub or at its row lights both, however the table is sorted"(driver, folder) {
    const { page } = driver;
    await driver.open(folder.write("pairs.csv", PAIRS));
    await driver.solve({ Hubs: "3" });
    await driver.button("Radius").click();
    assert.deepEqual(await driver.column("Radius"), ["30", "20", "10"]);
    await driver.button("Radius").click();
    assert.deepEqual(await driver.column("Radius"), ["10", "20", "30"]);

    const [narrowest, , widest] = (await driver.column("Hub")).map((text) => parseInt(text.slice(-1)));
    await page.locator(".hub-table tbody tr").first().hover();
    await assertLit(driver, narrowest);
    await page.locator(`.mark[data-hub="${widest - 1}"]`).hover();
    await assertLit(driver, widest);
    await driver.sees(".tooltip", "2 sites · radius 30");

    // Only a corner of a disk's box lies outside it.
    const { x, y, width } = (await page.locator(".lit-disk").boundingBox())!;
    await page.mouse.move(x + 0.1 * width, y + 0.1 * width);
    await page.locator(".lit-disk").waitFor({ state: "detached" });
    await page.mouse.move(x + 0.2 * width, y + 0.2 * width);
    await assertLit(driver, widest);
  },

  async "among hundreds of hubs, the map and the keys find each row"(driver, folder) {
    const { page } = driver;
    await driver.open(folder.write("many.txt", generate(["square", 3000, 400, "even", 0.3, 0], 1)));
    await driver.solve({ Time: "0" });
    for (const sorting of ["Radius", "Radius", "Hub"]) {
      await driver.button(sorting).click();
      for (const place of [-1, -5, -9]) {
        const mark = page.locator("g:not(.lit-mark) > .mark:has(text)").nth(place);
        await mark.hover();
        await assertLit(driver, (await mark.textContent())!);
      }
    }
    await page.mouse.move(0, 0);
    await page.locator(".hub-table").evaluate((table) => table.scrollTop = 0);
    await driver.button("Zoom to hub 1").focus();
    for (let number = 2; number <= 130; number++) {
      await page.keyboard.press("ArrowDown");
      await driver.sees(".hub-table .lit th", new RegExp(` ${number}$`));
    }
    await assertLit(driver, 130);
  },

  async "the wheel, a drag and the keys move the map"(driver, folder) {
    const { page } = driver;
    await driver.open(folder.write("pairs.csv", PAIRS));
    const whole = await viewAfter(driver);
    await page.mouse.move(700, 300);
    await page.mouse.wheel(0, -300);
    const zoomed = await viewAfter(driver, whole);
    assert.ok(zoomed.k > whole.k);
    await page.mouse.down();
    await page.mouse.move(750, 300);
    await page.mouse.up();
    const dragged = await viewAfter(driver, zoomed);
    assert.equal(Math.round(dragged.x - zoomed.x), 50);
    await page.locator(".surface").press("ArrowRight");
    const panned = await viewAfter(driver, dragged);
    assert.ok(panned.x < dragged.x);
    await page.keyboard.press("0");
    assert.deepEqual(await viewAfter(driver, panned), whole);
  },

  async "sites on the Earth have land under them, and the sea between"(driver, folder) {
    // The middle of the first two is in the heart of Spain, and that of the others in the Tyrrhenian Sea.
    await driver.open(folder.write("spain.csv", "lat,lon\n39,-5\n41,-3\n"));
    await assertPainted(driver, [[50, 50, LAND]]);
    await driver.open(folder.write("italy.csv", "lat,lon\n39,9\n41,15\n"));
    await assertPainted(driver, [[50, 50, CLEAR], [90, 10, LAND]]);
  },

  async "a dropped polygon is painted as a backdrop, without its hole"(driver, folder) {
    const square = (half: number) => [[-half, -half], [half, -half], [half, half], [-half, half], [-half, -half]];
    await driver.open(folder.write("corners.csv", "x,y\n-10,-10\n10,10\n"));
    await driver.drop(".map", "moat.geojson", JSON.stringify({ type: "Polygon", coordinates: [square(8), square(3)] }));
    await assertPainted(driver, [[48, 25, TINTED], [48, 50, CLEAR], [5, 50, CLEAR]]);
    await driver.sees(".summary", "corners.csv");
    await driver.button("Open as sites").click();
    await driver.sees(".summary", "moat.geojson 1 site");
  },

  async "a disk is tinted, and nothing outside it"(driver, folder) {
    await driver.open(folder.write("pair.csv", "x,y\n0,0\n0,1\n"));
    await driver.solve({ Hubs: "1" });
    await assertPainted(driver, [[40, 50, TINTED], [55, 70, TINTED], [10, 50, CLEAR]]);
  },

  async "sites on one spot, or on both sides of the date line, get a hub that is in view"(driver, folder) {
    const tables = [
      "x,y\n5,5",
      "lat,lon\n90,0\n90,0",
      "x,y\n0,0\n1e-9,0",
      "lat,lon\n-17,179.5\n-16,-179.5",
      "lat,lon\n0,0\n0,180",
    ];
    for (const [index, table] of tables.entries()) {
      await driver.open(folder.write(`${index}.csv`, table));
      await driver.solve({ Hubs: "1" });
      await driver.sees(".mark", "1");
    }
  },
});
