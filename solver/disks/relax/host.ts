import { Allocations } from "./allocations.ts";
import { BINARY } from "./binary.ts";
import { mostDisks, type Relaxation } from "./relaxation.ts";

interface Global {
  readonly value: number;
}

/** What `kernel/exports.ts` exports. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly disks: Global;
  readonly nodes: Global;
  readonly blocks: Global;
  readonly allocations: Global;
  readonly strainTaken: Global;
  arrange(mostDisks: number, blockCount: number, depth: number): void;
  begin(): void;
  limitLoads(capacity: number, steepness: number): void;
  scan(diskCount: number): void;
  link(diskCount: number, reach: number, price: number): number;
  listBearings(diskCount: number): number;
  sweep(diskCount: number, price: number): number;
  revert(): void;
  renumber(old: number, fresh: number): void;
}

/** Its message is a notice for the user. */
export class NoKernelError extends Error {}

let compiled: WebAssembly.Module | undefined;

/** A kernel with a memory of its own, which holds one relaxation at a time. */
export class KernelHost {
  readonly kernel: Kernel;
  #mounted: Relaxation | undefined;

  /** @throws {NoKernelError} If WebAssembly or its SIMD is missing or refused. */
  constructor() {
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (byte) => byte.charCodeAt(0)));
      this.kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel;
    } catch (cause) {
      throw new NoKernelError(
        "WebAssembly with SIMD is missing or refused here, as under --jitless or ulimit -v. " +
          "The search went on without it, so the layout may cost more",
        { cause },
      );
    }
  }

  /**
   * Moves the relaxation's arrays into the kernel's memory. The relaxation that was there gets arrays of its own again.
   */
  mount(relaxation: Relaxation): void {
    const { kernel } = this;
    const { mesh, disks, allocations: { words } } = relaxation;
    const previous = this.#mounted;
    if (relaxation === previous) return;
    if (previous) {
      previous.disks = previous.disks.slice();
      previous.allocations = new Allocations(previous.allocations.words.slice());
    }
    if (mesh !== previous?.mesh) {
      kernel.arrange(mostDisks(relaxation.problem), mesh.blockCount, mesh.depth);
      this.#write(kernel.nodes, mesh.nodes);
      this.#write(kernel.blocks, mesh.blocks);
    }
    relaxation.allocations = new Allocations(this.#write(kernel.allocations, words));
    relaxation.disks = new Float64Array(kernel.memory.buffer, kernel.disks.value, disks.length);
    relaxation.disks.set(disks);
    this.#mounted = relaxation;
  }

  #write(address: Global, words: Int32Array): Int32Array {
    const target = new Int32Array(this.kernel.memory.buffer, address.value, words.length);
    target.set(words);
    return target;
  }
}
