/** What a face hands over: the settings as the user gave them, and the user's files. */

import type { Preview, TableOptions } from "../formats/table/options.ts";
import type { RasterFile } from "../formats/terrain/raster.ts";
import type { Source } from "../formats/text/source.ts";
import type { Given, SettingName } from "../model/settings.ts";
import type { Vocabulary } from "../model/wording.ts";
import type { Hiring } from "../terrain/crew.ts";

export interface Table {
  readonly source: Source;
  /** What the user calls the file. */
  readonly name?: string;
  /** Gives a stream once more, where that can be done. */
  readonly again?: () => Source;
  /** The other files of a shapefile. */
  readonly parts?: TableOptions["parts"];
}

/** How a face names the settings in messages, and hears what the user should know. */
export interface Voice {
  readonly nameOf: Vocabulary<SettingName>;
  readonly onNotice: (notice: string) => void;
  readonly onPreview?: (part: Partial<Preview>) => void;
}

export interface MatrixTable extends Table {
  /** For a face that asks many questions of the same tables: keeps what `read` gives, for the next time. */
  readonly once?: <Value>(read: () => Promise<Value>) => Promise<Value>;
}

export interface Lists {
  readonly existing?: Table;
  readonly candidates?: Table;
  readonly matrix?: MatrixTable;
}

export interface TerrainFiles {
  /** The rasters, and the .prj files that go with any. */
  readonly files: () => Promise<readonly RasterFile[]>;
  /** For a face that has other threads to measure links with. */
  readonly hiring?: Hiring;
}

/** What hubs stand on. */
export interface Ground {
  readonly terrain?: TerrainFiles;
  readonly avoid?: readonly Table[];
}

export interface Request extends Lists, Ground, Voice {
  readonly given: Given;
  readonly sites: Table;
  /** Whether a result will give the table's own cells back. */
  readonly keepCells?: boolean;
  /** A layout that is to be judged, drawn or proved, or else one to start from. Either may remember its question. */
  readonly layout?: Source;
  readonly start?: Source;
  /** Set where nothing will be searched for or proved, so that a layout's own hubs can stand in for its candidates. */
  readonly onlyLooks?: boolean;
}
