/** Starts a thread on each other core, to measure links with. */

import type { Briefing, Findings, Helper } from "../../terrain/crew.ts";
import { isGranted } from "../io/permissions.ts";

/** Each has its own peaks and scratch space, and more would only wait for this thread. */
const MOST_HELPERS = 7;

/** Without the permission to read their code, there are none. They end with the process. */
export function hire({ landscape, sites }: Briefing): Helper[] {
  // In the command that npm installs, this file and the worker are bundles.
  const script = new URL(import.meta.url.endsWith(".js") ? "./surveyor.js" : "./surveyor.ts", import.meta.url);
  if (script.protocol === "file:" && !isGranted("read", script)) return [];
  const heights = new Float32Array(new SharedArrayBuffer(landscape.grid.heights.byteLength));
  heights.set(landscape.grid.heights);
  return Array.from({ length: Math.min(MOST_HELPERS, navigator.hardwareConcurrency - 1) }, () => {
    const worker = new Worker(script, { type: "module" });
    const waiting: PromiseWithResolvers<Findings>[] = [];
    worker.onmessage = ({ data }: MessageEvent<Findings>) => waiting.shift()!.resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      for (const { reject } of waiting.splice(0)) reject(new Error(event.message));
    };
    worker.postMessage({ landscape: { ...landscape, grid: { ...landscape.grid, heights } }, sites } satisfies Briefing);
    return (task) => {
      waiting.push(Promise.withResolvers());
      worker.postMessage(task);
      return waiting.at(-1)!.promise;
    };
  });
}
