import { InfeasibleError, InputError, MissingPackageError, NoLayoutError } from "../model/errors.ts";
import { tell } from "./io/streams.ts";

export const SUCCESS = 0;
export const INFEASIBLE = 1;
export const UNUSABLE = 2;

/** A command line, a file or a permission that the command cannot work with. */
export class UsageError extends Error {
  override name = "UsageError";
}

const OURS = [UsageError, InputError, MissingPackageError, NoLayoutError];

/** Prints one of our own errors, and returns its exit status. Any other is a fault, and keeps its stack trace. */
export function complain(error: unknown): number {
  if (!(error instanceof Error) || !OURS.some((kind) => error instanceof kind)) throw error;
  tell(`error: ${error.message}\n`);
  return error instanceof InfeasibleError || error instanceof NoLayoutError ? INFEASIBLE : UNUSABLE;
}
