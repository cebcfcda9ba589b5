import type { Tree } from "../../problem/tree.ts";
import type { Budget } from "../../run/budget.ts";
import type { Post } from "../../run/post.ts";
import type { Random } from "../../run/random.ts";
import type { Descent } from "./descent.ts";

/** What the steps that work on relaxations share. */
export interface Context {
  readonly tree: Tree;
  readonly budget: Budget;
  readonly random: Random;
  readonly descent: Descent;
  /** Present if other threads search too. */
  readonly post?: Post;
}
