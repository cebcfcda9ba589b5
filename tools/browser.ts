/** A browser on the built page, for the tests and the benchmark. */

import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { Driver, PATIENCE } from "./driver.ts";
import { buildPage } from "./page.ts";

const NAMES = { Chromium: ["chromium", "chromium-browser", "google-chrome"], Firefox: ["firefox-esr", "firefox"] };

export type BrowserName = keyof typeof NAMES;

/** The one that the variable CHROMIUM or FIREFOX names, or else the first on the PATH. */
export function findBrowser(name: BrowserName): string | undefined {
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return undefined;
  return Deno.env.get(name.toUpperCase()) || findProgram(NAMES[name]);
}

/** The first of these programs that is on the PATH, if it may be run. */
export function findProgram(names: readonly string[]): string | undefined {
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return undefined;
  const folders = Deno.env.get("PATH")?.split(delimiter) ?? [];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(exists);
}

function exists(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

/** Builds the page, starts the browser, and lets `use` open the page as often as it likes. */
export async function withBrowser<Result>(
  use: (open: (options?: BrowserContextOptions) => Promise<Driver>) => Promise<Result>,
  name: BrowserName = "Chromium",
): Promise<Result> {
  const executablePath = findBrowser(name);
  if (!executablePath) throw new Error(`Cannot find ${name}: put it on the PATH, or name it in ${name.toUpperCase()}`);
  const folder = await Deno.makeTempDir();
  const path = join(folder, "relay-layout.html");
  const downloadsPath = name === "Firefox" ? await Deno.makeTempDir({ dir: folder }) : undefined;
  let browser: Browser | undefined;
  try {
    await Deno.writeTextFile(path, await buildPage());
    const { chromium, firefox } = await import("playwright-core");
    // That channel drives Firefox as it is shipped, by WebDriver BiDi.
    const launched = browser = await (name === "Firefox"
      ? firefox.launch({ executablePath, downloadsPath, channel: "moz-firefox" })
      : chromium.launch({ executablePath }));
    return await use(async (options) => {
      const page = await launched.newPage({ viewport: { width: 1440, height: 900 }, ...options });
      page.setDefaultTimeout(PATIENCE);
      const driver = new Driver(page, downloadsPath);
      await page.goto(pathToFileURL(path).href);
      return driver;
    });
  } finally {
    await browser?.close();
    await Deno.remove(folder, { recursive: true });
  }
}
