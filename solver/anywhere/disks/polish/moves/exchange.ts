import type { Move } from "../neighbourhood.ts";

/** Sites whose every subset is weighed, and members of each hub that are looked at to find them. */
const MOST_SHARED = 8;
const MOST_SEEN = 48;

const shared = new Int32Array(MOST_SHARED);
/** For each subset of `shared`: the first hub's load less the second's, once the subset has changed sides. */
const differences = new Float64Array(1 << MOST_SHARED);

/** Evens out two hubs' loads by the best exchange of sites that both cover: number partitioning. */
export const exchange: Move = (neighbourhood) => {
  const { partition, random } = neighbourhood;
  const { x, y, demand } = partition.problem;
  const first = neighbourhood.anyHub();
  neighbourhood.lookAround(neighbourhood.anyMember(first));
  const second = neighbourhood.anyNeighbour(first);
  if (second === first || second.size === 0) return;

  let count = 0;
  for (let side = 0; side < 2; side++) {
    const from = side === 0 ? first : second;
    const { circle } = side === 0 ? second : first;
    const start = random.below(from.size);
    const room = side === 0 ? MOST_SHARED / 2 : MOST_SHARED;
    for (let seen = 0; seen < Math.min(from.size, MOST_SEEN) && count < room; seen++) {
      const site = from.members[(start + seen) % from.size];
      if (site < partition.movable && circle.distance2(x[site], y[site]) <= circle.radius2) {
        shared[count++] = site;
      }
    }
  }

  let best = 0;
  differences[0] = first.load - second.load;
  for (let bit = 0; bit < count; bit++) {
    const site = shared[bit];
    const shift = (partition.hubOf[site] === first.index ? -2 : 2) * demand[site];
    for (let subset = 1 << bit; subset < 2 << bit; subset++) {
      differences[subset] = differences[subset - (1 << bit)] + shift;
      if (best === 0 || Math.abs(differences[subset]) < Math.abs(differences[best])) best = subset;
    }
  }
  partition.budget.steps += Math.min(first.size, MOST_SEEN) + (1 << count >> 1);
  for (let bit = 0; bit < count; bit++) {
    if (best >> bit & 1) partition.move(shared[bit], partition.hubOf[shared[bit]] === first.index ? second : first);
  }
};
