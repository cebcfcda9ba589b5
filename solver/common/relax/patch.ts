import { withRoom } from "../arrays.ts";
import type { Budget } from "../budget.ts";
import type { Cover } from "./cover.ts";
import { FIELDS } from "./fields.ts";
import type { Block } from "./mesh.ts";

const { DISK_STRIDE, CELL_STRIDE, OWNER_STRIDE, X, Y, RADIUS, PADDING, WEIGHT, MAJOR, MINOR } = FIELDS;

/** A free disk is a rival for a cell this many radii beyond the cell's best gap. More allows longer steps. */
const REACH = 0.25;
/** The same for a frozen disk, which can only be wanted once the owner has moved away. */
const FROZEN_REACH = 0.1;
/** On a coarse mesh a disk is also a rival this many paddings beyond that. */
const PADDING_REACH = 1.5;

/** The disks that are free to move, the cells that they could serve, and the rivals for each such cell. */
export class Patch {
  /** 1 for each free disk. */
  readonly free: Uint8Array;
  size = 0;
  cells: Int32Array = new Int32Array(0);
  /** The rivals of the patch's k-th cell, its major owner apart, end at `ends[k]` in `rivals`. */
  ends: Int32Array = new Int32Array(0);
  /** Each rival is the place of its disk in the cover's `disks`. */
  rivals: Int32Array = new Int32Array(0);
  /** The strain of the cells that lie outside the patch. */
  outside = 0;
  readonly #budget: Budget;
  #rivalCount = 0;
  /** How many of the cells before each have a free owner. */
  #freeBefore = new Int32Array(0);
  /** A stack of lists: the disks near a block lie above those near its parent. */
  #near: Int32Array;
  readonly #gaps: Float64Array;
  /** How much farther than the best gap each disk may lie, and still be a rival. */
  readonly #margins: Float64Array;

  constructor(slots: number, budget: Budget) {
    this.free = new Uint8Array(slots);
    this.#near = new Int32Array(slots);
    this.#gaps = new Float64Array(slots);
    this.#margins = new Float64Array(slots);
    this.#budget = budget;
  }

  /** Finds the cells and their rivals, for the disks as they stand. */
  link(cover: Cover, reach: number = REACH): void {
    const { mesh, count } = cover;
    if (this.cells.length <= mesh.size) {
      this.cells = new Int32Array(2 * mesh.size);
      this.ends = new Int32Array(2 * mesh.size);
      this.#freeBefore = new Int32Array(2 * mesh.size);
    }
    for (let disk = 0; disk < count; disk++) {
      this.#near[disk] = disk;
      this.#margins[disk] = (this.free[disk] ? reach : FROZEN_REACH) * cover.radius(disk);
    }
    this.free[cover.nobody] = 1;
    this.size = 0;
    this.#rivalCount = 0;
    this.outside = this.#countFree(cover);
    this.#visit(cover, mesh.root, 0, count);
  }

  /** Fills `#freeBefore`, and returns the strain of all cells. */
  #countFree({ owners, strain }: Cover): number {
    const free = this.free;
    const freeBefore = this.#freeBefore;
    let total = 0;
    this.#budget.steps += strain.length >> 1;
    let running = 0;
    for (let cell = 0; cell < strain.length; cell++) {
      running += free[owners[OWNER_STRIDE * cell + MAJOR]] | free[owners[OWNER_STRIDE * cell + MINOR]];
      freeBefore[cell + 1] = running;
      total += strain[cell];
    }
    return total;
  }

  /** Narrows the list of disks from `from` to `to` of `#near` to those near `block`, and goes down. */
  #visit(cover: Cover, block: Block, from: number, to: number): void {
    this.#near = withRoom(this.#near, 2 * to - from);
    const { x, y, radius } = block.node;
    const near = this.#near;
    const gaps = this.#gaps;
    const margins = this.#margins;
    const free = this.free;
    const least = this.#measureGaps(cover.disks, x, y, from, to);
    let top = to;
    let anyFree = this.#freeBefore[block.to] - this.#freeBefore[block.from];

    // A gap differs by at most `radius` within the block. Writing every disk, and keeping some, spares a branch.
    const limit = radius + Math.max(0, least + radius);
    for (let k = from; k < to; k++) {
      const disk = near[k];
      const isNear = +(gaps[disk] <= limit + margins[disk]);
      near[top] = disk;
      top += isNear;
      anyFree |= isNear & free[disk];
    }
    this.#budget.steps += 8 + to - from;
    if (anyFree === 0) return;
    if (block.low && block.high) {
      this.#visit(cover, block.low, to, top);
      this.#visit(cover, block.high, to, top);
    } else this.#linkCells(cover, block, to, top);
  }

  /** Sets gap = distance − r from a point, for the disks from `from` to `to` of `#near`, and returns the least. */
  #measureGaps(disks: Float64Array, x: number, y: number, from: number, to: number): number {
    const near = this.#near;
    const gaps = this.#gaps;
    let least = Infinity;
    for (let k = from; k < to; k++) {
      const disk = near[k];
      const dx = disks[DISK_STRIDE * disk + X] - x;
      const dy = disks[DISK_STRIDE * disk + Y] - y;
      const gap = Math.sqrt(dx * dx + dy * dy) - disks[DISK_STRIDE * disk + RADIUS];
      gaps[disk] = gap;
      least = gap < least ? gap : least;
    }
    return least;
  }

  /** Lists the rivals of each cell of a lowest block, among the disks from `from` to `to` of `#near`. */
  #linkCells(cover: Cover, block: Block, from: number, to: number): void {
    const most = (block.to - block.from) * (to - from + 2);
    this.rivals = withRoom(this.rivals, this.#rivalCount + most);
    this.#budget.steps += most;
    const { disks, owners, strain, nobody } = cover;
    const { data } = cover.mesh;
    const { free, rivals, cells, ends } = this;
    const near = this.#near;
    const gaps = this.#gaps;
    const margins = this.#margins;
    let size = this.size;
    let end = this.#rivalCount;
    let inside = 0;
    for (let cell = block.from; cell < block.to; cell++) {
      const x = data[CELL_STRIDE * cell + X];
      const y = data[CELL_STRIDE * cell + Y];
      const padding = data[CELL_STRIDE * cell + PADDING];
      const major = owners[OWNER_STRIDE * cell + MAJOR];
      const minor = owners[OWNER_STRIDE * cell + MINOR];
      const begin = end;
      const least = this.#measureGaps(disks, x, y, from, to);
      let anyFree = free[major] | free[minor];

      // A rival's gap is within a margin of the best gap, or of the owners' if that is wider.
      const owned = Math.sqrt(strain[cell] / data[CELL_STRIDE * cell + WEIGHT]) - padding;
      const limit = (least > owned ? least : owned) + PADDING_REACH * padding;
      if (minor !== major && minor !== nobody) rivals[end++] = DISK_STRIDE * minor;
      for (let k = from; k < to; k++) {
        const disk = near[k];
        const isRival = +(gaps[disk] <= limit + margins[disk]) & +(disk !== major) & +(disk !== minor);
        rivals[end] = DISK_STRIDE * disk;
        end += isRival;
        anyFree |= isRival & free[disk];
      }

      // A cell that no free disk could serve stays outside the patch.
      if (anyFree) {
        cells[size] = cell;
        ends[size] = end;
        size++;
        inside += strain[cell];
      } else end = begin;
    }
    this.size = size;
    this.#rivalCount = end;
    this.outside -= inside;
  }
}
