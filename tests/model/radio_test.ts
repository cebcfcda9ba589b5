import { clearanceOf, lossOf } from "../../model/radio.ts";
import { assert, assertClose } from "../assert.ts";

const RADIUS = 4 / 3 * 6371;

function profileOf(length: number, heightAt: (along: number) => number, steps = 1000) {
  const along = new Float64Array(steps + 1).map((_, step) => length * step / steps);
  return { size: steps + 1, along, heights: along.map(heightAt) };
}

const freeSpace = (length: number, gigahertz: number) => 92.4 + 20 * Math.log10(length * gigahertz);

Deno.test("over a plain, two masts see each other up to the sum of their radio horizons", () => {
  const horizons = Math.sqrt(2 * RADIUS * 0.03) + Math.sqrt(2 * RADIUS * 0.002);
  const clearance = (length: number, a: number, b: number) => clearanceOf(profileOf(length, () => 200), a, b);
  assert.deepEqual([clearance(0.999 * horizons, 30, 2) > 0, clearance(1.001 * horizons, 30, 2) > 0], [true, false]);
  assertClose(clearance(20, 15, 15), 15 - 1000 * 20 ** 2 / (8 * RADIUS));
});

Deno.test("high above the ground, the loss is that of free space", () => {
  assertClose(lossOf(profileOf(5, () => 0), 300, 300, { gigahertz: 2.4 }), freeSpace(5, 2.4));
  assertClose(lossOf(profileOf(0.3, () => 0), 500, 100, { gigahertz: 1 }), freeSpace(0.5, 1));
});

Deno.test("one ridge costs what a knife edge does, with Bullington's allowance", () => {
  const [length, gigahertz, mast] = [4, 0.9, 200];
  for (const above of [-5, 0, 10, 80]) {
    const ridge = mast + above - 1000 * 1 * 3 / (2 * RADIUS);
    const nu = above * Math.sqrt(2 / (0.2998 / gigahertz) * (1 / 1000 + 1 / 3000));
    const knife = 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
    const loss = lossOf(profileOf(length, (along) => along === 1 ? ridge : 0), mast, mast, { gigahertz });
    assertClose(loss, freeSpace(length, gigahertz) + knife + (1 - Math.exp(-knife / 6)) * (10 + 0.02 * length), 1e-6);
  }
});

Deno.test("far past the horizon of a smooth Earth, the loss grows as the first term of the residue series says", () => {
  const beyond = (length: number) =>
    lossOf(profileOf(length, () => 0), 10, 10, { gigahertz: 1 }) - freeSpace(length, 1);
  // ITU-R P.526, with megahertz and kilometres.
  const x = (length: number) => 2.188 * Math.cbrt(1000 / RADIUS ** 2) * length;
  assertClose(beyond(120) - beyond(80), 17.6 * (x(120) - x(80)) - 10 * Math.log10(120 / 80), 1e-3);
});

Deno.test("a link is the same from either end", () => {
  const hill = (along: number) => 300 + 90 * Math.sin(along) + 40 * Math.cos(3.7 * along);
  const [there, back] = [profileOf(9, hill), profileOf(9, (along) => hill(9 - along))];
  assertClose(lossOf(there, 30, 2, { gigahertz: 0.169 }), lossOf(back, 2, 30, { gigahertz: 0.169 }));
  assertClose(clearanceOf(there, 30, 2), clearanceOf(back, 2, 30));
});
