import { placeSites, Plane } from "../../web/map/plane.ts";
import { assert, assertClose } from "../assert.ts";
import { greatCircle, inRing, onEarth, strewn } from "../formats/sphere.ts";
import { instanceOf } from "../helpers.ts";

Deno.test("x runs to the right and y up, at one scale", () => {
  const { left, top, frame } = placeSites(instanceOf([[10, 10, 1], [30, 20, 1]]));
  assert.deepEqual([...left, ...top], [-500, 500, 250, -250]);
  assert.deepEqual(new Plane(frame).outline({ x: 20, y: 15, radius: 2 }).box, [[-100, -100], [100, 100]]);
});

Deno.test("on a region's map and on the world's, a disk holds the sites within its radius, and no others", async () => {
  for (const [share, radius] of [[0.15, 900], [1, 4000]]) {
    const places = strewn(300, 1, share);
    const sites = await onEarth(places, 1);
    const { left, top, frame } = placeSites(sites);
    assert.equal(frame.meridian === undefined, share < 1);
    assertClose(Math.max(...left, ...top), 500);
    // Poles and the map's edge are among what these disks cover.
    for (let hub = 0; hub < 30; hub++) {
      const { path } = new Plane(frame).outline({ x: sites.x[hub], y: sites.y[hub], radius });
      const rings = path.split("Z").filter(Boolean)
        .map((ring) => ring.slice(1).split("L").map((corner) => corner.split(",").map(Number)));
      places.forEach((place, site) => {
        const distance = greatCircle(places[hub], place);
        const isDrawnIn = rings.filter((ring) => inRing([left[site], top[site]], [...ring, ring[0]])).length % 2 === 1;
        if (Math.abs(distance / radius - 1) > 0.02) assert.equal(isDrawnIn, distance < radius, `${hub}, ${site}`);
      });
    }
  }
});
