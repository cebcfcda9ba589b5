/// <reference lib="dom" />

import type { Locator, Page } from "playwright-core";

/** Milliseconds after which a step counts as stuck, even on a slow machine. */
export const PATIENCE = 120_000;
const POLLING = 50;

/** The page as a user works it: by the names of its controls. */
export class Driver {
  readonly page: Page;
  /** What should never happen: errors, breaches of the policy, dialogs, and requests that leave the file. */
  readonly mishaps: string[] = [];
  /** How often the page has warned before it was left. */
  warnings = 0;

  readonly #downloads?: string;

  /** Firefox tells of no download, so the folder of its `downloads` is watched. */
  constructor(page: Page, downloads?: string) {
    this.page = page;
    this.#downloads = downloads;
    page.on("pageerror", ({ message }) => this.mishaps.push(message));
    page.on("console", (line) => line.type() === "error" && this.mishaps.push(line.text()));
    page.on("dialog", (dialog) => {
      if (dialog.type() === "beforeunload") this.warnings++;
      else this.mishaps.push(`dialog: ${dialog.message()}`);
      dialog.accept();
    });
    page.on("request", (request) => {
      const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
      if (!isOwn) this.mishaps.push(`request: ${request.url()}`);
    });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  /** Chooses the sites, and waits until they are read or refused. */
  async open(path: string): Promise<void> {
    await this.field("Open sites").setInputFiles(path);
    await this.page.locator(".summary", { hasText: path.split(/[\\/]/).pop() }).waitFor();
    await this.settled();
  }

  async settled(): Promise<void> {
    await this.page.locator(".summary", { hasNotText: "Reading…" }).waitFor();
  }

  async fill(entries: Readonly<Record<string, string>>): Promise<void> {
    for (const [label, text] of Object.entries(entries)) await this.field(label).fill(text);
  }

  /** Waits for the result of the run with this number. */
  async result(run: number): Promise<void> {
    await this.page.getByRole("heading", { name: `Result of run ${run}` }).waitFor();
  }

  async solve(entries: Readonly<Record<string, string>> = {}): Promise<void> {
    const runs = await this.page.locator(".runs li").count();
    await this.fill(entries);
    await this.button("Solve").click();
    await this.result(runs + 1);
  }

  /** Chooses a file beside the sites, and waits until it is read or refused. */
  async choose(label: "Existing hubs" | "Candidates" | "Matrix" | "Terrain" | "Backdrop", path: string): Promise<void> {
    await this.field(label).setInputFiles(path);
    await this.page.locator(".chosen", { hasText: path.split(/[\\/]/).pop() }).locator("span", {
      hasText: /^(?!Reading…)./,
    })
      .first().waitFor();
  }

  /** Drops a file on the element that matches the selector. */
  async drop(selector: string, name: string, text: string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    }, [name, text]);
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  async openTab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  /** The answer's figures, by their labels. */
  async facts(): Promise<Record<string, string>> {
    const [labels, values] = await Promise.all(
      ["dt", "b"].map((tag) => this.page.locator(`.facts ${tag}`).allTextContents()),
    );
    return Object.fromEntries(labels.map((label, at) => [label, values[at]]));
  }

  /** Drags the hub with this number by some pixels. */
  async drag(hub: number, across: number, down: number): Promise<void> {
    const mark = this.page.locator(`:not(.lit-mark) > .mark[data-hub="${hub - 1}"]`);
    await mark.hover();
    const { x, y, width, height } = (await mark.locator("rect").boundingBox())!;
    await this.page.mouse.down();
    await this.page.mouse.move(x + width / 2 + across, y + height / 2 + down, { steps: 5 });
    await this.page.mouse.up();
  }

  /** The texts of the hub table's column with this title, from the top. */
  async column(title: string): Promise<string[]> {
    await this.page.locator(".hub-table").waitFor();
    const titles = await this.page.locator(".hub-table thead th").allTextContents();
    return await this.page.locator(`.hub-table tbody tr > :nth-child(${titles.indexOf(title) + 1})`).allTextContents();
  }

  /** Waits until an element that matches the selector shows this text. */
  async sees(selector: string, text: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText: text }).first().waitFor();
  }

  /** Saves a download in `folder`, and gives its name. */
  async download(format: string, folder: string): Promise<string> {
    if (this.#downloads) {
      await this.button(format).click();
      const name = await arrivalIn(this.#downloads);
      await Deno.rename(`${this.#downloads}/${name}`, `${folder}/${name}`);
      return name;
    }
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(format).click()]);
    await download.saveAs(`${folder}/${download.suggestedFilename()}`);
    return download.suggestedFilename();
  }
}

/** The name of the one file in `folder`, once it is whole. Until then it is empty, or has a part beside it. */
async function arrivalIn(folder: string): Promise<string> {
  for (let waited = 0; waited < PATIENCE; waited += POLLING) {
    const [name, other] = Array.from(Deno.readDirSync(folder), ({ name }) => name);
    if (name && !other && !name.endsWith(".part") && Deno.statSync(`${folder}/${name}`).size > 0) return name;
    await new Promise((resolve) => setTimeout(resolve, POLLING));
  }
  throw new Error("No download came");
}
