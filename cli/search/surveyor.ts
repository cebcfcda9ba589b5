/** A thread that measures links over terrain. Its first message is the briefing, and each later one a task. */

import { type Briefing, Surveyor, type Task } from "../../terrain/crew.ts";

const port = self as unknown as Pick<Worker, "onmessage" | "postMessage">;

port.onmessage = ({ data: briefing }: MessageEvent<Briefing>) => {
  const surveyor = new Surveyor(briefing);
  port.onmessage = ({ data: task }: MessageEvent<Task>) => port.postMessage(surveyor.do(task));
};
