/**
 * Where each number stands in the records that `kernel/records.ts` describes. A file takes those that it needs into
 * constants of its own: V8 folds such a constant into the code, but loads an imported one at each use.
 */
export const FIELDS = {
  /** A disk, in doubles. The slopes of X, Y and RADIUS stand SLOPE places after them. */
  DISK_STRIDE: 10,
  X: 0,
  Y: 1,
  RADIUS: 2,
  LOAD: 3,
  SLOPE: 4,
  ROLE: 8,
  /** The roles. */
  FROZEN: 0,
  FREE: 1,
  DROPPED: 2,
  /** The rest counts in words of 4 bytes. A vector has a word for each lane. */
  LANES: 4,
  /** A node begins with X, Y and RADIUS as doubles. */
  NODE_STRIDE: 12,
  /** A block begins with X and Y as doubles. */
  BLOCK_STRIDE: 32,
  CELL_X: 4,
  CELL_Y: 8,
  PADDING: 12,
  CELL_LOAD: 16,
  WEIGHT: 20,
  GRAIN: 24,
  /** An allocation begins with a disk's number for each slot, in half a word. */
  ALLOCATION_STRIDE: 44,
  COUNT: 8,
  SHARES: 12,
} as const;
