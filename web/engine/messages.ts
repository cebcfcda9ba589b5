/** What the page and its engine say to each other. All of it can be posted between threads. */

import type { MatrixReading } from "../../formats/matrix/reading.ts";
import type { Choices, Picks, Preview, TermPicks } from "../../formats/table/options.ts";
import type { Shading } from "../../model/hills.ts";
import type { Traits } from "../../model/reach.ts";
import type { Remedy } from "../../model/remedy.ts";
import type { Given, TABLES } from "../../model/settings.ts";
import type { Outcome } from "../../planner/drafts/draft.ts";
import type { Frame } from "../map/plane.ts";

/** The tables beside the sites. */
export type ListName = typeof TABLES[number];
export type TableName = "sites" | ListName;

export interface Source {
  readonly file: File;
  readonly choices: Choices & {
    readonly columns: Picks & TermPicks & MatrixReading["picks"];
    /** For a matrix. */
    readonly unit?: string;
    /** For sites that a matrix has to make up for. */
    readonly lackPositions?: true;
  };
}

/** A notice or a refusal. */
export interface Remark {
  readonly text: string;
  readonly isRefusal: boolean;
  /** The settings that would lift a refusal, and any line whose code page is not known. */
  readonly remedies?: readonly Remedy[];
  readonly line?: Uint8Array;
  /** If there is no layout: a hub count that would do, or the `sites` out of reach and the percentage in reach. */
  readonly noLayout?: { readonly enoughHubs?: number; readonly servable?: number; readonly sites?: readonly number[] };
  /** If the pinned hubs are in the way: whether they could go to the nearest candidates. */
  readonly pins?: { readonly mayMove: boolean };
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
  /** Whether there is no demand, so that each site counts 1. */
  readonly countsSites?: boolean;
  /** Whether they have no positions. */
  readonly isUnplaced?: boolean;
  readonly names?: Names;
  /** The sites that have names, the heaviest first. */
  readonly named: Int32Array;
  /** The unit of lengths, if it is known. */
  readonly unit?: string;
  /** A contest file's own terms. */
  readonly terms?: Given;
}

/** Names as one text, which passes between threads far faster than a list of them. */
export interface Names {
  readonly text: string;
  readonly ends: Int32Array;
}

/** The places of a list on the sites' map. Those of a matrix are the candidates. */
export interface ListPositions {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Whether its column `existing` gives some rows to the other list. */
  readonly isDivided: boolean;
  /** Whether some of them or the sites have no positions, so that there is no map. */
  readonly isUnplaced?: boolean;
  readonly links?: LinkFacts;
}

/** The terrain about the sites, if there is any. */
export interface Ground {
  readonly shading?: Shading;
  /** Its least and its greatest height, in metres. */
  readonly heights?: readonly [number, number];
}

/** What a matrix has. */
export interface LinkFacts extends Traits {
  readonly count: number;
  readonly unit?: string;
}

/** A scene's id, with all that it takes to read it again. */
export interface Shelved {
  readonly scene: number;
  readonly source: Source;
}

/** A question about a scene. */
export interface Query extends Shelved {
  readonly id: number;
  readonly given: Given;
  readonly existing?: File;
  readonly candidates?: File;
  readonly matrix?: File;
  /** The rasters with any .prj files, and the backdrops that are closed to hubs. */
  readonly terrain?: readonly File[];
  readonly avoid?: readonly File[];
  /** Stands for all those files, as a file is a new object each time that it is posted. */
  readonly files: string;
}

/** A search that has ended. */
export interface Searched {
  readonly outcome: Outcome;
  readonly seconds: number;
  readonly stopped: boolean;
  /** Whether it began from the earlier plan that it was given. */
  readonly hadStart: boolean;
}
