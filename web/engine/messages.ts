/** What the page and its engine say to each other. All of it can be posted between threads. */

import type { Format } from "../../formats/output.ts";
import type { Choices, Preview } from "../../formats/table/options.ts";
import type { GivenTerms } from "../../formats/terms.ts";
import type { ExistingHub } from "../../model/instance.ts";
import type { Claim, Feasible } from "../../model/result.ts";
import type { Progress } from "../../solver/options.ts";
import type { Sketch } from "../../solver/solve.ts";
import type { Frame } from "../map/plane.ts";

export interface Source {
  readonly file: File;
  readonly choices: Choices;
}

/** A notice or a refusal, and the control that it belongs beside. */
export interface Remark {
  readonly about: "sites" | "existing" | "start" | "maxHubs" | "search";
  readonly text: string;
  readonly isRefusal: boolean;
  /** A hub count that would end the refusal. */
  readonly enoughHubs?: number;
}

/** An answer has no value if one of its remarks is a refusal. */
export interface Answer<Value> {
  readonly value?: Value;
  readonly remarks: readonly Remark[];
}

export interface Opened extends Answer<Scene> {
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
  readonly names?: readonly string[];
  /** The sites that have names, the heaviest first. */
  readonly named: Int32Array;
  /** A contest file's own terms. */
  readonly terms?: GivenTerms;
}

export interface Standing {
  readonly file: File;
  readonly hubs: readonly ExistingHub[];
}

/** A search to run on a scene. */
export interface Job {
  readonly scene: number;
  readonly terms: GivenTerms;
  readonly timeLimit: number;
  readonly existing?: File;
  readonly start?: File;
}

/** A report on a search, with the best layout if that is new. */
export interface News extends Progress {
  readonly seconds: number;
  readonly sketch?: Sketch;
}

/** A search that has ended, and been judged. */
export interface Outcome {
  readonly id: number;
  readonly verdict: Feasible;
  readonly assignment: Int32Array;
  readonly optimal: boolean;
  readonly seconds: number;
  readonly stopped: boolean;
  /** Why it cannot be written in some formats. */
  readonly misfits: { readonly [format in Format]?: string };
}

/** The best bound that is proved for an outcome, and the time that its proof was given. */
export interface Proof extends Claim {
  readonly seconds: number;
}
