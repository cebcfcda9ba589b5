/// <reference lib="dom" />

/** One question under a capacity through each face and each command, at three sizes. */

import { figure } from "../model/wording.ts";
import { plan } from "../planner/mod.ts";
import { withBrowser } from "../tools/browser.ts";
import { measure, printRow } from "./measure.ts";
import { countryFor, flagsFor, questionsFor, saved, SIZES } from "./wide.ts";

async function timed(run: () => Promise<string>): Promise<[found: string, seconds: string]> {
  const begin = performance.now();
  return [await run(), ((performance.now() - begin) / 1000).toFixed(2)];
}

/** Each has its usual time. The page's time begins with its button, as it has read the tables by then. */
export async function faces(_cases: unknown, { draw }: { draw: number }): Promise<object[]> {
  const folder = await Deno.makeTempDir();
  const [planPath, proofPath] = ["plan.json", "proof.json"].map((name) => `${folder}/${name}`);
  const results: object[] = [];
  printRow([
    "sites",
    ...["command", "library", "page"].flatMap((face) => [face, "s"]),
    "bound",
    "s",
    "judge s",
    "curve s",
  ], true);
  await withBrowser(async (open) => {
    for (const size of SIZES) {
      const country = countryFor(size, "masts", draw);
      const files = await saved(country, "masts", 0, folder);
      const question = questionsFor(size, country.total)["fewest, loads"];
      const { maxRadius, maxLoad } = question;
      const command = await timed(async () => {
        await measure([...files, ...flagsFor(question), "-o", planPath]);
        return String(JSON.parse(await Deno.readTextFile(planPath)).newHubs);
      });
      const candidates = country.masts.map(({ x, y }) => ({ x, y }));
      const library = await timed(async () => String((await plan(country.homes, { ...question, candidates })).newHubs));
      const driver = await open();
      await driver.open(files[0]);
      await driver.choose("Candidates", `${folder}/masts.csv`);
      const page = await timed(async () => {
        await driver.solve({ Range: String(maxRadius), Capacity: String(maxLoad) });
        return (await driver.facts())["Hubs to buy"];
      });
      await driver.page.close();
      const bound = await timed(async () => {
        await measure(["bound", ...files, planPath, "-o", proofPath]);
        return figure(Math.ceil(JSON.parse(await Deno.readTextFile(proofPath)).lowerBound));
      });
      const judging = await measure(["judge", ...files, planPath, `--certificate=${proofPath}`]);
      const counts = `--hubs=${Math.max(1, size.hubs - 9)}..${size.hubs}`;
      const tracing = await measure(["curve", ...files, ...flagsFor({ maxRadius, maxLoad }), counts]);
      printRow([
        figure(size.sites),
        ...command,
        ...library,
        ...page,
        ...bound,
        judging.wall.toFixed(2),
        tracing.wall.toFixed(2),
      ]);
      results.push({ sites: size.sites, command, library, page, bound, judge: judging.wall, curve: tracing.wall });
    }
  }).finally(() => Deno.remove(folder, { recursive: true }));
  return results;
}
