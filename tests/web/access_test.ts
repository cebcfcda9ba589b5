/// <reference lib="dom" />

import type * as Axe from "axe-core";
import type { Driver } from "../../tools/driver.ts";
import { assert } from "../assert.ts";
import type { Folder } from "../cli/command.ts";
import LAKE from "../../fixtures/lake.geojson" with { type: "text" };
import { pageTests } from "./visit.ts";

/** Fails on any fault that axe-core finds, however slight, and if the page is wider than its window. */
async function assertAccessible({ page }: Driver, state: string) {
  await page.evaluate(Deno.readTextFileSync(new URL(import.meta.resolve("axe-core/axe.min.js"))));
  const faults = await page.evaluate(async () => {
    // Colours are judged once they have come to rest.
    await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
    const { violations } = await (globalThis as unknown as { axe: typeof Axe }).axe.run();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)
    );
    return document.documentElement.scrollWidth > innerWidth ? [...found, "The page scrolls sideways"] : found;
  });
  assert.deepEqual({ state, faults }, { state, faults: [] });
}

async function tour(driver: Driver, folder: Folder) {
  await assertAccessible(driver, "welcome");
  await driver.open(folder.write("gaps.csv", "name,x,y\nA,0,0\nB,n/a,1\nC,6,8\nD,60,80\n"));
  await driver.fill({ Hubs: "many" });
  await assertAccessible(driver, "refusals");
  await driver.field("Skip bad rows").check();
  await driver.choose("Existing hubs", folder.write("masts.csv", "name,x,y\nMast,1,1\n"));
  await assertAccessible(driver, "notices");
  await driver.solve({ "Hubs": "2", "Per hub": "10" });
  await driver.button("Prove the gap").click();
  await driver.button("Certificate").waitFor();
  await driver.page.locator(".hub-table tbody tr").first().hover();
  await assertAccessible(driver, "result");
  await driver.fill({ Hubs: "1", Range: "1" });
  await driver.button("Solve").click();
  await driver.sees(".result", "No plan");
  await assertAccessible(driver, "no plan");

  await driver.button("Villages").click();
  await driver.sees(".summary", "12 sites");
  await driver.solve({ Hubs: "2", Range: "10" });
  await driver.button("Add hub").click();
  await driver.sees(".hub-card", "Hub 3");
  await driver.drop(".map", "lake.geojson", LAKE);
  await driver.sees(".toast", "backdrop");
  await assertAccessible(driver, "a plan that is worked on");
  await driver.button("Close").click();
  await driver.button(/unserved site/).click();
  await assertAccessible(driver, "unserved sites");
  await driver.button("Draw the curve").click();
  await driver.page.locator(".plot").waitFor();
  await assertAccessible(driver, "curve");
  const report = await driver.download("Report", folder.root);
  await driver.button("Italy").click();
  await driver.sees(".summary", "2,372 sites");
  await driver.fill({ Hubs: "60", Time: "100000" });
  await driver.button("Solve").click();
  await driver.sees(".result", "Searching…");
  await assertAccessible(driver, "searching");
  await driver.page.goto(`file://${folder.root}/${report}`);
  await assertAccessible(driver, "report");
}

pageTests("the page for everyone", {
  "axe-core finds no fault in light": tour,

  async "nor in dark"(driver, folder) {
    await driver.page.emulateMedia({ colorScheme: "dark" });
    await driver.button("Switch to light").waitFor();
    await tour(driver, folder);
  },

  async "nor on a narrow screen"(driver, folder) {
    await driver.page.setViewportSize({ width: 320, height: 640 });
    await tour(driver, folder);
  },

  async "the keyboard alone leads from a sample, through changes to the plan, to a download"(driver, folder) {
    const { page } = driver;
    async function tabTo(control: ReturnType<Driver["button"]>) {
      for (let stop = 0; stop < 90; stop++) {
        await page.keyboard.press("Tab");
        if (await control.evaluate((element) => element === document.activeElement)) return;
      }
      assert.fail(`Tab never reaches ${control}`);
    }
    await tabTo(driver.button(/^Villages/));
    await page.keyboard.press("Enter");
    await driver.sees(".summary", "12 sites");
    await tabTo(driver.field("Hubs"));
    await page.keyboard.type("2\n");
    await driver.result(1);

    await tabTo(driver.button("Zoom to hub 1"));
    await page.keyboard.press("Enter");
    await page.locator(".hub-card h2:focus").waitFor();
    const longitude = Number(await driver.field("Longitude").inputValue());
    await page.keyboard.press("Shift+ArrowRight");
    await driver.result(2);
    assert.ok(Number(await driver.field("Longitude").inputValue()) > longitude);
    await tabTo(driver.field("Name"));
    await page.keyboard.type("Silo\n");
    await driver.sees(".hub-table", "Silo");
    await tabTo(driver.field("Pinned"));
    await page.keyboard.press("Space");
    await page.locator(".pins").waitFor({ state: "detached" });
    await tabTo(driver.button("Add hub"));
    await page.keyboard.press("Enter");
    await driver.sees(".hub-card", "Hub 3");
    await tabTo(driver.button("Remove hub"));
    await page.keyboard.press("Enter");
    await driver.sees(".facts", "Hubs to buy2");
    await page.keyboard.press("Control+z");
    await driver.sees(".facts", "Hubs to buy3");
    await page.keyboard.press("Control+y");
    await driver.sees(".facts", "Hubs to buy2");

    await tabTo(driver.button("JSON"));
    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Space")]);
    await download.saveAs(`${folder.root}/plan.json`);
    assert.deepEqual(JSON.parse(folder.read("plan.json")).hubs.map(({ name }: { name: string }) => name), [
      "Silo",
      undefined,
    ]);
  },
});
