import { FIELDS } from "./fields.ts";

const { LANES, ALLOCATION_STRIDE, SLOTS, STRAIN, COUNT, SHARES } = FIELDS;

/** Which disks serve each cell, with what share, and at what strain. Cells go by their places in the mesh. */
export class Allocations {
  readonly words: Int32Array;
  readonly #singles: Float32Array;
  readonly #disks: Int16Array;

  constructor(words: Int32Array) {
    const { buffer, byteOffset, length } = words;
    this.words = words;
    this.#singles = new Float32Array(buffer, byteOffset, length);
    this.#disks = new Int16Array(buffer, byteOffset, 2 * length);
  }

  /** The slots in use: the disks that serve the cell's block, or compete for it. */
  count(place: number): number {
    return this.words[recordOf(place) + COUNT];
  }

  disk(place: number, slot: number): number {
    return this.#disks[2 * recordOf(place) + slot];
  }

  share(place: number, slot: number): number {
    return this.#singles[laneOf(place) + SHARES + LANES * slot];
  }

  /** The slot with the largest share. */
  majorSlot(place: number): number {
    let largest = 0;
    for (let slot = 1; slot < this.count(place); slot++) {
      if (this.share(place, slot) > this.share(place, largest)) largest = slot;
    }
    return largest;
  }

  /** Σ share·gap², as of the last sweep. */
  strain(place: number): number {
    return this.#singles[laneOf(place) + STRAIN];
  }

  setStrain(place: number, strain: number): void {
    this.#singles[laneOf(place) + STRAIN] = strain;
  }

  /** Gives a share to `disk`, or to the last disk of the block if that has no slot left. Returns the taker. */
  give(place: number, disk: number, share: number): number {
    const count = this.count(place);
    let slot = 0;
    while (slot < Math.min(count, SLOTS - 1) && this.disk(place, slot) !== disk) slot++;
    if (slot === count) {
      this.#disks[2 * recordOf(place) + slot] = disk;
      this.words[recordOf(place) + COUNT]++;
    }
    this.#singles[laneOf(place) + SHARES + LANES * slot] += share;
    return this.disk(place, slot);
  }
}

function recordOf(place: number): number {
  return ALLOCATION_STRIDE * ((place / LANES) | 0);
}

function laneOf(place: number): number {
  return recordOf(place) + place % LANES;
}
