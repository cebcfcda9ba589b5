import type { Arguments, Flags } from "./arguments.ts";

export interface Command {
  readonly name: string;
  readonly summary: string;
  /** As the help shows them: an optional one is in brackets. */
  readonly operands: readonly string[];
  /** Under the headings that the help gives them. */
  readonly flags: Readonly<Record<string, Flags>>;
  readonly example: string;
  /** Returns the exit status. */
  run(args: Arguments): Promise<number>;
}
