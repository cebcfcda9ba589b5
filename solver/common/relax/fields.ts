/**
 * Where each number stands in the flat arrays of covers and meshes. A file takes those that it needs into
 * constants of its own: V8 folds such a constant into the code, but loads an imported one at each use.
 */
export const FIELDS = {
  /** A cover's `disks` have X, Y, RADIUS and LOAD for each disk. */
  DISK_STRIDE: 4,
  X: 0,
  Y: 1,
  RADIUS: 2,
  LOAD: 3,
  /** A gradient is laid out like `disks`, with the sum of the shares that pull on the rim in the place of LOAD. */
  PULL: 3,
  /** A mesh's `data` has X, Y, PADDING, LOAD and WEIGHT for each cell. The last is its scale squared. */
  CELL_STRIDE: 5,
  PADDING: 2,
  WEIGHT: 4,
  /** A cover's `owners` have the disks with the MAJOR and the MINOR share for each cell. */
  OWNER_STRIDE: 2,
  MAJOR: 0,
  MINOR: 1,
} as const;
