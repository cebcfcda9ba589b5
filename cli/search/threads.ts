import { NoLayoutError } from "../../model/errors.ts";
import { NO_LAYOUT } from "../../model/goals/goal.ts";
import { isBetter, isPlain } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { type Progress, rankedBy, type Solution, type SolveOptions } from "../../solver/goals/options.ts";
import { type Finds, type InnerOptions, Post, solveOnClock } from "../../solver/solve.ts";
import { UsageError } from "../errors.ts";
import { isGranted } from "../io/permissions.ts";

/** Parts the seeds of one run's threads from those of the next seed's. */
const SEED_STRIDE = 1_000_003;

export interface ThreadOrder {
  readonly instance: Instance;
  readonly options: Omit<SolveOptions, "signal" | "onProgress" | "onNotice">;
  /** The value of `Date.now()` at which the clock read 0. */
  readonly epoch: number;
  /** From 1: the command's own thread is 0. */
  readonly thread: number;
}

/** One thread's finds, for all the others. */
export interface Letter {
  readonly sender: number;
  readonly finds: Partial<Finds>;
}

/** A worker that found no layout reports null. */
export type Report = Progress | Solution | Letter | null;

/** Finds arrive at times that differ from run to run, so a run that must repeat exactly shares none. */
export function postFor({ iterations }: SolveOptions, send: Post["send"]): Post | undefined {
  return iterations === undefined ? new Post(send) : undefined;
}

/** What the workers must be allowed to read: their own code. */
export function workerSources(): URL[] {
  return [new URL("../../", import.meta.url)].filter(({ protocol }) => protocol === "file:");
}

/**
 * Runs a search here and one in each of `threads` − 1 workers, which share their finds, and returns the best
 * layout. They use all the time.
 */
export async function solveInThreads(
  instance: Instance,
  { endsEarly: _endsEarly, ...options }: InnerOptions & { readonly seed: number },
  clock: () => number,
  threads: number,
): Promise<Solution> {
  // In the command that npm installs, this file and the worker are bundles.
  const script = new URL(import.meta.url.endsWith(".js") ? "./worker.js" : "./worker.ts", import.meta.url);
  const { signal, onProgress, onNotice: _, ...plainOptions } = options;
  if (script.protocol === "file:" && !isGranted("read", script)) {
    throw new UsageError("Cannot start --threads: Deno needs the flag --allow-read (-R), before main.ts");
  }
  const numbers = {
    ...instance,
    names: undefined,
    ids: undefined,
    sheet: undefined,
    ...isPlain(instance) && { written: undefined },
  };
  const epoch = Date.now() - 1000 * clock();
  const workers = Array.from({ length: threads - 1 }, () => new Worker(script, { type: "module" }));
  const post = postFor(options, (finds) => forward({ sender: 0, finds }));
  function forward(letter: Letter): void {
    if (letter.sender > 0) post?.deliver(letter.sender, letter.finds);
    workers.forEach((worker, index) => index + 1 === letter.sender || worker.postMessage(letter));
  }
  let leader = NO_LAYOUT;
  const withLeader = (progress: Progress): Progress =>
    isBetter(instance, leader, progress) ? { ...leader, fraction: progress.fraction } : progress;
  const theirs = Promise.all(workers.map((worker, index) =>
    new Promise<Solution | null>((resolve, reject) => {
      worker.onerror = (event) => reject(new Error(event.message));
      worker.onmessage = ({ data }: MessageEvent<Report>) => {
        if (data === null || "assignment" in data) resolve(data);
        else if ("finds" in data) forward(data);
        else if (isBetter(instance, data, leader)) leader = data;
      };
      const seed = (options.seed + (index + 1) * SEED_STRIDE) % Number.MAX_SAFE_INTEGER;
      worker.postMessage(
        { instance: numbers, options: { ...plainOptions, seed }, epoch, thread: index + 1 } satisfies ThreadOrder,
      );
    })
  ));
  signal?.addEventListener("abort", () => workers.forEach((worker) => worker.postMessage("stop")));
  try {
    const ours = await solveOnClock(
      instance,
      { ...options, onProgress: (progress) => onProgress?.(withLeader(progress)) },
      clock,
      post,
    )
      .catch(unlessProved);
    if ("optimal" in ours && ours.optimal) return ours;
    const solutions = [ours, ...await theirs].filter((outcome) => outcome !== null && "assignment" in outcome);
    if (solutions.length === 0) throw ours;
    return solutions.reduce((best, other) => isBetter(instance, rankedBy(other), rankedBy(best)) ? other : best);
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

/** Another thread may yet find what this one did not. */
function unlessProved(error: unknown): NoLayoutError {
  if (error instanceof NoLayoutError && !error.proved) return error;
  throw error;
}
