import type { Problem } from "../../../problem/problem.ts";
import type { Budget } from "../../../run/budget.ts";
import { BINARY } from "./binary.ts";
import { FIELDS } from "./fields.ts";
import { Mesh } from "./mesh.ts";
import { mostDisks, Relaxation } from "./relaxation.ts";

const { LANES } = FIELDS;

interface Address {
  readonly value: number;
}

/** What `kernel/exports.ts` exports. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly cells: Address;
  readonly listed: Address;
  readonly disks: Address;
  readonly nodes: Address;
  readonly allocations: Address;
  readonly journal: Address;
  arrange(size: number, mostDisks: number): void;
  arrangeMesh(blockCount: number): void;
  takeWork(): number;

  plant(size: number, curvature: number): void;
  cutEvenly(blockCount: number): number;
  cutAlongRims(diskCount: number, typical: number, spacing: number, grading: number, loadCost: number): void;
  countCut(): number;
  writeMesh(spacing: number, maxHubs: number): number;
  inherit(oldBlockCount: number): void;
  round(diskCount: number): void;

  begin(): void;
  freeAround(diskCount: number, x: number, y: number, radius: number, widest: number): void;
  setTerms(stiffness: number, loadCost: number, reach: number, capacity: number, steepness: number): void;
  openPatch(diskCount: number, fixedTerm: number, markedStrain: number): void;
  relink(rivalry: number): void;
  beginDescent(existingCount: number): void;
  descend(steps: number): 0 | 1;
  countRecoveries(): number;
  revert(): void;
  renumber(old: number, fresh: number): void;

  presentEnergy(): number;
  presentStrain(): number;
  strainOfSpots(): number;
  placeAtStrain(level: number): number;
  ownerOf(place: number): number;
  relieve(x: number, y: number, distance: number, share: number): number;
}

/** Its message is a notice for the user. */
export class NoKernelError extends Error {}

let compiled: WebAssembly.Module | undefined;

/** A kernel with a memory of its own, which holds a problem's sites, and one relaxation at a time. */
export class KernelHost {
  readonly kernel: Kernel;
  readonly #problem: Problem;
  readonly #budget: Budget;
  #mounted: Relaxation | undefined = undefined;
  #mesh: Mesh | undefined = undefined;

  /** @throws {NoKernelError} If WebAssembly or its SIMD is missing or refused. */
  constructor(problem: Problem, budget: Budget) {
    const { size, x, y, demand, curvature } = problem;
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (letter) => letter.charCodeAt(0)));
      this.kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel;
      this.kernel.arrange(size, mostDisks(problem));
    } catch (cause) {
      throw new NoKernelError(
        "WebAssembly with SIMD is missing or refused here, as under --jitless or ulimit -v. " +
          "The search went on without it, so the layout may cost more",
        { cause },
      );
    }
    this.#problem = problem;
    this.#budget = budget;
    const columns = new Float64Array(this.kernel.memory.buffer, this.kernel.cells.value, 3 * size);
    [x, y, demand].forEach((values, column) => columns.set(values, column * size));
    this.kernel.plant(size, curvature);
  }

  /** Moves the relaxation's arrays into the kernel's memory. */
  mount(relaxation: Relaxation): void {
    if (relaxation === this.#mounted) return;
    const { kernel } = this;
    const { mesh, disks, allocations } = relaxation;
    this.#unmount();
    if (mesh !== this.#mesh) {
      kernel.arrangeMesh(mesh.blockCount);
      this.#write(kernel.nodes.value, mesh.words);
    }
    relaxation.allocations = this.#write(kernel.allocations.value, allocations);
    relaxation.disks = new Float64Array(kernel.memory.buffer, kernel.disks.value, disks.length);
    relaxation.disks.set(disks);
    this.#mounted = relaxation;
    this.#mesh = mesh;
  }

  /** The mesh whose blocks are the cells of the kernel's last cut. */
  meshOfCut(spacing: number): Mesh {
    const { kernel } = this;
    const blockCount = kernel.countCut();
    this.#unmount();
    kernel.arrangeMesh(blockCount);
    const size = kernel.writeMesh(spacing, this.#problem.maxHubs);
    const words = new Int32Array(kernel.memory.buffer.slice(kernel.nodes.value, kernel.allocations.value));
    this.#budget.steps += kernel.takeWork();
    return this.#mesh = new Mesh(words, blockCount, size, spacing);
  }

  /** The same disks on another mesh. Each cell inherits from the old cell that holds its middle site. */
  carry(relaxation: Relaxation, mesh: Mesh): Relaxation {
    const next = new Relaxation(relaxation.problem, mesh, relaxation.stiffness);
    for (const { x, y, radius } of relaxation.listDisks()) next.add(x, y, radius);
    this.mount(next);
    // The memory never shrinks, and once held the old mesh with far more room than these take.
    const { allocations, mesh: { words, blockCount } } = relaxation;
    this.#write(this.kernel.journal.value, allocations);
    this.#write(this.kernel.journal.value + allocations.byteLength, words.subarray(-LANES * blockCount));
    this.kernel.inherit(blockCount);
    return next;
  }

  /** Each site's hub. */
  round(relaxation: Relaxation): Int32Array {
    const { kernel } = this;
    this.mount(relaxation);
    kernel.round(relaxation.count);
    this.#budget.steps += kernel.takeWork();
    return new Int32Array(kernel.memory.buffer, kernel.listed.value, this.#problem.size).slice();
  }

  /** The relaxation gets arrays of its own again. */
  #unmount(): void {
    const mounted = this.#mounted;
    if (!mounted) return;
    mounted.disks = mounted.disks.slice();
    mounted.allocations = mounted.allocations.slice();
    this.#mounted = undefined;
  }

  #write(address: number, words: Int32Array): Int32Array {
    const target = new Int32Array(this.kernel.memory.buffer, address, words.length);
    target.set(words);
    return target;
  }
}
