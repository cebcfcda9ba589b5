// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** The records in the kernel's memory. `FIELDS` has the same layout, for the code outside. */

export const LANES = 4;
/** The disks that one block can be shared among. */
export const SLOTS = 8;

/** Steps that L-BFGS remembers. It needs two vectors for each, and four more. */
export const MEMORY = 6;
const VECTORS = 2 * MEMORY + 4;

/** What a trial may do with a disk. */
export const FROZEN = 0;
export const FREE = 1;
export const DROPPED = 2;

/** No tree is deeper: a cell's radius at least halves every second level, from a chart's 2⁵⁶ down to a spot. */
const MOST_DEPTH = 320;

@unmanaged
export class Site {
  /** x and y. */
  place: v128;
  demand: f64;
  /** Its number in the instance. */
  id: i32;
  spare: i32;
}

/** A node of the k-d tree: a run of sites, their load, and the circle around their bounding box. */
@unmanaged
export class Cell {
  centre: v128;
  radius: f64;
  load: f64;
  /** The length on the ground of a unit of the map, where in the box that is most. */
  scale: f64;
  from: usize;
  to: usize;
  /** The address of its low half, which the high one follows, or 0 until it is opened. */
  low: usize;
  /** 0 for x, and 1 for y. */
  longAxis: i32;
  spare: i64;
}

@unmanaged
export class Disk {
  /** x and y. */
  centre: v128;
  radius: f64;
  load: f64;
  /** The gradient of half the strain, and the sum of the shares that pull on the rim. */
  slopeX: f64;
  slopeY: f64;
  slopeRadius: f64;
  pulling: f64;
  role: f64;
  /** The run of its bearings. */
  bearings: usize;
  bearingsEnd: usize;
}

/** Up to four cells, one in each lane. A lane without a cell has no weight, no load and no shares. */
@unmanaged
export class Block {
  /** Two doubles. The lanes are single precision, and count from here, so that they serve at any scale. */
  centre: v128;
  x: v128;
  y: v128;
  padding: v128;
  load: v128;
  weight: v128;
  /** 1 for a cell that must go whole, and else the least part of it that is worth moving. */
  grain: v128;
  node: i32;
  /** The last trial that took it into the patch. */
  takenIn: i32;
  spare: i64;
}

/** Who serves a block. `SLOTS` vectors of shares follow the record. */
@unmanaged
export class Allocation {
  /** A disk's number for each slot, in 16 bits. */
  disks: v128;
  /** Σ share·weight·gap² of each cell. */
  strain: v128;
  count: i32;
  /** In the journal: the block that this allocation was saved from. */
  block: i32;
  spare: i64;
}

/** A node of the tree above the blocks. Its low half is the next node. */
@unmanaged
export class Node {
  centre: v128;
  radius: f64;
  /** 0 for a lowest node. */
  high: i32;
  parent: i32;
  /** The run of blocks below it. */
  from: i32;
  to: i32;
  /** The last trial that had to link one of them. */
  wantedIn: i32;
  spare: i32;
}

/** How a disk lies to the cells of a block in which it has a slot. */
@unmanaged
export class Bearing {
  block: Block;
  disk: Disk;
  /** The address of the slot's shares. */
  share: usize;
  spare: i32;
  /** For a whole share: weight·gap, its parts along x and y, and weight·gap². */
  force: v128;
  forceX: v128;
  forceY: v128;
  strain: v128;
}

/** An entry in a list of the disks near a node. */
@unmanaged
export class Near {
  disk: i32;
  isFree: i32;
  /** How much farther than the best gap the disk may lie, and still be a rival. */
  margin: f64;
  /** distance − radius, from the node or from the cells in hand. */
  gaps: v128;
}

const VECTOR = 16;
const LINE = 64;
const PAGE = 0x10000;
export const ALLOCATION_BYTES = offsetof<Allocation>() + SLOTS * VECTOR;
export const SITE_BYTES = offsetof<Site>();
export const CELL_BYTES = offsetof<Cell>();
export const BEARING_BYTES = offsetof<Bearing>();
export const NEAR_BYTES = offsetof<Near>();

