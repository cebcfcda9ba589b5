import type { Budget } from "./budget.ts";
import type { Random } from "./random.ts";
import type { Descent } from "./relax/descent.ts";
import type { Tree } from "./tree.ts";

/** What the steps that work on covers share. */
export interface Context {
  readonly tree: Tree;
  readonly budget: Budget;
  readonly random: Random;
  readonly descent: Descent;
}

/** A step of the search. It yields often, so that its caller can report progress and hear an abort. */
export type Step<Result = void> = Generator<void, Result, void>;
