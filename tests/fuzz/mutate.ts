import type { Random } from "../../solver/run/random.ts";

const NUMBERS = [
  ..."0 -0 1 2 3 17 100 1000 1e9 -1e9 1e15 90 -90 180 -180 0.1 999999999.9999999".split(" "),
  ..."1e-9 1e-160 1e-300 5e-324 1e-400 1e-99999999999999999999".split(" "),
];
const SNIPPETS = [
  ...NUMBERS,
  ..."1e999 NaN 0x1 1,234 1.234 1,2,3 5000000 null [] {} [[]] true total sep=; x y lat lon demand name id __proto__"
    .split(" "),
  ..."\"',;|.-+e\t\r\n \0\x1b\x1a\u00a0\u2212\ufeff\u202e°é{}[]:",
];

/** A copy of `text` with a few small changes. Most swap a number for an extreme one, and so often stay legal. */
export function mutate(text: string, random: Random): Uint8Array {
  const pick = (choices: readonly string[]): string => choices[random.below(choices.length)];
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    const length = random.below(12);
    const share = random.unit() ** 4;
    const before = text.slice(0, at);
    const after = text.slice(at);
    const extreme = pick(NUMBERS);
    const edit = [
      () => before + after.replace(/[\d.]+/, extreme),
      () => before + after.replace(/[\d.]+/g, (number) => random.chance(share) ? extreme : number),
      () => before + after.replace(/[\d.]+/g, (number) => number + pick(["e-200", "e-20", "e-5"])),
      () => before + after.replace(/[\w.]+/, pick(SNIPPETS)),
      () => before + pick(SNIPPETS) + after,
      () => before + after.slice(length),
      () => before + after.slice(0, length) + after,
      () => before,
    ][random.weighted([6, 3, 1, 2, 2, 1, 1, 0.3])];
    text = edit();
  }
  const bytes = new TextEncoder().encode(text);
  if (random.chance(0.1)) bytes[random.below(bytes.length)] = random.below(256);
  return bytes;
}
