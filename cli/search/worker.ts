/** One of the independent searches of `--threads`. Its first message is the job, and any later one stops it. */

import { solveOnClock } from "../../solver/solve.ts";
import type { Job, Report } from "./threads.ts";

const port = self as unknown as Pick<Worker, "onmessage" | "postMessage">;
const stop = new AbortController();

function report(message: Report): void {
  port.postMessage(message);
}

port.onmessage = async ({ data: { instance, options, epoch } }: MessageEvent<Job>) => {
  port.onmessage = () => stop.abort();
  const clock = (): number => (Date.now() - epoch) / 1000;
  report(await solveOnClock(instance, { ...options, signal: stop.signal, onProgress: report }, clock));
};
