import { Circle } from "../../../solver/geometry/circle.ts";
import { hull } from "../../../solver/geometry/hull.ts";
import { indices } from "../../../solver/run/arrays.ts";
import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { smallestRadius2 } from "../../brute.ts";
import { forAll, instances } from "../../helpers.ts";

type Spot = [number, number];

function pointsOf(spots: Spot[]) {
  return { x: Float64Array.from(spots, ([x]) => x), y: Float64Array.from(spots, ([, y]) => y) };
}

function enclose(spots: Spot[]) {
  const circle = new Circle();
  const passes = circle.enclose(pointsOf(spots), indices(spots.length), spots.length) / spots.length;
  return { circle, passes };
}

const gridSpots = instances(1, 14).map(({ x, y }) => Array.from(x, (value, k): Spot => [value, y[k]]));

Deno.test("circles match brute force at every scale", () =>
  forAll(gridSpots, 100, (spots) => {
    for (const scale of [1e-9, 1, 1e9]) {
      assertClose(
        enclose(spots.map(([x, y]) => [x * scale, y * scale])).circle.radius2,
        smallestRadius2(spots) * scale ** 2,
      );
    }
  }));

Deno.test("nearly collinear points give the circle on their ends", () => {
  const spots = Array.from(
    { length: 500 },
    (_, k): Spot => [0.1 * (k * 7 % 500), 0.3 * (k * 7 % 500) + 1e-14 * (k % 3)],
  );
  assertClose(enclose(spots).circle.radius2, (49.9 ** 2 + 149.7 ** 2) / 4);
});

Deno.test("sorted and cocircular points take few passes, even where rounding outweighs the tolerance", () => {
  for (const [centre, radius, tolerance] of [[0, 1, 1e-9], [1e6, 1e-3, 1e-5], [1e9, 1e-3, 1e-2]]) {
    const angles = Array.from({ length: 20_000 }, (_, k) => 2 * Math.PI * k / 20_000);
    const { circle, passes } = enclose(
      angles.map((angle) => [centre + radius * Math.cos(angle), centre + radius * Math.sin(angle)]),
    );
    assertClose(circle.radius2, radius ** 2, tolerance);
    assertAtMost(passes, 30);
  }
});

Deno.test("the least growth is a lower bound", () =>
  forAll(gridSpots, 60, (spots) => {
    const { circle } = enclose(spots);
    const extra: Spot = [9, -14];
    assertAtMost(circle.radius2 + circle.leastGrowth(...extra), smallestRadius2([...spots, extra]));
  }));

Deno.test("a hull reaches as far as its points in every direction", () =>
  forAll(gridSpots, 60, (spots) => {
    const corners = hull(pointsOf(spots), indices(spots.length)).map((corner) => spots[corner]);
    for (let angle = 0; angle < 6.3; angle += 0.05) {
      const reach = (some: Spot[]) => Math.max(...some.map(([x, y]) => x * Math.cos(angle) + y * Math.sin(angle)));
      assert.ok(reach(corners) >= reach(spots) - 1e-9);
    }
  }));
