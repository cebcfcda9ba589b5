/** Invents the hills of the sample, and the farms among them. It writes both to fixtures/. */

const [COLUMNS, ROWS] = [440, 230];
/** The corner in the south-west, on land that is really a steppe, and a cell's degrees. */
const [WEST, SOUTH, CELL] = [66.4, 45, 1 / 1800];
const FARMS = 140;
/** The land rises from this height, and rain wears valleys into it, for so many turns. */
const FOOT = 100;
const TURNS = 100;
const MOUTHS = [170 * COLUMNS, 60 * COLUMNS - 1];
const BEGINNINGS = "Alder Ash Birch Cold Crow Elm Fern Fox Hazel High Lark Mill Oak Rush Stone Thorn West Willow".split(
  " ",
);
const ENDINGS = "bank brook combe croft dale field ford gill holt mead stead well".split(" ");

let state = 11;

function random(): number {
  state = Math.imul(state, 48271) % 0x7fffffff + 12345 >>> 0;
  return (Math.imul(state ^ state >>> 15, 0x85ebca6b) >>> 0) / 2 ** 32;
}

/** Smooth bumps that are about `size` cells high on the map, from 0 to 1. */
function bumps(size: number): (column: number, row: number) => number {
  const knots = Array.from({ length: 1 << 16 }, random);
  const eased = (share: number): number => share * share * (3 - 2 * share);
  return (column, row) => {
    const [x, y] = [column * Math.SQRT1_2 / size, row / size];
    const along = (line: number): number => {
      const at = (line & 255) * 256 + Math.floor(x);
      return knots[at] + eased(x % 1) * (knots[at + 1] - knots[at]);
    };
    return along(Math.floor(y)) + eased(y % 1) * (along(Math.floor(y) + 1) - along(Math.floor(y)));
  };
}

function neighboursOf(cell: number): number[] {
  const column = cell % COLUMNS;
  return [-1, 1, -COLUMNS, COLUMNS, -COLUMNS - 1, -COLUMNS + 1, COLUMNS - 1, COLUMNS + 1].map((step) => cell + step)
    .filter((other) => other >= 0 && other < COLUMNS * ROWS && Math.abs(other % COLUMNS - column) <= 1);
}

/** Floods the land from the two mouths of its rivers. Each cell drains into the one that the flood came from. */
function drainageOf(heights: Float64Array): { order: number[]; outlets: Int32Array } {
  const outlets = new Int32Array(heights.length).fill(-1);
  const levels = [MOUTHS.map((mouth) => outlets[mouth] = mouth)];
  const order: number[] = [];
  for (let level = 0; level < levels.length; level++) {
    for (const cell of levels[level] ?? []) {
      order.push(cell);
      neighboursOf(cell).forEach((other, way) => {
        // Corners are farther, so they are taken less often.
        if (outlets[other] >= 0 || (way >= 4 && random() < 0.6)) return;
        outlets[other] = cell;
        (levels[Math.max(level, Math.round(4 * heights[other]))] ??= []).push(other);
      });
    }
  }
  return { order, outlets };
}

/** Each cell sinks towards its outlet, the faster the more water passes, and slopes then soften. */
function wear(heights: Float64Array): void {
  const { order, outlets } = drainageOf(heights);
  const water = new Float64Array(heights.length).fill(1);
  for (const cell of order.toReversed()) water[outlets[cell]] += water[cell];
  for (const cell of order) {
    const pull = 0.16 * water[cell] ** 0.45;
    heights[cell] = outlets[cell] === cell ? FOOT : (heights[cell] + pull * heights[outlets[cell]]) / (1 + pull);
  }
  const worn = heights.slice();
  worn.forEach((own, cell) =>
    heights[cell] += 0.035 * neighboursOf(cell).reduce((sum, other) => sum + worn[other] - own, 0)
  );
}

function hills(): Float64Array {
  const layers = [70, 25, 9].map((size) => ({ size, at: bumps(size) }));
  const uplift = new Float64Array(COLUMNS * ROWS).map((_, cell) =>
    layers.reduce((sum, { size, at }) => sum + size / 5 * at(cell % COLUMNS, Math.floor(cell / COLUMNS)) ** 2, 1)
  );
  const heights = uplift.map((rise) => FOOT + 5 * rise + 20 * random());
  for (let turn = 0; turn < TURNS; turn++) {
    uplift.forEach((rise, cell) => heights[cell] += rise);
    wear(heights);
  }
  return heights.map((height) => Math.round(0.7 * height));
}

/** Each is the lowest of some spots that lie close together. */
function farmsOn(heights: Float64Array): string[] {
  const names = BEGINNINGS.flatMap((beginning) =>
    ENDINGS.map((ending) => ({ name: beginning + ending, rank: random() }))
  );
  return names.sort((p, q) => p.rank - q.rank).slice(0, FARMS).map(({ name }) => {
    const middle = [COLUMNS, ROWS].map((cells) => 30 + (cells - 60) * random());
    const spots = Array.from({ length: 4 }, () => middle.map((at) => at + 24 * (random() - 0.5)));
    const heightOf = ([column, row]: number[]): number => heights[Math.floor(row) * COLUMNS + Math.floor(column)];
    const [column, row] = spots.reduce((p, q) => heightOf(p) < heightOf(q) ? p : q);
    const place = [SOUTH + (ROWS - row) * CELL, WEST + column * CELL].map((degrees) => degrees.toFixed(5));
    return [name, ...place, Math.ceil(3 + 30 * random() ** 3)].join();
  });
}

const heights = hills();
const head = { ncols: COLUMNS, nrows: ROWS, xllcorner: WEST, yllcorner: SOUTH, cellsize: CELL };
const grid = [
  ...Object.entries(head).map((entry) => entry.join(" ")),
  ...Array.from({ length: ROWS }, (_, row) => heights.subarray(row * COLUMNS, (row + 1) * COLUMNS).join(" ")),
];
const fixtures = new URL("../fixtures/", import.meta.url);
Deno.writeTextFileSync(new URL("hills.asc", fixtures), `${grid.join("\n")}\n`);
Deno.writeTextFileSync(
  new URL("farms.csv", fixtures),
  `name,latitude,longitude,demand\n${farmsOn(heights).join("\n")}\n`,
);
