import { scaleAt } from "../../../../geometry/chart.ts";
import type { Move } from "../neighbourhood.ts";

/** Sites that are taken at most. More reach farther, and succeed less often. */
const MOST_RUINED = 20;

const nearest = new Int32Array(MOST_RUINED);
const distances2 = new Float64Array(MOST_RUINED);

/** Ruin and recreate: takes the sites around a point on a rim, and deals them out afresh. */
export const rebuild: Move = (neighbourhood) => {
  const { partition, random, near } = neighbourhood;
  const { x, y, curvature } = partition.problem;
  const seed = neighbourhood.anySupport(neighbourhood.anyHub());
  const wanted = 2 + ((random.unit() ** 2 * (MOST_RUINED - 1)) | 0);
  if (seed >= partition.movable) return;
  neighbourhood.lookAround(seed);
  const scale = scaleAt(curvature, x[seed], y[seed]);
  let count = 0;
  for (let k = 0; k < neighbourhood.nearCount; k++) {
    const { members, size, circle } = near[k];
    const gap = (Math.sqrt(circle.distance2(x[seed], y[seed])) - Math.sqrt(circle.radius2)) / scale;
    if (count === wanted && gap > 0 && gap * gap >= distances2[count - 1]) continue;
    for (let member = 0; member < size; member++) {
      const site = members[member];
      const distance2 = (x[site] - x[seed]) ** 2 + (y[site] - y[seed]) ** 2;
      if ((count === wanted && distance2 >= distances2[count - 1]) || site >= partition.movable) continue;
      // Insert it in order. A full list loses its last.
      if (count < wanted) count++;
      let place = count - 1;
      for (; place > 0 && distances2[place - 1] > distance2; place--) {
        distances2[place] = distances2[place - 1];
        nearest[place] = nearest[place - 1];
      }
      distances2[place] = distance2;
      nearest[place] = site;
    }
    partition.budget.steps += size;
  }
  for (let place = 0; place < count; place++) neighbourhood.loosen(nearest[place]);
  neighbourhood.reinsert();
  neighbourhood.trim();
};
