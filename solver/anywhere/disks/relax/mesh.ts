import type { Point } from "../../../../model/point.ts";
import { FIELDS } from "./fields.ts";

const { X, Y, RADIUS, LANES, NODE_STRIDE, BLOCK_STRIDE, CELL_X, CELL_Y, PADDING, GRAIN } = FIELDS;

/** A run of sites in a mesh. A disk covers it once it reaches `padding` past its centre. */
export interface MeshCell extends Point {
  readonly padding: number;
  /** LANES·block + lane. */
  readonly place: number;
}

/** A cut of the kernel's tree into blocks, each opened into up to four cells. It stands in for the sites. */
export class Mesh {
  /** The kernel's records: of the nodes above the blocks, of the blocks, and last each lane's cell of the tree. */
  readonly words: Int32Array;
  readonly blockCount: number;
  /** The count of cells. */
  readonly size: number;
  /** About the radius of a cell that a rim runs through. */
  readonly spacing: number;
  readonly #doubles: Float64Array;
  readonly #singles: Float32Array;
  #cells: MeshCell[] | undefined = undefined;

  constructor(words: Int32Array, blockCount: number, size: number, spacing: number) {
    this.words = words;
    this.blockCount = blockCount;
    this.size = size;
    this.spacing = spacing;
    this.#doubles = new Float64Array(words.buffer);
    this.#singles = new Float32Array(words.buffer);
  }

  /** That of a circle around all sites. */
  get radius(): number {
    return this.#doubles[RADIUS];
  }

  /** In tree order. */
  get cells(): readonly MeshCell[] {
    return this.#cells ??= Array.from({ length: LANES * this.blockCount }, (_, place) => this.cellAt(place))
      .filter(({ place }) => this.field(place, GRAIN) > 0);
  }

  /** An empty lane gives the centre of its block. */
  cellAt(place: number): MeshCell {
    const centre = this.#blockAt(place) / 2;
    return {
      x: this.#doubles[centre + X] + this.field(place, CELL_X),
      y: this.#doubles[centre + Y] + this.field(place, CELL_Y),
      padding: this.field(place, PADDING),
      place,
    };
  }

  /** One of a cell's `FIELDS`. */
  field(place: number, field: number): number {
    return this.#singles[this.#blockAt(place) + field + place % LANES];
  }

  #blockAt(place: number): number {
    return 2 * NODE_STRIDE * this.blockCount + BLOCK_STRIDE * Math.floor(place / LANES);
  }
}
