import { printable, quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";
import { isGuarded, STANDARD } from "./paths.ts";

type Verb = "read" | "write";

const LONGEST_PATH = 300;

export function cannot(verb: Verb, path: string, cause: string): UsageError {
  const name = path !== STANDARD ? quote(path, LONGEST_PATH) : verb === "read" ? "standard input" : "standard output";
  return new UsageError(`Cannot ${verb} ${name}: ${cause}`);
}

/** An error of the system, in a user's words. */
export function explain(error: unknown, verb: Verb, path: string): UsageError {
  if (error instanceof UsageError) return error;
  const { name, message } = error as Error;
  if (name === "NotCapable") return forbidden(verb, path, message.includes("--allow-all"));
  const causes: Record<string, string> = {
    NotFound: verb === "read" ? "there is no such file" : "its folder does not exist",
    IsADirectory: "it is a folder",
    PermissionDenied: "the system denies permission",
  };
  return cannot(verb, path, causes[name] ?? printable(message.replace(/ \(os error.*/s, "")));
}

/** Runs `action` on the way to writing `path`, and puts its failure in a user's words. */
export function writing<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw explain(error, "write", path);
  }
}

/** The error for a path that Deno has no permission for. */
export function forbidden(verb: Verb, path: string, needsAll: boolean = false): UsageError {
  const usual = verb === "read" ? "the flag --allow-read (-R)" : "the flags --allow-read and --allow-write (-RW)";
  const flags = needsAll || isGuarded(path) ? "the flag --allow-all (-A) for this path" : usual;
  return cannot(verb, path, `Deno needs ${flags}, before main.ts`);
}
