/** Each goal with each kind of limit and reach, at three sizes, beside a greedy plan and beside ten times the time. */

import { goalCalled } from "../model/goals/goals.ts";
import { figure } from "../model/wording.ts";
import { greedy, type Place, type Question } from "./greedy.ts";
import { measure, printRow } from "./measure.ts";
import { type Country, countryOf, csvOf, linksOf, onEarth } from "./towns.ts";

const LONGER = 10;
/** The greedy plan chooses among at most so many sites or masts, unless those have terms of their own. */
const GREEDY_PLACES = 2000;
/** The hubs carry this many times the demand, where capacities bind. */
const SPARE = 1.15;

/**
 * A country, and about the hubs that serve it at a range. A matrix has fewer masts, and links up to twice that range.
 */
interface Size {
  readonly sites: number;
  readonly masts: number;
  readonly linkedMasts: number;
  readonly hubs: number;
  readonly range: number;
}

export const SIZES: readonly Size[] = [
  { sites: 50, masts: 100, linkedMasts: 100, hubs: 6, range: 170 },
  { sites: 20_000, masts: 2000, linkedMasts: 700, hubs: 100, range: 55 },
  { sites: 200_000, masts: 20_000, linkedMasts: 0, hubs: 100, range: 55 },
];

const REACHES = ["anywhere", "masts", "earth", "matrix"] as const;
type Reach = typeof REACHES[number];

/** With `hasTerms`, each mast has its own price, range and capacity. */
type Asking = Question & { readonly hasTerms?: boolean };

export function questionsFor({ hubs, range: maxRadius }: Size, total: number): Record<string, Asking> {
  const maxLoad = Math.ceil(SPARE * total / hubs);
  const [fewest, most] = [{ goal: "fewest-hubs" }, { goal: "most-demand", hubs: hubs >> 1 }] as const;
  const cost = { goal: "least-cost", hubs, fixedCost: maxRadius ** 2 / 2, radiusCost: 1 } as const;
  return {
    "fewest": { ...fewest, maxRadius },
    "fewest, loads": { ...fewest, maxRadius, maxLoad },
    "fewest, loads alone": { ...fewest, maxLoad },
    "fewest 90%, loads": { ...fewest, maxRadius: maxRadius / 2, maxLoad, serve: 90 },
    "most": { ...most, maxRadius: maxRadius / 2 },
    "most, loads": { ...most, hubs: Math.round(0.8 * hubs), maxRadius: maxRadius / 2, maxLoad },
    "most, budget": { goal: "most-demand", budget: 150 * hubs, hasTerms: true },
    "range": { goal: "least-range", hubs },
    "range, loads": { goal: "least-range", hubs, maxLoad },
    "distance": { goal: "least-distance", hubs },
    "distance, loads": { goal: "least-distance", hubs, maxLoad },
    "cost": cost,
    "cost, loads": { ...cost, maxLoad },
    "cost of loads": { ...cost, loadCost: (maxRadius * hubs / total) ** 2 / 2 },
    "cost, prices": { goal: "least-cost", radiusCost: 0, hasTerms: true },
  };
}

export function flagsFor({ hasTerms, ...question }: Asking): string[] {
  const terms = hasTerms ? ["price", "range", "capacity"].map((column) => `--${column}-column=${column}`) : [];
  const flagOf = (name: string): string => name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  return [...Object.entries(question).map(([name, value]) => `--${flagOf(name)}=${value}`), ...terms];
}

export function countryFor({ sites, masts, linkedMasts, hubs, range }: Size, reach: Reach, draw: number): Country {
  return countryOf(sites, reach === "matrix" ? linkedMasts : masts, 0.7 / hubs, range, draw);
}

