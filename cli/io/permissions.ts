import { dirname } from "node:path";
import { forbidden } from "./failures.ts";
import { isStandardInput, outputStreamOf } from "./paths.ts";

export function isGranted(name: "read" | "write", path: string | URL): boolean {
  return Deno.permissions.querySync({ name, path }).state === "granted";
}

/** Has Deno ask, where it can, once to read and once to write. Left alone, it asks about each path as it gets there. */
export function askForAccess(inputs: readonly (string | URL)[], outputs: readonly string[] = []): void {
  const files = outputs.filter((path) => outputStreamOf(path) === undefined);
  const unreadable = [...inputs.filter((path) => !isStandardInput(String(path))), ...files]
    .filter((path) => !isGranted("read", path));
  // An output may be a link, which leads to further paths.
  const only = unreadable.length === 1 && files.length === 0 ? unreadable[0] : undefined;
  if (unreadable.length > 0 && !isAllowed({ name: "read", path: only })) {
    // The one input that is a URL is the code for --threads, which has its own message.
    const path = unreadable.find((path) => typeof path === "string");
    if (path !== undefined) throw forbidden(inputs.includes(path) ? "read" : "write", path);
  }
  if (files.every((path) => isGranted("write", dirname(path))) || isAllowed({ name: "write" })) return;
  const unwritable = files.find((path) => !isGranted("write", path));
  if (unwritable !== undefined) throw forbidden("write", unwritable);
}

function isAllowed(request: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.requestSync(request).state === "granted";
}
