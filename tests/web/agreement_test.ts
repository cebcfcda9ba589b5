/** The command, the library and the page, asked the same questions. */

import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { type JsonResult, plan } from "../../planner/mod.ts";
import { assert } from "../assert.ts";
import { pageTests } from "./visit.ts";

/** Each as the library's options, and what is typed into the page. The flags have the options' names. Each has one best plan. */
const QUESTIONS = [
  [{ hubs: 3 }, { Hubs: "3" }],
  [{ maxRadius: "4mi" }, { Range: "4mi" }],
  [{ maxLoad: 200 }, { Capacity: "200" }],
  [{ hubs: 2, maxRadius: "5000m" }, { Hubs: "2", Range: "5000m" }],
  [{ maxRadius: 10, serve: 90 }, { "Range": "10", "Share to serve": "90" }],
  [{ fixedCost: 500, maxRadius: 10 }, { "Per hub": "500", "Range": "10" }],
  [{ fixedCost: 50, radiusCost: 1 }, { "Per hub": "50", "Per radius²": "1" }],
  [{ existing: "masts.csv", maxRadius: 10 }, { Range: "10" }],
  [{ candidates: "roofs.csv", hubs: 2, redundancy: 2 }, { Hubs: "2", Redundancy: "2" }],
  [{ candidates: "roofs.csv", fixedCost: 4, budget: 9, maxRadius: 5 }, { "Per hub": "4", "Budget": "9", "Range": "5" }],
] as const;
const FILES: Record<string, string> = { "masts.csv": MASTS, "roofs.csv": ROOFS };

/** The question and the plan, to six decimals, as the browser's sines may differ from Deno's in the last digit. */
function gistOf({ settings, hubs, assignment, cost, servedDemand, largestRadius }: JsonResult) {
  const { goal, maxHubs, maxRadius, maxLoad, serve, budget, redundancy, fixedCost, radiusCost, loadCost } = settings;
  return {
    question: { goal, maxHubs, maxRadius, maxLoad, serve, budget, redundancy, fixedCost, radiusCost, loadCost },
    figures: [cost, servedDemand, largestRadius].map((figure) => figure.toFixed(6)),
    hubs: hubs.map(({ latitude, longitude, soleDemand }) => [latitude!.toFixed(6), longitude!.toFixed(6), soleDemand]),
    assignment,
  };
}

pageTests("one question, three ways", {
  async "the command, the library and the page give the same plans"(driver, folder) {
    for (const [name, text] of Object.entries(FILES)) folder.write(name, text);
    for (const [options, entries] of QUESTIONS) {
      const given = Object.entries(options);
      const flags = given.map(([key, value]) => `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()} ${value}`).join(" ");
      const commanded = gistOf(JSON.parse((await folder.run(`sites.csv ${flags} --time-limit 1`)).out));

      const withFiles = Object.fromEntries(given.map(([key, value]) => [key, FILES[value] ?? value]));
      assert.deepEqual(gistOf(await plan(VILLAGES, { ...withFiles, timeLimit: 1 })), commanded, flags);

      await driver.page.reload();
      await driver.open(`${folder.root}/sites.csv`);
      if ("existing" in options) await driver.choose("Existing hubs", `${folder.root}/masts.csv`);
      if ("candidates" in options) await driver.choose("Candidates", `${folder.root}/roofs.csv`);
      await driver.solve({ ...entries, Time: "1" });
      assert.deepEqual(gistOf(JSON.parse(folder.read(await driver.download("JSON", folder.root)))), commanded, flags);
    }
  },
});
