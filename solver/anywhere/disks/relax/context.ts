import type { Problem } from "../../../problem/problem.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Post } from "../../../run/post.ts";
import type { Random } from "../../../run/random.ts";
import { Album } from "./album.ts";
import { Descent } from "./descent.ts";
import { KernelHost } from "./host.ts";

/** What the steps that work on relaxations share. */
export interface Context {
  readonly problem: Problem;
  readonly budget: Budget;
  readonly random: Random;
  readonly host: KernelHost;
  readonly descent: Descent;
  readonly album: Album;
  /** Present if other threads search too. */
  readonly post?: Post;
}

/** @throws {NoKernelError} If WebAssembly or its SIMD is missing or refused. */
export function contextFor(problem: Problem, budget: Budget, random: Random, post?: Post): Context {
  const host = new KernelHost(problem, budget);
  return { problem, budget, random, host, descent: new Descent(host, problem, budget), album: new Album(), post };
}
