/** One of the searches of `--threads`. Its first message is the job, and a later one is a letter or stops it. */

import { NoLayoutError } from "../../model/errors.ts";
import { solveOnClock } from "../../solver/solve.ts";
import { type Letter, postFor, type Report, type ThreadOrder } from "./threads.ts";

const port = self as unknown as Pick<Worker, "onmessage" | "postMessage">;
const stop = new AbortController();

function report(message: Report): void {
  port.postMessage(message);
}

port.onmessage = async ({ data: { instance, options, epoch, thread } }: MessageEvent<ThreadOrder>) => {
  const post = postFor(options, (finds) => report({ sender: thread, finds }));
  port.onmessage = ({ data }: MessageEvent<Letter | "stop">) =>
    data === "stop" ? stop.abort() : post?.deliver(data.sender, data.finds);
  const clock = (): number => (Date.now() - epoch) / 1000;
  try {
    report(await solveOnClock(instance, { ...options, signal: stop.signal, onProgress: report }, clock, post));
  } catch (error) {
    if (!(error instanceof NoLayoutError)) throw error;
    report(null);
  }
};
