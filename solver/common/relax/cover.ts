import { groundRadius, scaleAt } from "../geometry/chart.ts";
import type { Problem } from "../problem.ts";
import { SPARE_HUBS } from "../rent.ts";
import { FIELDS } from "./fields.ts";
import type { Mesh } from "./mesh.ts";

const { DISK_STRIDE, OWNER_STRIDE, X, Y, RADIUS, LOAD, MAJOR, MINOR } = FIELDS;

/**
 * The energy rises with μ at the rate dE/d(ln μ) = μ·Σ share·gap². That rate falls as μ^(−1/3) among dense
 * sensors and as 1/μ among sparse ones, so up to 3 times it, or once, is still to come.
 */
const DENSE_SHARPENING = 2.5;
const SPARSE_SHARPENING = 1;

export interface Disk {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/**
 * The relaxed layout: disks that may fall short of the cells that they serve, at a price. Its energy is
 * Σ (P + r² + B·L²) + μ·Σ share·gap², where gap is how far a cell lies outside its disk.
 */
export class Cover {
  readonly problem: Problem;
  readonly mesh: Mesh;
  /** μ: the stiffer, the nearer the energy is to the true cost, and the harder to descend. */
  stiffness: number;
  count = 0;
  /** Each disk's centre, radius and load: see `FIELDS`. */
  readonly disks: Float64Array;
  /** The slot that holds the load of cells whose disk was dropped. */
  readonly nobody: number;
  /** Two disks a cell: the one with the larger share, and the one with `minorShare`. */
  readonly owners: Int16Array;
  readonly minorShare: Float64Array;
  /** Σ share·gap² of each cell, as of the last time that it was assigned. */
  readonly strain: Float64Array;

  constructor(problem: Problem, mesh: Mesh, stiffness: number) {
    this.problem = problem;
    this.mesh = mesh;
    this.stiffness = stiffness;
    this.nobody = problem.maxHubs + SPARE_HUBS;
    this.disks = new Float64Array(DISK_STRIDE * (this.nobody + 1));
    this.owners = new Int16Array(OWNER_STRIDE * mesh.size).fill(this.nobody);
    this.minorShare = new Float64Array(mesh.size);
    this.strain = new Float64Array(mesh.size);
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

  /** From the disk's centre to (x, y). */
  distance(disk: number, x: number, y: number): number {
    return Math.sqrt((this.x(disk) - x) ** 2 + (this.y(disk) - y) ** 2);
  }

  place(disk: number, x: number, y: number, radius: number): void {
    this.disks[DISK_STRIDE * disk + X] = x;
    this.disks[DISK_STRIDE * disk + Y] = y;
    this.disks[DISK_STRIDE * disk + RADIUS] = radius;
  }

  /** Adds a disk that serves nothing yet, and returns its number. */
  add(x: number, y: number, radius: number): number {
    this.place(this.count, x, y, radius);
    this.disks[DISK_STRIDE * this.count + LOAD] = 0;
    return this.count++;
  }

  /** Leaves the disk's cells to nobody. The last disk takes its number. */
  drop(disk: number): void {
    const { owners, nobody } = this;
    this.count--;
    const last = this.count;
    for (let index = 0; index < owners.length; index++) {
      if (owners[index] === disk) owners[index] = nobody;
      else if (owners[index] === last) owners[index] = disk;
    }
    this.disks.copyWithin(DISK_STRIDE * disk, DISK_STRIDE * last, DISK_STRIDE * (last + 1));
  }

  /** Σ r². */
  area(): number {
    let sum = 0;
    for (let disk = 0; disk < this.count; disk++) sum += this.span(disk) ** 2;
    return sum;
  }

  /** Σ B·L². */
  loadTerm(): number {
    let sum = 0;
    for (let disk = 0; disk < this.count; disk++) sum += this.load(disk) ** 2;
    return this.problem.loadCost * sum;
  }

  energy(): number {
    const { strain } = this;
    let sum = 0;
    for (let cell = 0; cell < strain.length; cell++) sum += strain[cell];
    return this.problem.fixedCost * this.count + this.area() + this.loadTerm() + this.stiffness * sum;
  }

  /** What sharpening will make of the energy. Unlike the energy, it does not favour small disks. */
  forecast(): number {
    const { strain, mesh: { cells } } = this;
    let toCome = 0;
    for (let cell = 0; cell < strain.length; cell++) {
      toCome += (cells[cell].radius === 0 ? SPARSE_SHARPENING : DENSE_SHARPENING) * strain[cell];
    }
    return this.energy() + this.stiffness * toCome;
  }

  /** From 0 where only the radii matter, to 1 where only the loads do. */
  loadShare(): number {
    return this.loadTerm() / (this.loadTerm() + this.area()) || 0;
  }

  /** The largest disk's share of Σ r². */
  dominance(): number {
    let largest = 0;
    for (let disk = 0; disk < this.count; disk++) largest = Math.max(largest, this.span(disk));
    return largest ** 2 / this.area() || 0;
  }

  /** Takes on the state of another cover of the same mesh. */
  copy(other: Cover): this {
    this.stiffness = other.stiffness;
    this.count = other.count;
    this.disks.set(other.disks);
    this.owners.set(other.owners);
    this.minorShare.set(other.minorShare);
    this.strain.set(other.strain);
    return this;
  }

  clone(): Cover {
    return new Cover(this.problem, this.mesh, this.stiffness).copy(this);
  }

  /** The same disks on another mesh. Each cell inherits from the old cell that holds its middle sensor. */
  carriedTo(mesh: Mesh): Cover {
    const next = new Cover(this.problem, mesh, this.stiffness);
    const oldCells = this.mesh.cells;
    for (let disk = 0; disk < this.count; disk++) next.add(this.x(disk), this.y(disk), this.radius(disk));
    let old = 0;
    for (let cell = 0; cell < mesh.size; cell++) {
      const { from, to, load } = mesh.cells[cell];
      while (oldCells[old].to <= (from + to) >> 1) old++;
      const major = this.owners[OWNER_STRIDE * old + MAJOR];
      const minor = this.owners[OWNER_STRIDE * old + MINOR];
      const share = this.minorShare[old];
      next.owners[OWNER_STRIDE * cell + MAJOR] = major;
      next.owners[OWNER_STRIDE * cell + MINOR] = minor;
      next.minorShare[cell] = share;
      next.disks[DISK_STRIDE * major + LOAD] += (1 - share) * load;
      next.disks[DISK_STRIDE * minor + LOAD] += share * load;
    }
    return next;
  }
}
