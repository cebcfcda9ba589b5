/// <reference lib="dom" />

import type * as Axe from "axe-core";
import type { Driver } from "../../tools/driver.ts";
import { assert } from "../assert.ts";
import type { Folder } from "../cli/command.ts";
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
  await driver.field("Existing hubs").setInputFiles(folder.write("masts.csv", "name,x,y\nMast,1,1\n"));
  await driver.sees(".chosen", "1 hub");
  await assertAccessible(driver, "notices");
  await driver.solve({ "Hubs": "2", "Per hub": "10" });
  await driver.button("Prove the gap").click();
  await driver.button("Certificate").waitFor();
  await driver.page.locator(".hub-table tbody tr").first().hover();
  await assertAccessible(driver, "result");
  await driver.button("Italy").click();
  await driver.sees(".summary", "2,372 sites");
  await driver.fill({ Hubs: "60", Time: "100000" });
  await driver.button("Solve").click();
  await driver.sees(".result", "Searching…");
  await assertAccessible(driver, "searching");
}

pageTests("the page for everyone", {
  "axe-core finds no fault in light": tour,

  async "nor in dark"(driver, folder) {
    await driver.button("Switch to dark").click();
    await tour(driver, folder);
  },

  async "nor on a narrow screen"(driver, folder) {
    await driver.page.setViewportSize({ width: 320, height: 640 });
    await tour(driver, folder);
  },

  async "the keyboard alone leads from a sample to a download"(driver, folder) {
    const { page } = driver;
    async function tabTo(control: ReturnType<Driver["button"]>) {
      for (let stop = 0; stop < 60; stop++) {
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
    await tabTo(driver.button("JSON"));
    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Space")]);
    await download.saveAs(`${folder.root}/plan.json`);
    assert.equal(JSON.parse(folder.read("plan.json")).hubs.length, 2);
  },
});
