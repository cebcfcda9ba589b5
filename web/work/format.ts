/**
 * Saved work: a zip file whose first part is the manifest. Every other part is a file that the manifest gives by its
 * index, under the name `partName`. Every later release must open each version. `version_1.ts` has what differs in
 * that.
 */

import type { CurvePoint } from "../../model/curve.ts";
import type { GoalName } from "../../model/goals/names.ts";
import type { Source } from "../engine/messages.ts";
import type { Fields } from "../question/fields.ts";
import type { List } from "../question/form.ts";
import type { Origin } from "../state/work.ts";

export const MANIFEST = "relay-layout.json";
export const WORK_VERSION = 2;
export const WORK_EXTENSION = ".relay";

export interface SavedTable {
  readonly file: number;
  readonly choices: Source["choices"];
  readonly credit?: string;
  readonly isOwn?: boolean;
  readonly standsInFor?: List["standsInFor"];
  /** For sites. */
  readonly backdrops?: readonly number[];
}

export interface SavedForm {
  readonly fields: Fields;
  readonly goal?: GoalName;
  readonly aside?: Fields;
  readonly existing?: SavedTable;
  readonly candidates?: SavedTable;
  readonly matrix?: SavedTable;
  readonly start?: number;
  readonly terrain?: readonly number[];
  readonly terrainCrs?: string;
  readonly avoid?: readonly number[];
  readonly allowSea?: true;
}

export interface SavedRun {
  readonly number: number;
  readonly origin: Origin;
  readonly sites: SavedTable;
  readonly form: SavedForm;
  readonly notices: readonly string[];
  /** A JSON result, with only the hubs, their names, pins and colours, and the assignment. */
  readonly plan: number;
  readonly optimal: boolean;
  readonly hadStart: boolean;
  readonly proof?: { readonly seconds: number; readonly certificate: number };
  /** Its index among the curves. */
  readonly curve?: number;
}

export interface SavedCurve {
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
  readonly runs: readonly SavedRun[];
  readonly curves: readonly SavedCurve[];
  /** The number of the run that was worked on. */
  readonly current?: number;
}

/** Whoever unpacks the file by hand finds their tables under their own names, as far as those are harmless. */
export function partName(file: number, name: string): string {
  return `${file}-${name.replace(/[^\w.-]+/g, "_").slice(-100)}`;
}
