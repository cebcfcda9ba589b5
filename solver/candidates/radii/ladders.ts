import type { Grains } from "../field/grains.ts";
import { KeySorter } from "../../run/sorter.ts";

/** A ladder that is too short is made this many times as long as was asked. */
const LONGER = 1.3;

/** A place's grains from the nearest on, each with what a radius up to it costs. */
export interface Ladder {
  readonly grains: Int32Array;
  readonly costs: Float64Array;
  /** It has every grain in range that costs no more than this. */
  readonly top: number;
}

/** Each place's ladder, made when it is first wanted and only as long as that. */
export class Ladders {
  readonly #grains: Grains;
  readonly #ladders: (Ladder | undefined)[];
  readonly #sorter = new KeySorter();

  constructor(grains: Grains) {
    this.#grains = grains;
    this.#ladders = new Array(grains.field.placeCount).fill(undefined);
  }

  /** A longer ladder begins as the shorter one did. */
  of(place: number, top: number): Ladder {
    const known = this.#ladders[place];
    return known && known.top >= top ? known : this.#ladders[place] = this.#make(place, LONGER * top);
  }

  #make(place: number, top: number): Ladder {
    const grains = this.#grains;
    const { field, field: { instance: { radiusCost }, ranges }, found } = grains;
    const reach = field.chordOf(Math.sqrt(top / radiusCost));
    const count = grains.findInRange(place, reach);
    const ladder = {
      grains: new Int32Array(count),
      costs: new Float64Array(count),
      top: reach > ranges[place] || count === grains.count ? Infinity : top,
    };
    let most = Number.MIN_VALUE;
    for (let index = 0; index < count; index++) most = Math.max(most, grains.gapOf(place, found[index]));
    this.#sorter.clear(count);
    for (let index = 0; index < count; index++) {
      this.#sorter.add(grains.gapOf(place, found[index]) / most, found[index]);
    }
    this.#sorter.sortInto(ladder.costs, ladder.grains, 0, 1);
    for (let rung = 0; rung < count; rung++) ladder.costs[rung] = radiusCost * field.areaOf(most * ladder.costs[rung]);
    field.budget.steps += 20 + 6 * count;
    return ladder;
  }
}
