import { readTable } from "../../formats/mod.ts";
import { Random } from "../../solver/run/random.ts";

/** The great-circle distance in kilometres between two [longitude, latitude] pairs, by the haversine formula. */
export function greatCircle(from: readonly number[], to: readonly number[]): number {
  const [[lon1, lat1], [lon2, lat2]] = [from, to].map((pair) => pair.map((degrees) => degrees * Math.PI / 180));
  const haversine = Math.sin((lat2 - lat1) / 2) ** 2 +
    Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  return 2 * 6371.0088 * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Whether a point lies in a closed ring, by its crossing number. */
export function inRing([x, y]: readonly number[], ring: readonly number[][]): boolean {
  const crossings = ring.slice(1).filter(([bx, by], k) => {
    const [ax, ay] = ring[k];
    return (ay > y) !== (by > y) && x < ax + (y - ay) / (by - ay) * (bx - ax);
  });
  return crossings.length % 2 === 1;
}

/** The radius of the smallest cap: its centre is the middle of two places, or a pole of the circle through three. */
export function smallestCap(places: readonly (readonly number[])[]): number {
  const vectors = places.map((place) => {
    const [lon, lat] = place.map((degrees) => degrees * Math.PI / 180);
    return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  });
  const centres = vectors.flatMap((p, index) =>
    vectors.slice(index).flatMap((q) => [
      p.map((value, axis) => value + q[axis]),
      ...vectors.slice(index).map((r) => {
        const [u, v] = [q, r].map((other) => other.map((value, axis) => value - p[axis]));
        return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
      }),
    ])
  );
  return centres.reduce((least, [x, y, z]) => {
    const centre = [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))].map((angle) => angle * 180 / Math.PI);
    return Math.min(least, Math.max(...places.map((place) => greatCircle(centre, place))));
  }, Infinity);
}

export async function onEarth(places: readonly number[][], maxHubs: number) {
  const sites = await readTable(`lon,lat\n${places.join("\n")}\n`, { asIs: true });
  return { ...sites, maxHubs, fixedCost: 0, radiusCost: 1, loadCost: 0 };
}

export function strewn(size: number, seed: number, share = 1) {
  const random = new Random(seed);
  return Array.from({ length: size }, () => [
    share * random.between(-180, 180),
    share * Math.asin(random.between(-1, 1)) * 180 / Math.PI,
  ]);
}
