/** Chromium on the built page, for the tests and the benchmark. */

import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { Driver } from "./driver.ts";
import { buildPage } from "./page.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** Milliseconds after which a step counts as stuck, even on a slow machine. */
const PATIENCE = 120_000;

/** The browser that the variable CHROMIUM names, or else the first on the PATH. */
export function findChromium(): string | undefined {
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return undefined;
  return Deno.env.get("CHROMIUM") || findProgram(NAMES);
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
): Promise<Result> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Cannot find Chromium: put it on the PATH, or name it in CHROMIUM");
  const path = await Deno.makeTempFile({ suffix: ".html" });
  let browser: Browser | undefined;
  try {
    await Deno.writeTextFile(path, await buildPage());
    const { chromium } = await import("playwright-core");
    const launched = browser = await chromium.launch({ executablePath });
    return await use(async (options) => {
      const page = await launched.newPage({ viewport: { width: 1440, height: 900 }, ...options });
      page.setDefaultTimeout(PATIENCE);
      const driver = new Driver(page);
      await page.goto(pathToFileURL(path).href);
      return driver;
    });
  } finally {
    await browser?.close();
    await Deno.remove(path);
  }
}