/** Writes a country's tables to a folder, and returns the words that name them. */
export async function saved(country: Country, reach: Reach, longest: number, folder: string): Promise<string[]> {
  const [homes, masts, matrix] = ["homes", "masts", "matrix"].map((name) => `${folder}/${name}.csv`);
  for (const [path, rows, letter] of [[homes, country.homes, "H"], [masts, country.masts, "M"]] as const) {
    const named = (): object[] => rows.map(({ x: _x, y: _y, ...rest }, row) => ({ id: letter + row, ...rest }));
    await Deno.writeTextFile(path, csvOf(reach === "earth" ? onEarth(rows) : reach === "matrix" ? named() : rows));
  }
  if (reach !== "matrix") return [homes, ...reach === "anywhere" ? [] : [`--candidates=${masts}`]];
  await Deno.writeFile(matrix, ReadableStream.from(linksOf(country, longest)).pipeThrough(new TextEncoderStream()));
  return [homes, `--candidates=${masts}`, `--matrix=${matrix}`];
}

interface Plan {
  readonly filter: RegExp;
  readonly draw: number;
  readonly seconds: number;
  readonly peers: boolean;
}

export async function wide(_cases: unknown, { filter, draw, seconds, peers }: Plan): Promise<object[]> {
  const folder = await Deno.makeTempDir();
  const results: object[] = [];
  printRow(["question", "sites", "reach", "found", "wall s", "MB", "first", "greedy", `${LONGER}× time`], true);
  for (const [size, reach] of SIZES.flatMap((size) => REACHES.map((reach) => [size, reach] as const))) {
    if (reach === "matrix" && size.linkedMasts === 0) continue;
    const country = countryFor(size, reach, draw);
    let files: string[] | undefined;
    for (const [name, question] of Object.entries(questionsFor(size, country.total))) {
      const label = `${size.sites} ${reach} ${name}`;
      if (!filter.test(label) || (question.hasTerms && reach === "anywhere")) continue;
      files ??= await saved(country, reach, 2 * size.range, folder);
      const run = (...limit: string[]): ReturnType<typeof figureBy> => figureBy([...files!, ...limit], question);
      // Few sites show how soon the search ends by itself.
      const { found, wall, megabytes } = await run(...size.sites > 300 ? [`--time-limit=${seconds}`] : []);
      const first = (await run("--time-limit=0")).found;
      const plain = greedy(country.homes, placesFor(country, reach, question), question);
      const longer = peers ? (await run(`--time-limit=${(size.sites > 300 ? LONGER : 1) * seconds}`)).found : undefined;
      const over = (other?: number): number => question.goal === "most-demand" ? found! / other! : other! / found!;
      const ratios = [first, plain, longer].map((other) => over(other) ? over(other).toFixed(3) : "");
      printRow([
        name,
        figure(size.sites),
        reach,
        found ? figure(found, 5) : "none",
        wall.toFixed(1),
        megabytes.toFixed(0),
        ...ratios,
      ]);
      const faults = [
        ...over(plain) < 1 || (plain && !found) ? [`${label}: behind greedy`] : [],
        ...wall > seconds ? [`${label}: over time`] : [],
      ];
      results.push({ label, found, wall, megabytes, first, greedy: plain, longer, faults });
    }
  }
  await Deno.remove(folder, { recursive: true });
  return results;
}

function placesFor({ homes, masts }: Country, reach: Reach, { hasTerms }: Asking): readonly Place[] {
  if (hasTerms) return masts;
  return (reach === "anywhere" ? homes : masts).slice(0, GREEDY_PLACES).map(({ x, y }) => ({ x, y }));
}

/** The goal's figure as the judge has it, or nothing if the command finds no plan. */
async function figureBy(
  words: string[],
  question: Asking,
): Promise<{ found?: number; wall: number; megabytes: number }> {
  const begin = performance.now();
  try {
    const { output, ...usage } = await measure([...words, ...flagsFor(question), "--format=json"]);
    const result = JSON.parse(new TextDecoder().decode(output));
    return { ...usage, found: Number({ ...result, hubs: result.newHubs }[goalCalled(question.goal)!.figure]) };
  } catch (error) {
    if (!/not found|impossible|No way/.test(String(error))) throw error;
    return { wall: (performance.now() - begin) / 1000, megabytes: 0 };
  }
}
