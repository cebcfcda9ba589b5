/** A plan that a user works on by hand, and what is found out about it. All of it can be posted between threads. */

import type { Format } from "../../formats/output.ts";
import type { Answer as Wording } from "../../formats/results/answer.ts";
import type { Finding } from "../../formats/results/finding.ts";
import type { Unserved } from "../../formats/results/unserved.ts";
import type { TermPicks } from "../../formats/table/options.ts";
import type { CurvePoint } from "../../model/curve.ts";
import type { Claim, GoalName } from "../../model/goals/names.ts";
import type { Hub } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import type { Assessment, HubFigures } from "../../model/result.ts";
import type { Given } from "../../model/settings.ts";
import type { Lists } from "../request.ts";
import type { Progress, Sketch } from "../search.ts";

/** What the user has said of a hub. */
export interface Marks {
  readonly label?: string;
  readonly pinned?: boolean;
}

/** A layout that is being worked on. Its existing hubs come first. */
export interface Draft {
  readonly hubs: readonly (Hub & Marks)[];
  readonly assignment: Int32Array;
  /** Those that its first hubs are to keep. */
  readonly colours?: readonly string[];
}

/** A layout that has been judged. */
export interface Outcome extends Draft, Omit<Assessment, "hubs"> {
  readonly hubs: readonly (HubFigures & Marks)[];
  readonly colours: readonly string[];
  /** Whether its search proved it the best. */
  readonly optimal: boolean;
  readonly proved?: PlanBound;
  /** If it does not answer its question: why, such as "leaves 2 sites unserved", and the settings that it fits. */
  readonly easing?: { readonly cause: string; readonly given: Given };
  readonly question: string;
  readonly wording: Wording;
  readonly unservedCount: number;
  /** Those with the most demand. */
  readonly unserved: readonly (Unserved & { readonly name?: string })[];
  /** Why it cannot be written in some formats. */
  readonly misfits: { readonly [format in Format]?: string };
}

/** One step of work on a plan. Hubs go by their indices. */
export type Change =
  | { readonly kind: "move"; readonly hub: number; readonly to: Point }
  /** On candidates it goes on to the next one that way. */
  | { readonly kind: "nudge"; readonly hub: number; readonly to: Point }
  | { readonly kind: "toSites"; readonly hubs: readonly number[] }
  | { readonly kind: "add" }
  | { readonly kind: "remove"; readonly hub: number }
  | { readonly kind: "mark"; readonly hubs: readonly number[]; readonly marks: Marks };

/** A report on a search, with the best layout if that is new. */
export interface News extends Progress {
  readonly seconds: number;
  readonly sketch?: Sketch;
}

/** A bound on the question that was asked, and what it says of one plan. */
export interface PlanBound {
  readonly claim: Claim;
  readonly isOptimal: boolean;
  /** Only a plan that answers the question has a gap. Any other has the `bound` alone, as a sentence. */
  readonly finding?: Finding;
  readonly bound?: string;
}

export interface Traced {
  readonly goal: GoalName;
  readonly fromHubs: number;
  /** The pinned hubs that each of its plans keeps. */
  readonly pins: number;
  /** Each plan is a JSON result, which passes between threads at no cost. */
  readonly points: readonly (Omit<CurvePoint, "plan"> & { readonly plan: Blob })[];
}

/** What a JSON result says of its question. */
export interface Stored {
  readonly given: Given;
  /** Its own hubs, as a table for each list that it was made with, and the columns of their own terms. */
  readonly lists: { readonly [name in keyof Lists]?: { readonly text: string; readonly columns: TermPicks } };
}
