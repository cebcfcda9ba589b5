import { centreStretch, groundRadius, scaleAt } from "../../../geometry/chart.ts";
import type { Disk } from "../../../geometry/disk.ts";
import type { Problem } from "../../../problem/problem.ts";
import { SPARE_HUBS } from "../../partition/rent.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import { FIELDS } from "./fields.ts";
import type { Mesh } from "./mesh.ts";

const { DISK_STRIDE, X, Y, RADIUS, LOAD, ROLE, FROZEN, FREE, DROPPED, ALLOCATION_STRIDE } = FIELDS;

/**
 * The energy rises with μ at the rate dE/d(ln μ) = μ·Σ share·gap². That rate falls as μ^(−1/3) among dense
 * sites and as 1/μ among sparse ones, so up to 3 times it, or once, is still to come.
 */
const DENSE_SHARPENING = 2.2;
const SPARSE_SHARPENING = 1;
/** A load past the limit is fined this many mean r², for each time that it holds the limit. */
const FINE = 50;

/** The disks that a relaxation has room for: a trial may replace all of them. */
export function mostDisks({ maxHubs }: Problem): number {
  return 2 * (maxHubs + SPARE_HUBS);
}

/**
 * The relaxed layout: disks that may fall short of the cells that they serve, at a price. Its energy is
 * Σ (P + r² + B·L²) + μ·Σ share·gap², where gap is how far a cell lies outside its disk.
 */
export class Relaxation {
  readonly problem: Problem;
  readonly mesh: Mesh;
  #stiffness = 0;
  /** They follow the stiffness. */
  bounds!: Bounds;
  /** Disks that are dropped count until the trial that dropped them is kept. */
  count = 0;
  dropped = 0;
  /** Σ share·gap² of all cells, and of those that are one spot. */
  strain = 0;
  spotStrain = 0;
  /** See `FIELDS`. These two lie in the kernel's memory while it works on the relaxation. */
  disks: Float64Array;
  allocations: Int32Array;

  constructor(problem: Problem, mesh: Mesh, stiffness: number) {
    this.problem = problem;
    this.mesh = mesh;
    this.stiffness = stiffness;
    this.disks = new Float64Array(DISK_STRIDE * mostDisks(problem));
    this.allocations = new Int32Array(ALLOCATION_STRIDE * mesh.blockCount);
  }

  /** μ: the stiffer, the nearer the energy is to the true cost, and the harder to descend. */
  get stiffness(): number {
    return this.#stiffness;
  }

  set stiffness(stiffness: number) {
    this.#stiffness = stiffness;
    this.bounds = boundsOf(this.problem, stiffness, this.mesh.spacing);
  }

  isExisting(disk: number): boolean {
    return disk < this.problem.existing.length;
  }

  x(disk: number): number {
    return this.disks[DISK_STRIDE * disk + X];
  }

  y(disk: number): number {
    return this.disks[DISK_STRIDE * disk + Y];
  }

  radius(disk: number): number {
    return Math.abs(this.disks[DISK_STRIDE * disk + RADIUS]);
  }

  /** The radius on the ground. */
  span(disk: number): number {
    return groundRadius(this.problem.curvature, this.x(disk), this.y(disk), this.radius(disk));
  }

  /** The length on the ground of a unit of the map, at the disk's centre. */
  scale(disk: number): number {
    return scaleAt(this.problem.curvature, this.x(disk), this.y(disk));
  }

  load(disk: number): number {
    return this.disks[DISK_STRIDE * disk + LOAD];
  }

  at(disk: number): Disk {
    return { x: this.x(disk), y: this.y(disk), radius: this.radius(disk) };
  }

  listDisks(): Disk[] {
    return Array.from({ length: this.count }, (_, disk) => this.at(disk));
  }

  /** From the disk's centre to (x, y). */
  distance(disk: number, x: number, y: number): number {
    return Math.sqrt((this.x(disk) - x) ** 2 + (this.y(disk) - y) ** 2);
  }

  /** The disk of an existing hub takes only the radius. */
  place(disk: number, x: number, y: number, radius: number): void {
    if (this.isExisting(disk)) {
      const hub = this.problem.existing[disk];
      const stretch = centreStretch(this.problem.curvature, hub.x, hub.y, radius);
      x = stretch * hub.x;
      y = stretch * hub.y;
    }
    this.disks[DISK_STRIDE * disk + X] = x;
    this.disks[DISK_STRIDE * disk + Y] = y;
    this.disks[DISK_STRIDE * disk + RADIUS] = radius;
  }

