import { type BrowserName, findBrowser, withBrowser } from "../../tools/browser.ts";
import type { Driver } from "../../tools/driver.ts";
import { assert, assertClose } from "../assert.ts";
import { Folder } from "../cli/command.ts";

type Check = (driver: Driver, folder: Folder) => Promise<void>;

/**
 * Tests of the built page, each on a fresh visit and with a folder for the real command. None may cause an error in
 * the page, a dialog or a request. They skip themselves without a browser, and under a bare `deno test`.
 */
export function pageTests(title: string, checks: Record<string, Check>, browser: BrowserName = "Chromium") {
  Deno.test(
    title,
    { ignore: !findBrowser(browser), sanitizeOps: false, sanitizeResources: false },
    (test) =>
      withBrowser(async (open) => {
        for (const [name, check] of Object.entries(checks)) {
          await test.step(name, async () => {
            using folder = new Folder();
            const driver = await open();
            try {
              await check(driver, folder);
              assert.deepEqual([...driver.mishaps, ...await driver.page.locator(".failure").allTextContents()], []);
            } finally {
              await driver.page.close();
            }
          });
        }
      }, browser),
  );
}

/**
 * Downloads the JSON result in view. Fails unless the command's judge, given the sites and flags, finds the figures
 * that it holds and that the page shows.
 */
export async function judgedDownload(driver: Driver, folder: Folder, sites: string, flags = "") {
  const name = await driver.download("JSON", folder.root);
  const result = JSON.parse(folder.read(name));
  const { code, out, err } = await folder.run(`judge ${sites} ${name} ${flags} --json`);
  assert.equal(code, 0, out + err);
  const verdict = JSON.parse(out);
  // The browser's sines may differ from Deno's in the last digit.
  for (const key of ["cost", "servedDemand", "largestRadius", "newHubs"]) {
    assertClose(Number(verdict[key]), result[key], 1e-11);
  }
  const facts = await driver.facts();
  const served = "Demand served" in facts ? "Demand served" : "Sites served";
  const [hubs, percent, farthest] = ["Hubs to buy", served, "Farthest site"]
    .map((label) => parseFloat(facts[label].replaceAll(",", "")));
  assert.equal(hubs, verdict.newHubs);
  assert.ok(Math.abs(100 * verdict.servedShare - percent) < 0.1, `${percent}% is shown`);
  assertClose(farthest, verdict.largestRadius, 5e-3);
  return result;
}

/** Runs the command line that the page shows. */
export async function runShownCommand({ page }: Driver, folder: Folder) {
  const line = await page.locator("#command-line").textContent();
  const { code, out, err } = await folder.shell(line!.replace("relay-layout", "$RELAY"));
  assert.equal(code, 0, `${line}\n${out}${err}`);
  return out;
}

export async function openVillages(driver: Driver, entries?: Record<string, string>) {
  await driver.button(/^Villages/).click();
  await driver.sees(".summary", "12 sites");
  if (entries) await driver.solve({ Time: "1", ...entries });
}

/** Opens the card of the hub with this number, and enters a text there. */
export async function enter(driver: Driver, hub: number, field: string, text: string) {
  await driver.button(new RegExp(`^Zoom to hub ${hub}(?!\\d)`)).click();
  await driver.field(field).fill(text);
  await driver.field(field).press("Enter");
}

export async function textOf({ page }: Driver, selector: string) {
  return (await page.locator(selector).allTextContents()).join("\n");
}

export async function downloaded(driver: Driver, folder: Folder, format: string) {
  return folder.read(await driver.download(format, folder.root));
}
