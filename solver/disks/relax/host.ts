import { BINARY } from "./binary.ts";
import { type Cover, mostDisks } from "./relaxation.ts";
import { Stakes } from "./shares.ts";

interface Global {
  readonly value: number;
}

/** What `kernel/exports.ts` exports. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly disks: Global;
  readonly nodes: Global;
  readonly blocks: Global;
  readonly stakes: Global;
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

let compiled: WebAssembly.Module | undefined;

/** A kernel with a memory of its own, which holds one cover at a time. */
export class Engine {
  readonly kernel: Kernel;
  #mounted: Cover | undefined;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (byte) => byte.charCodeAt(0)));
    this.kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel;
  }

  /** Moves the cover's arrays into the kernel's memory. The cover that was there gets arrays of its own again. */
  mount(cover: Cover): void {
    const { kernel } = this;
    const { mesh, disks, stakes: { words } } = cover;
    const previous = this.#mounted;
    if (cover === previous) return;
    if (previous) {
      previous.disks = previous.disks.slice();
      previous.stakes = new Stakes(previous.stakes.words.slice());
    }
    if (mesh !== previous?.mesh) {
      kernel.arrange(mostDisks(cover.problem), mesh.blockCount, mesh.depth);
      this.#write(kernel.nodes, mesh.nodes);
      this.#write(kernel.blocks, mesh.blocks);
    }
    cover.stakes = new Stakes(this.#write(kernel.stakes, words));
    cover.disks = new Float64Array(kernel.memory.buffer, kernel.disks.value, disks.length);
    cover.disks.set(disks);
    this.#mounted = cover;
  }

  #write(address: Global, words: Int32Array): Int32Array {
    const target = new Int32Array(this.kernel.memory.buffer, address.value, words.length);
    target.set(words);
    return target;
  }
}