/** Where each array begins. */
export let disks: usize = 0;
export let nearLists: usize = 0;
export let sites: usize = 0;
export let cells: usize = 0;
/** A word for each site at most: the cells of a cut, or the hubs of a rounding. */
export let listed: usize = 0;
let freeDisks: usize = 0;
let vectors: usize = 0;
let vectorBytes: usize = 0;
/** The rest changes with the mesh. */
export let nodes: usize = 0;
export let blocks: usize = 0;
/** The cell in each lane of each block. */
export let laneCells: usize = 0;
export let allocations: usize = 0;
export let journal: usize = 0;
export let bearings: usize = 0;
/** The bearing of each slot of the patch, block by block. */
export let slots: usize = 0;
export let blockCount = 0;

/** Makes room for a problem. Most of it is for the worst case, and takes no memory as it is never touched. */
export function arrange(size: i32, mostDisks: i32): void {
  disks = (__heap_base + VECTOR) & -VECTOR;
  nearLists = disks + mostDisks * offsetof<Disk>();
  sites = nearLists + MOST_DEPTH * mostDisks * NEAR_BYTES;
  cells = sites + size * SITE_BYTES;
  vectors = cells + 2 * size * CELL_BYTES;
  vectorBytes = 3 * mostDisks * sizeof<f64>();
  freeDisks = vectors + VECTORS * vectorBytes;
  listed = freeDisks + mostDisks * sizeof<usize>();
  nodes = (listed + size * sizeof<usize>() + LINE) & -LINE;
  arrangeMesh(0);
}

/** Makes room for a relaxation on a mesh of `count` blocks. */
export function arrangeMesh(count: i32): void {
  blockCount = count;
  blocks = nodes + 2 * count * offsetof<Node>();
  laneCells = blocks + count * offsetof<Block>();
  allocations = laneCells + count * VECTOR;
  journal = allocations + count * ALLOCATION_BYTES;
  bearings = journal + count * ALLOCATION_BYTES;
  slots = bearings + count * SLOTS * BEARING_BYTES;
  const pages = i32((slots + count * SLOTS * sizeof<usize>()) / PAGE) + 1;
  if (pages > memory.size() && memory.grow(pages - memory.size()) < 0) unreachable();
}

export function siteAt(address: usize): Site {
  return changetype<Site>(address);
}

export function cellAt(address: usize): Cell {
  return changetype<Cell>(address);
}

export function diskAt(index: i32): Disk {
  return changetype<Disk>(disks + index * offsetof<Disk>());
}

export function freeAt(place: i32): Disk {
  return load<Disk>(freeDisks + place * sizeof<usize>());
}

export function setFreeAt(place: i32, disk: Disk): void {
  store<Disk>(freeDisks + place * sizeof<usize>(), disk);
}

/** One of the descent's vectors, with room for three doubles for each disk. */
export function vectorAt(index: i32): usize {
  return vectors + index * vectorBytes;
}

export function bearingAt(address: usize): Bearing {
  return changetype<Bearing>(address);
}

export function nodeAt(index: i32): Node {
  return changetype<Node>(nodes + index * offsetof<Node>());
}

export function nearAt(address: usize): Near {
  return changetype<Near>(address);
}

export function blockAt(index: i32): Block {
  return changetype<Block>(blocks + index * offsetof<Block>());
}

export function allocationAt(index: i32): Allocation {
  return changetype<Allocation>(allocations + index * ALLOCATION_BYTES);
}

export function savedAt(place: i32): Allocation {
  return changetype<Allocation>(journal + place * ALLOCATION_BYTES);
}

export function diskIn(allocation: Allocation, slot: i32): i32 {
  return load<u16>(changetype<usize>(allocation) + slot * sizeof<u16>());
}

export function setDisk(allocation: Allocation, slot: i32, disk: i32): void {
  store<u16>(changetype<usize>(allocation) + slot * sizeof<u16>(), disk);
}

export function shareAddress(allocation: Allocation, slot: i32): usize {
  return changetype<usize>(allocation) + offsetof<Allocation>() + slot * VECTOR;
}

/** The allocation whose first slot has its shares at `address`. */
export function allocationOf(address: usize): Allocation {
  return changetype<Allocation>(address - offsetof<Allocation>());
}

export function shareIn(allocation: Allocation, slot: i32): v128 {
  return v128.load(shareAddress(allocation, slot));
}

export function setShare(allocation: Allocation, slot: i32, share: v128): void {
  v128.store(shareAddress(allocation, slot), share);
}
