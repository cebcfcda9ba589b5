import type { Problem } from "../../../problem/problem.ts";
import type { Random } from "../../../run/random.ts";
import { Ranking } from "./ranking.ts";

/**
 * A k-d split of the sites themselves into `hubs` equal counts. Along a curve, equal pieces are the best layout,
 * and no search on cells cuts them as exactly.
 */
export function evenSplit({ size, x, y }: Problem, hubs: number, random: Random): Int32Array {
  const ranking = new Ranking(size, random);
  const { order } = ranking;
  const hubOf = new Int32Array(size);
  const firstRankOf = (hub: number): number => Math.floor(hub * size / hubs);

  function extent(values: Float64Array, from: number, to: number): number {
    let least = Infinity;
    let most = -Infinity;
    for (let rank = from; rank < to; rank++) {
      least = Math.min(least, values[order[rank]]);
      most = Math.max(most, values[order[rank]]);
    }
    return most - least;
  }

  function deal(firstHub: number, endHub: number): void {
    let from = firstRankOf(firstHub);
    let to = firstRankOf(endHub);
    if (endHub - firstHub === 1) {
      for (let rank = from; rank < to; rank++) hubOf[order[rank]] = firstHub;
      return;
    }
    const [along, across] = extent(x, from, to) > extent(y, from, to) ? [x, y] : [y, x];
    const middleHub = (firstHub + endHub) >> 1;
    const cut = firstRankOf(middleHub);
    for (ranking.key(from, to, along); from < cut && cut < to;) {
      const rank = ranking.partition(from, to, across);
      if (rank < cut) from = rank + 1;
      else to = rank;
    }
    deal(firstHub, middleHub);
    deal(middleHub, endHub);
  }

  deal(0, hubs);
  return hubOf;
}
