/** The benchmark's instances: generated shapes in each regime of the cost, and real towns. */

import BEST from "./best.tsv" with { type: "text" };
import COVERS from "./covers.tsv" with { type: "text" };

export interface Case {
  readonly name: string;
  /** The cheapest cost known, where there is one. */
  readonly best?: number;
  /** What the group `bounds` has proved. */
  readonly bound?: number;
  text(): string | Promise<string>;
}

/** The generator that the best known costs belong to. Any change to it makes other instances. */
class Draws {
  #state: number;

  constructor(seed: number) {
    this.#state = seed >>> 0;
  }

  unit(): number {
    const state = this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x45d9f3b);
    return (((mixed ^ (mixed >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  }

  signed(): number {
    return 2 * this.unit() - 1;
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.unit())) * Math.cos(2 * Math.PI * this.unit());
  }
}

/** Returns a function that draws a point, roughly within [−1, 1]². */
type Shape = (draws: Draws) => () => [number, number];

function blobs(count: number, strays: number): Shape {
  return (r) => {
    const centres = Array.from(
      { length: count },
      () => [0.8 * r.signed(), 0.8 * r.signed(), 0.005 + 0.05 * r.unit() ** 2],
    );
    return () => {
      if (r.unit() < strays) return [r.signed(), r.signed()];
      const [x, y, spread] = centres[Math.floor(count * r.unit() ** 1.5)];
      return [x + spread * r.normal(), y + spread * r.normal()];
    };
  };
}

const SHAPES = {
  square: (r) => () => [r.signed(), r.signed()],
  gauss: (r) => () => [0.2 * r.normal(), 0.2 * r.normal()],
  blobs: blobs(30, 0),
  few: blobs(5, 0),
  strays: blobs(12, 0.002),
  ring: (r) => () => {
    const angle = 2 * Math.PI * r.unit();
    const radius = 0.8 + 0.15 * r.unit();
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  },
  line: (r) => () => {
    const along = r.signed();
    return [along, along / 2];
  },
  roads: (r) => {
    const roads = Array.from({ length: 9 }, () => [r.signed(), r.signed(), r.signed(), r.signed()]);
    return () => {
      const [ax, ay, bx, by] = roads[Math.floor(9 * r.unit())];
      const along = r.unit();
      return [ax + along * (bx - ax) + 0.002 * r.normal(), ay + along * (by - ay) + 0.002 * r.normal()];
    };
  },
  lattice: (r) => () => [Math.round(20 * r.signed()) / 20, Math.round(20 * r.signed()) / 20],
  grid: (r) => {
    let point = 0;
    return () => [point % 24 / 12 - 1 + 0.03 * r.signed(), Math.floor(point++ / 24) / 12 - 1 + 0.03 * r.signed()];
  },
  board: (r) => {
    let [x, y, left] = [0, 0, 0];
    return () => {
      if (left-- <= 0) [x, y, left] = [r.signed(), Math.round(20 * r.signed()) / 20, 12 * r.unit()];
      return [x += 0.025, y];
    };
  },
  spot: () => () => [0.25, -0.5],
} satisfies Record<string, Shape>;

const DEMANDS = {
  even: (r: Draws) => 1 + 99 * r.unit(),
  heavy: (r: Draws) => Math.min(1e6, r.unit() ** (-1 / 1.1)),
};

/** `load` is B·(total demand)²/K and `fixed` is P·K, both as multiples of A·SIDE². */
type Recipe = [
  shape: keyof typeof SHAPES,
  size: number,
  hubs: number,
  demands: keyof typeof DEMANDS,
  load: number,
  fixed: number,
];

const RECIPES: readonly Recipe[] = [
  ["square", 24, 6, "even", 1, 0.01],
  ["few", 40, 12, "even", 0.3, 0.05],
  ["line", 45, 7, "even", 3, 0.01],
  ["square", 60, 12, "even", 0.001, 0.01],
  ["gauss", 60, 8, "heavy", 1, 0.01],
  ["spot", 60, 9, "even", 1, 0.01],
  ["square", 300, 30, "even", 1, 0.01],
  ["square", 500, 100, "even", 0.001, 0.01],
  ["blobs", 1000, 100, "heavy", 0.3, 0.1],
  ["gauss", 2000, 20, "even", 1, 0.01],
  ["square", 5000, 50, "even", 0.001, 0.01],
  ["roads", 5000, 60, "even", 0.5, 0.01],
  ["square", 200000, 100, "even", 0.001, 0.001],
  ["square", 200000, 100, "even", 0.3, 0.001],
  ["square", 200000, 100, "even", 5, 0.001],
  ["square", 100000, 100, "even", 0.1, 2],
  ["square", 200000, 10, "even", 0.3, 0.001],
  ["gauss", 200000, 100, "even", 0.001, 0.001],
  ["gauss", 200000, 100, "even", 2, 0.001],
  ["blobs", 200000, 100, "even", 0.001, 0.001],
  ["blobs", 200000, 100, "even", 1, 0.001],
  ["blobs", 100000, 16, "heavy", 0.5, 0.001],
  ["strays", 200000, 100, "even", 0.3, 0.001],
  ["ring", 150000, 64, "heavy", 0.5, 0.001],
  ["roads", 200000, 100, "even", 0.1, 0.001],
  ["lattice", 200000, 80, "even", 1, 0.001],
];
/**
 * Pure covers, where only the radii count: like the classic point sets of holes in circuit boards and rattled grids.
 */
const COVER_RECIPES: readonly Recipe[] = [
  ["square", 200, 20, "even", 0, 0],
  ["square", 250, 5, "even", 0, 0],
  ["board", 400, 40, "even", 0, 0],
  ["grid", 576, 100, "even", 0, 0],
  ["board", 1300, 50, "even", 0, 0],
];
const SIDE = 1000;
const RADIUS_COST = 7;

export function generate([shape, size, hubs, demands, load, fixed]: Recipe, seed: number): string {
  const draws = new Draws(seed);
  const point = SHAPES[shape](draws);
  const rows = Array.from({ length: size }, () => [...point().map((value) => value * SIDE), DEMANDS[demands](draws)]);
  // Demands are rescaled so that B keeps six digits when it is printed with six decimals.
  const total = rows.reduce((sum, row) => sum + row[2], 0);
  const scale = Math.min(1, 1e4 / total);
  for (const row of rows) row[2] = Math.max(1e-6, row[2] * scale);
  const unit = RADIUS_COST * SIDE * SIDE;
  const terms = [Math.min(1e6, fixed * unit / hubs), RADIUS_COST, load * unit * hubs / (total * scale) ** 2];
  const line = (values: number[]): string => values.map((value) => value.toFixed(6)).join(" ");
  return `${size} ${hubs}\n${line(terms)}\n${rows.map(line).join("\n")}\n`;
}

async function realTowns(name: string): Promise<string> {
  const file = await Deno.open(new URL(`real/${name}.txt.gz`, import.meta.url));
  return await new Response(file.readable.pipeThrough(new DecompressionStream("gzip"))).text();
}

/** The suite. Only draw 1 has best known costs; the other draws are fresh instances of the same kinds. */
export function suite(draw: number): Case[] {
  return casesOf(BEST, RECIPES, draw);
}

export function covers(draw: number): Case[] {
  return casesOf(COVERS, COVER_RECIPES, draw);
}

function casesOf(table: string, recipes: readonly Recipe[], draw: number): Case[] {
  return table.trim().split("\n").slice(1).map((line, index) => {
    const [name, best, bound] = line.split("\t");
    const recipe = recipes.at(index);
    return {
      name,
      ...(draw === 1 || !recipe) && { best: Number(best), bound: Number(bound) },
      text: () => recipe ? generate(recipe, Math.imul(draw, 2654435761) + 7919 * index) : realTowns(name),
    };
  });
}
