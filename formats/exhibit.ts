import type { Curve } from "../model/curve.ts";
import type { Claim } from "../model/goals/names.ts";
import type { Hills } from "../model/hills.ts";
import type { Instance } from "../model/instance.ts";
import type { Result } from "../model/result.ts";
import type { Atlas } from "./scenery/atlas.ts";
import type { Backdrop } from "./scenery/backdrop.ts";

/** What lies under the sites in a picture. */
export interface Scenery {
  readonly atlas?: Atlas;
  readonly backdrops?: readonly Backdrop[];
}

/** A result with what only the command and the page can add, for a picture or a report. */
export interface Exhibit extends Result, Scenery, Hills {
  readonly curve?: Curve;
  /** The name of the sites' file, and whom to credit for it. */
  readonly title?: string;
  readonly credit?: string;
  /** The colours that the hubs have had so far. */
  readonly colours?: readonly string[];
  /** If `instance` was eased to fit the plan: the question that was asked, how the plan fails that, and its bound. */
  readonly unanswered?: { readonly instance: Instance; readonly cause: string; readonly claim?: Claim };
}
