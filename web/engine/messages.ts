/** What the page and its engine say to each other. All of it can be posted between threads. */

import type { Format } from "../../formats/output.ts";
import type { Answer as Wording, Standing } from "../../formats/results/answer.ts";
import type { Unserved } from "../../formats/results/unserved.ts";
import type { Choices, Picks, Preview, TermPicks } from "../../formats/table/options.ts";
import type { GivenTerms } from "../../formats/terms.ts";
import type { CurvePoint } from "../../model/curve.ts";
import type { Goal } from "../../model/instance.ts";
import type { Hub } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import type { Assessment, Claim, HubFigures } from "../../model/result.ts";
import type { Given } from "../../model/settings.ts";
import type { Progress } from "../../solver/options.ts";
import type { Sketch } from "../../solver/solve.ts";
import type { Frame } from "../map/plane.ts";

export type ListName = "existing" | "candidates";
export type TableName = "sites" | ListName;

export interface Source {
  readonly file: File;
  readonly choices: Choices & { readonly columns: Picks & TermPicks };
}

/** A notice or a refusal. */
export interface Remark {
  readonly text: string;
  readonly isRefusal: boolean;
  /** If there is no layout: a hub count that would do, and the percentage of the demand that can be served. */
  readonly noLayout?: { readonly enoughHubs?: number; readonly servable?: number };
}

/** An answer has no value if one of its remarks is a refusal. */
export interface Answer<Value> {
  readonly value?: Value;
  readonly remarks: readonly Remark[];
}

export interface Opened<Value> extends Answer<Value> {
  /** A contest file and TSPLIB have no columns to pick, so theirs has no `roles`. */
  readonly preview: Partial<Preview>;
}

/** Sites that have been read, ready to draw. */
export interface Scene {
  readonly id: number;
  readonly frame: Frame;
  /** Each site's place on the map's plane. */
  readonly left: Float64Array;
  readonly top: Float64Array;
  readonly demand: Float64Array;
  readonly totalDemand: number;
  readonly names?: Names;
  /** The sites that have names, the heaviest first. */
  readonly named: Int32Array;
  /** The unit of lengths, if it is known. */
  readonly unit?: string;
  /** A contest file's own terms. */
  readonly terms?: GivenTerms;
}

/** Names as one text, which passes between threads far faster than a list of them. */
export interface Names {
  readonly text: string;
  readonly ends: Int32Array;
}

/** The places of a list, on the sites' map. */
export interface ListPositions {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** A question about a scene. */
export interface Query {
  readonly id: number;
  readonly scene: number;
  readonly given: Given;
  readonly existing?: File;
  readonly candidates?: File;
}

/** What the user has said of a hub. */
export interface Marks {
  readonly label?: string;
  readonly pinned?: boolean;
}

/** A layout that is being worked on. Its existing hubs come first. */
export interface Draft {
  readonly hubs: readonly (Hub & Marks)[];
  readonly assignment: Int32Array;
}

/** A layout that has been judged. */
export interface Outcome extends Draft, Omit<Assessment, "hubs"> {
  readonly hubs: readonly (HubFigures & Marks)[];
  readonly colours: readonly string[];
  readonly optimal: boolean;
  /** If it does not keep to its question: why, and the settings under which it does hold. */
  readonly easing?: { readonly cause: string; readonly given: GivenTerms };
  readonly question: string;
  readonly wording: Wording;
  readonly unservedCount: number;
  /** Those with the most demand. */
  readonly unserved: readonly Unserved[];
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

/** A search that has ended. */
export interface Searched {
  readonly outcome: Outcome;
  readonly seconds: number;
  readonly stopped: boolean;
  /** Whether it began from the earlier plan that it was given. */
  readonly hadStart: boolean;
}

/** A proved bound, and the time that its proof was given. */
export interface Proof {
  readonly claim: Claim;
  readonly seconds: number;
  readonly certificate: Blob;
  readonly standing?: Standing;
  readonly isOptimal: boolean;
}

export interface Traced {
  readonly goal: Goal;
  readonly fromHubs: number;
  /** Each plan is a JSON result, which passes between threads at no cost. */
  readonly points: readonly (Omit<CurvePoint, "plan"> & { readonly plan: Blob })[];
}

/** What a JSON result says of its question. */
export interface Stored {
  readonly settings: Readonly<Record<string, unknown>>;
  /** Its own hubs, as a table for each list that it was made with, and the columns of their own terms. */
  readonly lists: { readonly [name in ListName]?: { readonly text: string; readonly columns: TermPicks } };
}