  /** Adds a disk that serves nothing yet, and returns its number. */
  add(x: number, y: number, radius: number): number {
    this.place(this.count, x, y, radius);
    this.disks[DISK_STRIDE * this.count + LOAD] = 0;
    this.disks[DISK_STRIDE * this.count + ROLE] = FROZEN;
    return this.count++;
  }

  /** The next link gives the disk's cells to others. That of an existing hub only shrinks to nothing. */
  drop(disk: number): void {
    if (this.isExisting(disk)) return this.place(disk, 0, 0, 0);
    this.disks[DISK_STRIDE * disk + ROLE] = DROPPED;
    this.dropped++;
  }

  isDropped(disk: number): boolean {
    return this.disks[DISK_STRIDE * disk + ROLE] === DROPPED;
  }

  isFree(disk: number): boolean {
    return this.disks[DISK_STRIDE * disk + ROLE] === FREE;
  }

  /** Says whether the next descent may move the disk. */
  setFree(disk: number, isFree: boolean): void {
    if (!this.isDropped(disk)) this.disks[DISK_STRIDE * disk + ROLE] = isFree ? FREE : FROZEN;
  }

  /** Σ r². */
  area(): number {
    let sum = 0;
    for (let disk = 0; disk < this.count; disk++) sum += this.span(disk) ** 2;
    return sum;
  }

  meanRadius(): number {
    let sum = 0;
    for (let disk = 0; disk < this.count; disk++) sum += this.span(disk);
    return sum / this.count;
  }

  /** Σ B·L². */
  loadTerm(): number {
    let sum = 0;
    for (let disk = 0; disk < this.count; disk++) sum += this.load(disk) ** 2;
    return this.problem.loadCost * sum;
  }

  /** Σ steepness·(L − capacity)², over the disks past their capacity. */
  overload(): number {
    const { capacity, steepness } = this.bounds;
    let sum = 0;
    for (let disk = 0; disk < this.count && steepness > 0; disk++) sum += Math.max(0, this.load(disk) - capacity) ** 2;
    return steepness * sum;
  }

  /**
   * What it will take to repair the loads that are past the limit itself. The descent does not see it. Without it, a
   * slight overload would seem cheaper than the hub that it lacks.
   */
  fine(): number {
    const { limits, typicalArea } = this.problem;
    let sum = 0;
    for (let disk = 0; disk < this.count && limits.load < Infinity; disk++) {
      if (!this.isDropped(disk)) sum += Math.max(0, this.load(disk) / limits.load - 1);
    }
    return FINE * typicalArea * sum;
  }

  /** Σ P. */
  fixedTerm(): number {
    return this.problem.fixedCost * (this.count - this.dropped - this.problem.existing.length);
  }

  energy(): number {
    return this.fixedTerm() + this.area() + this.loadTerm() + this.overload() + this.stiffness * this.strain;
  }

  /** What sharpening will make of the energy. Unlike the energy, it does not favour small disks. */
  forecast(): number {
    const toCome = SPARSE_SHARPENING * this.spotStrain + DENSE_SHARPENING * (this.strain - this.spotStrain);
    return this.energy() + this.fine() + this.stiffness * toCome;
  }

  /** From 0 where only the radii matter, to 1 where only the loads do. */
  loadShare(): number {
    const forLoad = this.loadTerm() + this.overload();
    return forLoad / (forLoad + this.area()) || 0;
  }

  /** The largest disk's share of Σ r². */
  dominance(): number {
    let largest = 0;
    for (let disk = 0; disk < this.count; disk++) largest = Math.max(largest, this.span(disk));
    return largest ** 2 / this.area() || 0;
  }

  /** Takes on the state of another relaxation of the same mesh. */
  copy(other: Relaxation): this {
    this.stiffness = other.stiffness;
    this.count = other.count;
    this.strain = other.strain;
    this.spotStrain = other.spotStrain;
    this.disks.set(other.disks);
    this.allocations.set(other.allocations);
    return this;
  }

  clone(): Relaxation {
    return new Relaxation(this.problem, this.mesh, this.stiffness).copy(this);
  }
}
