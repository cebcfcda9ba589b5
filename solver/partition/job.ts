import type { Problem } from "../problem/problem.ts";
import type { Budget } from "../run/budget.ts";
import type { Post } from "../run/post.ts";
import type { Random } from "../run/random.ts";
import type { Incumbent } from "./incumbent.ts";

/** What remains to do once the search is over takes as long as fitting this many layouts. */
export const CLOSING_FITS = 3;

/** What no layout can beat: a cost in the instance's terms, and with `hubs` that count first. */
export interface Floor {
  readonly cost: number;
  readonly hubs?: number;
}

/** One call of `solve`, as a goal gets it. */
export interface Job {
  readonly problem: Problem;
  readonly budget: Budget;
  readonly random: Random;
  readonly post?: Post;
  /** The user hears each notice once, however often it is given. */
  readonly onNotice: (notice: string) => void;
  /** Assignments to start from, within the hub budget. */
  readonly starts: readonly Int32Array[];
  /** It holds the best layout so far, and at the end the result. */
  incumbent?: Incumbent;
  /** What the goal has proved. A result is called optimal only if it meets this. */
  floor?: Floor;
}
