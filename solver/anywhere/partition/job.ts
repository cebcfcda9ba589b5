import type { Point } from "../../../model/point.ts";
import type { LayoutBound } from "../../goals/optimal.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Budget } from "../../run/budget.ts";
import type { Post } from "../../run/post.ts";
import type { Random } from "../../run/random.ts";
import type { Fitted } from "./layout.ts";

/** Whoever holds the best layout so far. */
export interface Holder {
  /** Nothing changes it. */
  readonly best: Fitted;
  /** Whether that keeps the limits and the hub budget. */
  readonly isFeasible: boolean;
  readonly recoveries?: number;
}

/** One call of `solve`, as the searches for hubs anywhere get it. */
export interface Job {
  readonly problem: Problem;
  readonly budget: Budget;
  readonly random: Random;
  readonly post?: Post;
  /** The user hears each notice once, however often it is given. */
  readonly onNotice: (notice: string) => void;
  /** Assignments to start from, within the hub budget. */
  readonly starts: readonly Int32Array[];
  /** The places of the start's new hubs. */
  readonly startHubs: readonly Point[];
  /** It holds the best layout so far, and at the end the result. */
  incumbent?: Holder;
  /** What the search has proved. A result is called optimal only if it meets this. */
  bound?: LayoutBound;
}
