import type { Curve } from "../model/curve.ts";
import type { Result } from "../model/result.ts";
import type { Atlas } from "./scenery/atlas.ts";
import type { Backdrop } from "./scenery/backdrop.ts";

/** What lies under the sites in a picture. */
export interface Scenery {
  readonly atlas?: Atlas;
  readonly backdrops?: readonly Backdrop[];
}

/** A result with what only the command and the page can add, for a picture or a report. */
export interface Exhibit extends Result, Scenery {
  readonly curve?: Curve;
  /** The name of the sites' file, and whom to credit for it. */
  readonly title?: string;
  readonly credit?: string;
}
