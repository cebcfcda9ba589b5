/** The closed lines that bound an area. */

export type Ring = readonly (readonly number[])[];

/** The corners that sorting one shape's rings may look at. Past that, a ring's direction is believed. */
const MOST_STEPS = 1e7;

export function isRing(ring: unknown): ring is Ring {
  return Array.isArray(ring) && ring.every((corner) => Number.isFinite(corner?.[0]) && Number.isFinite(corner[1]));
}

/** Twice a ring's area, positive if it runs anticlockwise; six times its moments; and its squared sides' sum. */
export function momentsOf(ring: Ring): { area: number; x: number; y: number; scale: number } {
  const sums = { area: 0, x: 0, y: 0, scale: 0 };
  ring.forEach(([px, py], corner) => {
    const [qx, qy] = ring[(corner + 1) % ring.length];
    const cross = px * qy - qx * py;
    sums.area += cross;
    sums.x += (px + qx) * cross;
    sums.y += (py + qy) * cross;
    sums.scale += (px - qx) ** 2 + (py - qy) ** 2;
  });
  return sums;
}

/**
 * Polygons from rings in any order, as Esri's formats have them. A hole runs against the largest ring, and lies within an
 * outline. Writers get the direction wrong, so one that lies within none is an outline too.
 */
export function polygonsOf(rings: readonly Ring[]): Ring[][] {
  if (rings.length < 2) return rings.map((ring) => [ring]);
  const falling = rings.map((ring) => ({ ring, area: momentsOf(ring).area }))
    .sort((p, q) => Math.abs(q.area) - Math.abs(p.area));
  const polygons: Ring[][] = [];
  let steps = 0;
  for (const { ring, area } of falling) {
    const isAround = ([outline]: Ring[]): boolean =>
      (steps += outline.length) > MOST_STEPS || [0, ring.length >> 1].some((corner) => holds(outline, ring[corner]));
    const owner = area * falling[0].area < 0 && polygons.find(isAround);
    if (owner) owner.push(ring);
    else polygons.push([ring]);
  }
  return polygons;
}

function holds(ring: Ring, [x, y]: readonly number[]): boolean {
  let isInside = false;
  ring.forEach(([px, py], corner) => {
    const [qx, qy] = ring[(corner + 1) % ring.length];
    if (py > y !== qy > y && x < px + (qx - px) * (y - py) / (qy - py)) isInside = !isInside;
  });
  return isInside;
}
