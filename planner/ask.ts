/** The one way from a user's files and settings to an instance. */

import { type OpenedLayout, openLayout } from "../formats/stored/layout.ts";
import { askAfresh, type Asked } from "./instance.ts";
import type { Request } from "./request.ts";

/** It also gives the `layout` or the `start`, which is open but not yet held against the instance. */
export async function ask(request: Request): Promise<Asked & { readonly opened?: OpenedLayout }> {
  const source = request.layout ?? request.start;
  const opened = source === undefined ? undefined : await openLayout(source);
  const own = opened && "result" in opened ? opened.result : undefined;
  if (!own && !request.existing) return { ...await askAfresh(request), opened };
  // Loaded late, to keep the contest path short.
  return { ...await (await import("./memory/memory.ts")).askRemembering(request, own), opened };
}
