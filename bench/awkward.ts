/** Legal instances of the kinds that break geometry code. The tests run them small, and the benchmark at full size. */

import { Random } from "../solver/run/random.ts";
import type { Case } from "./suite.ts";

type Row = readonly [x: number, y: number, demand: number];
type Terms = readonly [hubs: number, fixedCost: number, radiusCost: number, loadCost: number];

export function awkward(size: number): Case[] {
  const usual: Terms = [100, 70, 7, 2e8 / size ** 2];
  const side = Math.ceil(Math.sqrt(size / 4));
  const square = (r: Random): Row => [r.between(-1000, 1000), r.between(-1000, 1000), r.between(0.5, 1.5)];

  function make(name: string, row: (r: Random, k: number) => Row, terms = usual, count = size, shuffled = false): Case {
    function text(): string {
      const random = new Random(1);
      const lines = Array.from({ length: count }, (_, k) => row(random, k).join(" "));
      for (let last = shuffled ? count - 1 : 0; last > 0; last--) {
        const other = random.below(last + 1);
        [lines[last], lines[other]] = [lines[other], lines[last]];
      }
      return `${count} ${terms[0]}\n${terms.slice(1).join(" ")}\n${lines.join("\n")}\n`;
    }
    return { name, text };
  }

  const shapes: Record<string, (r: Random, k: number) => Row> = {
    "one-spot": (_, k) => [5, -7, 1 + k % 7 / 8],
    "two-spots": (_, k) => [k < size / 3 ? -1e6 : 1e6, 0, 1],
    "line": (_, k) => [2000 * k / size, 1000 * k / size, 1],
    "upright-line": (_, k) => [3, 2000 * k / size, 1],
    "circle": (_, k) => [1000 * Math.cos(2 * Math.PI * k / size), 1000 * Math.sin(2 * Math.PI * k / size), 1],
    "grid": (_, k) => [10 * Math.floor((k >> 2) / side), 10 * ((k >> 2) % side), 1],
  };
  const edge = (r: Random): number => Number((1e6 - r.below(300) * 1e-6).toFixed(6));
  return [
    ...Object.entries(shapes).flatMap((
      [name, row],
    ) => [make(`${name}-sorted`, row), make(`${name}-shuffled`, row, usual, size, true)]),
    make("near-duplicates", (r) => [edge(r), -edge(r), 1], [100, 1e-6, 1e6, 1 / size ** 2]),
    make("tiny", (r) => [r.unit() * 1e-7, r.unit() * 1e-7, 1], [100, 1e-12, 1e6, 1e-7 / size ** 2]),
    make("stray", (r, k) => k === 0 ? [1e6, 1e6, 1] : [r.unit(), r.unit(), 1], [100, 1e-5, 7, 50 / size ** 2]),
    make("geometric", (_, k) => [1e6 * 2 ** (-600 * k / size), 1e6 * 2 ** (-900 * k / size), 1]),
    make("one-giant", (r, k) => k === 7 ? [0, 0, 1e12] : square(r)),
    make("all-at-maximum", (r) => [r.chance(0.5) ? 1e6 : -1e6, r.chance(0.5) ? 1e6 : -1e6, 1e6], [100, 1e6, 1e6, 1e6]),
    make("all-at-limit", (r) => [r.between(-1e9, 1e9), r.between(-1e9, 1e9), 1e15], [100, 1e15, 1e15, 1e15]),
    make("no-demand", (r) => [r.unit(), r.unit(), 0], [100, 1e-5, 1, 1]),
    ...["P", "A", "B"].flatMap((term, index) =>
      Object.entries({ dominant: 1e9, tiny: 1e-9, zero: 0 }).map(([how, factor]) =>
        make(`${term}-${how}`, square, usual.with(index + 1, usual[index + 1] * factor) as unknown as Terms)
      )
    ),
    make("all-zero", square, [100, 0, 0, 0]),
    make("more-hubs-than-sensors", square, [100, 7e4, 7, 1e4], 40),
    make("one-sensor", square, usual, 1),
  ];
}
