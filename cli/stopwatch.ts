import process from "node:process";

/** A wait for input this long, in seconds, is the sender's doing. Shorter ones are the cost of reading. */
const SLOW_PIPE = 0.004;
/** Asking for the CPU time is a system call, so it is asked only this often, in seconds. */
const CPU_INTERVAL = 0.01;
/** Kept from the time limit for what no clock here sees: start-up, exit, and a hiccup on a busy machine. */
const MARGIN_SECONDS = 0.015;
const MARGIN_SHARE = 0.0625;
const LARGEST_MARGIN = 0.5;

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The seconds that a contest judge would charge this process: its wall time or its CPU time, whichever is more. */
export class Stopwatch {
  readonly #wallTime: () => number;
  #excused = 0;
  #cpuLead = 0;
  #cpuAskedAt = -Infinity;

  constructor(wallTime: () => number = () => performance.now() / 1000) {
    this.#wallTime = wallTime;
  }

  wall(): number {
    return this.#wallTime() - this.#excused;
  }

  charged(): number {
    const wall = this.wall();
    if (wall - this.#cpuAskedAt > CPU_INTERVAL) {
      this.#cpuAskedAt = wall;
      this.#cpuLead = Math.max(0, cpuTime() - wall);
    }
    return wall + this.#cpuLead;
  }

  /** Stops the watch while `wait` waits for someone else. */
  excuse<Value>(wait: () => Value): Value {
    const since = this.#wallTime();
    const value = wait();
    this.#excuseSince(since);
    return value;
  }

  /** Passes a stream on, and stops the watch while it waits for a slow pipe. */
  async *excusing(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let since = this.#wallTime();
    for await (const chunk of chunks) {
      this.#excuseSince(since);
      yield chunk;
      since = this.#wallTime();
    }
    this.#excuseSince(since);
  }

  #excuseSince(since: number): void {
    const wait = this.#wallTime() - since;
    if (wait > SLOW_PIPE) this.#excused += wait;
  }
}

/** When the search must end, for the process to be gone by `limit` after `writing` seconds of output. */
export function deadline(limit: number, writing: number): number {
  return Math.max(0, limit - Math.min(LARGEST_MARGIN, MARGIN_SECONDS + MARGIN_SHARE * limit) - writing);
}
