import type { Budget } from "../budget.ts";
import type { Tree } from "../geometry/tree.ts";
import type { Post } from "../post.ts";
import type { Random } from "../random.ts";
import type { Descent } from "./descent.ts";

/** What the steps that work on covers share. */
export interface Context {
  readonly tree: Tree;
  readonly budget: Budget;
  readonly random: Random;
  readonly descent: Descent;
  /** Present if other threads search too. */
  readonly post?: Post;
}
