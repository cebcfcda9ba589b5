/**
 * Saved work: a zip file whose first part is the manifest. Every other part is a file that the manifest gives by its
 * index, under the name `partName`. Every later release must open each version. `version_1.ts` has what differs in that.
 */

import type { CurvePoint } from "../../model/curve.ts";
import type { Claim, GoalName } from "../../model/goals/names.ts";
import type { Source } from "../engine/messages.ts";
import type { Fields } from "../question/fields.ts";
import type { List } from "../question/form.ts";
import type { Run } from "../state/state.ts";

export const MANIFEST = "relay-layout.json";
export const WORK_VERSION = 2;
export const WORK_EXTENSION = ".relay";

export interface SavedTable {
  readonly file: number;
  readonly choices: Source["choices"];
  readonly credit?: string;
  readonly isOwn?: boolean;
  readonly standsInFor?: List["standsInFor"];
}

export interface SavedForm {
  readonly fields: Fields;
  readonly goal?: GoalName;
  readonly existing?: SavedTable;
  readonly candidates?: SavedTable;
  readonly start?: number;
}

export interface SavedRun extends Pick<Run, "number" | "family" | "kind" | "story"> {
  readonly sites: SavedTable;
  readonly form: SavedForm;
  readonly notices: readonly string[];
  /** A JSON result, with only the hubs and the assignment. */
  readonly plan: number;
  readonly optimal: boolean;
  readonly hadStart: boolean;
  readonly proof?: { readonly claim: Claim; readonly seconds: number; readonly certificate: number };
}

export interface SavedCurve {
  readonly family: number;
  readonly form: SavedForm;
  readonly goal: GoalName;
  readonly fromHubs: number;
  readonly points: readonly (Omit<CurvePoint, "plan"> & { readonly plan: number })[];
}

export interface Manifest {
  readonly version: number;
  /** The files' names. */
  readonly files: readonly string[];
  readonly sites: SavedTable;
  readonly form: SavedForm;
  readonly backdrops: readonly number[];
  readonly runs: readonly SavedRun[];
  readonly curves: readonly SavedCurve[];
  /** The number of the run that was in view. */
  readonly current?: number;
}

/** Whoever unpacks the file by hand finds their tables under their own names, as far as those are harmless. */
export function partName(file: number, name: string): string {
  return `${file}-${name.replace(/[^\w.-]+/g, "_").slice(-100)}`;
}
