import type { Move } from "../neighbourhood.ts";

/** Supports that go in one move, at most. More reach farther, and succeed less often. */
const MOST_PEELED = 8;

/** Shrinks a disk from one side, support by support, and lets its neighbours fill the gap. */
export const peel: Move = (neighbourhood) => {
  const { partition, random } = neighbourhood;
  const { x, y } = partition.problem;
  const hub = neighbourhood.anyHub();
  const first = neighbourhood.anySupport(hub);
  if (first >= partition.movable) return;
  neighbourhood.lookAround(first);
  const taker = neighbourhood.anyNeighbour(hub);
  if (taker === hub) return;
  partition.move(first, taker);
  partition.refitAll();
  for (let left = (random.unit() ** 2 * MOST_PEELED) | 0; left > 0 && hub.size > 0; left--) {
    let nearest = first;
    let least = Infinity;
    for (let which = 0; which < 3; which++) {
      const support = hub.circle.support(which);
      const distance2 = (x[support] - x[first]) ** 2 + (y[support] - y[first]) ** 2;
      if (distance2 >= least) continue;
      least = distance2;
      nearest = support;
    }
    if (nearest >= partition.movable) break;
    neighbourhood.loosen(nearest);
    partition.refit(hub);
  }
  neighbourhood.reinsert();
  neighbourhood.trim();
};
