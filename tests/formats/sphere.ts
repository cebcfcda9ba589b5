/** The great-circle distance in kilometres between two [longitude, latitude] pairs, by the haversine formula. */
export function greatCircle(from: readonly number[], to: readonly number[]): number {
  const [[lon1, lat1], [lon2, lat2]] = [from, to].map((pair) => pair.map((degrees) => degrees * Math.PI / 180));
  const haversine = Math.sin((lat2 - lat1) / 2) ** 2 +
    Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  return 2 * 6371.0088 * Math.asin(Math.sqrt(haversine));
}

/** Whether a point lies in a closed ring, by its crossing number. */
export function inRing([x, y]: readonly number[], ring: readonly number[][]): boolean {
  const crossings = ring.slice(1).filter(([bx, by], k) => {
    const [ax, ay] = ring[k];
    return (ay > y) !== (by > y) && x < ax + (y - ay) / (by - ay) * (bx - ax);
  });
  return crossings.length % 2 === 1;
}
