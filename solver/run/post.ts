import type { Disk } from "../geometry/disk.ts";

/** What the threads of one run tell each other. All see the same rescaled problem. */
export interface Finds {
  /** The leading relaxation. */
  readonly disks: readonly Disk[];
  /** The incumbent's assignment. */
  readonly hubOf: Int32Array;
}

/** A thread's letter box. Of each sender's finds it keeps the latest of each kind. */
export class Post {
  readonly send: (finds: Partial<Finds>) => void;
  readonly #letters = new Map<number, Partial<Finds>>();

  /** `send` must have the finds delivered to every other thread. */
  constructor(send: (finds: Partial<Finds>) => void) {
    this.send = send;
  }

  deliver(sender: number, finds: Partial<Finds>): void {
    this.#letters.set(sender, { ...this.#letters.get(sender), ...finds });
  }

  /** Takes out what has come of one kind. */
  collect<Kind extends keyof Finds>(kind: Kind): Finds[Kind][] {
    const collected: Finds[Kind][] = [];
    for (const [sender, finds] of this.#letters) {
      const find = finds[kind];
      if (find) collected.push(find);
      this.deliver(sender, { [kind]: undefined });
    }
    return collected;
  }
}
