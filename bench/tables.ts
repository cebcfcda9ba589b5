import { FILE_WRITERS, type Site } from "./files.ts";
import { measure, printRow, type Usage } from "./measure.ts";
import { generate } from "./suite.ts";

const TERMS = "--hubs 100 --fixed-cost 0 --radius-cost 1 --load-cost 0.001 --time-limit 0".split(" ");
const ROUTES = [["csv", "txt"], ["csv", "xlsx"], ["xlsx", "txt"], ["xlsx", "xlsx"], ["csv", "kml"]];

function largeSites(): Site[] {
  const sites = generate(["square", 200_000, 100, "even", 0.3, 0.001], 1).trim().split("\n").slice(2)
    .map((line) => line.split(" ").map(Number));
  const span = sites.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const degrees = (middle: number, length: number): number => Number((middle + 5 * length / span).toFixed(6));
  return sites.map(([x, y, demand], site) => ({
    name: `Site ${site}`,
    lat: degrees(47, y),
    lon: degrees(9, x),
    demand,
  }));
}

/** 200,000 sites on the Earth, as CSV of six columns. */
export function largeTable(): string {
  const rows = largeSites().map((
    { name, lat, lon, demand },
    site,
  ) => [`S${site}`, name, lat.toFixed(6), lon.toFixed(6), demand, site % 12]);
  return `id,name,lat,lon,demand,district\n${rows.join("\n")}\n`;
}

/** Prints the time and memory of a first layout for the large table, from and to each kind of table. */
export async function tables(): Promise<(Usage & { from: string; to: string })[]> {
  const folder = await Deno.makeTempDir();
  const results = [];
  printRow(["from, to", "s", "MB"], true);
  try {
    await Deno.writeTextFile(`${folder}/csv.csv`, largeTable());
    for (const [extension, write] of Object.entries(FILE_WRITERS)) {
      await Deno.writeFile(
        `${folder}/sites.${extension}`,
        await new Response(await write(largeSites()) as BodyInit).bytes(),
      );
    }
    for (const [from, to] of [...ROUTES, ...Object.keys(FILE_WRITERS).map((from) => [from, "txt"])]) {
      const { output: _, ...usage } = await measure([
        `${folder}/${from in FILE_WRITERS ? "sites" : "csv"}.${from}`,
        ...TERMS,
        "-o",
        `${folder}/${from}.${to}`,
      ]);
      printRow([`${from}, ${to}`, usage.wall.toFixed(2), usage.megabytes.toFixed(0)]);
      results.push({ from, to, ...usage });
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
  return results;
}
