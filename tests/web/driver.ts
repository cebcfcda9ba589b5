import type { Locator, Page } from "playwright-core";

/** The page as a user works it: by the names of its controls. */
export class Driver {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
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

  /** Saves a download in `folder`, and gives its name. */
  async download(format: string, folder: string): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(format).click()]);
    await download.saveAs(`${folder}/${download.suggestedFilename()}`);
    return download.suggestedFilename();
  }
}
