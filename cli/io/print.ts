import { writing } from "./failures.ts";
import { STANDARD, STDOUT } from "./paths.ts";
import { writeStream } from "./streams.ts";

/** Writes to standard output, under Deno or Node, and puts a failure in a user's words. */
export function print(text: string): void {
  writing(STANDARD, () => writeStream(STDOUT, text));
}
