/** Where a table's numbers stand: on a plane, in degrees, or in some coordinate system. */

import { InputError } from "../../model/errors.ts";
import type { Cell } from "../../model/sheet.ts";
import { nameOfSystem, type System, systemOf } from "../crs/system.ts";
import type { Pair } from "../shapes/shape.ts";
import { advise, type Reading } from "./options.ts";
import { isWithin, mayBeRadians, roughValue } from "./values/angles.ts";

/** What a GIS writes for a drawing that is not on the Earth. */
export const NO_SYSTEM = /^\s*(LOCAL_CS|ENGCRS)\b/i;

export interface Ground {
  /** Whether the numbers are degrees, or radians. */
  readonly geographic: boolean;
  /** The system to convert them from, unless they are on a plane or on WGS 84 already. */
  readonly system?: System;
  /** What the file calls its system. */
  readonly named?: string;
  readonly angles?: Reading["angles"];
  /** Whether the numbers alone have decided between degrees and a plane, as nothing names either. */
  readonly isAssumed?: boolean;
  /** Whether the format is meant for the Earth. */
  readonly isMap?: boolean;
}

interface Evidence {
  /** The first positions. */
  readonly pairs: readonly Pair[];
  /** Whether the headers or the format say degrees. */
  readonly isInDegrees: boolean;
  /** Whether that is only a guess from the numbers. */
  readonly isGuessed?: boolean;
  readonly isMap?: boolean;
  readonly named?: string;
}

/** The user's system beats the file's. A list that names none is in the sites' system, unless it is in degrees. */
export async function groundOf(evidence: Evidence, reading: Reading): Promise<Ground> {
  const { system: given, list, nameOf } = reading;
  const named = NO_SYSTEM.test(evidence.named ?? "") ? undefined : evidence.named;
  const pairs = evidence.pairs.map(([x, y]) => [roughValue(x as Cell), roughValue(y as Cell)])
    .filter(([x, y]) => Number.isFinite(x + y));
  const refusal = (cause: string): string =>
    `Cannot put the sites on the Earth: the file's ${cause}. Name another with ${nameOf("crs")}, or save it as WGS 84`;
  const fitsDegrees = pairs.length > 0 && pairs.every(([x, y]) => isWithin("longitude", x) && isWithin("latitude", y));
  const isGuessed = evidence.isGuessed || evidence.isMap || !evidence.isInDegrees;
  const isOnPlane = reading.isOnPlane ||
    (!given && named === undefined && list?.areSitesOnPlane && (isGuessed || list.isPlaneNamed));
  const isInDegrees = evidence.isInDegrees || (evidence.isMap === true && fitsDegrees && named === evidence.named);
  const own = named === undefined || given || isOnPlane
    ? undefined
    : await systemOf(named, (cause) => refusal(`system ${cause}`));
  const system = given ?? own ?? (isInDegrees ? undefined : list?.system);
  const geographic = !isOnPlane && (system ? system.degreesPerUnit === 1 : isInDegrees);
  if (given && given.degreesPerUnit === undefined && fitsDegrees && (evidence.isInDegrees || named)) {
    const cause = `it names the system that the file is in, and ${given.name} is a grid, but the file has degrees`;
    throw new InputError(`Cannot use ${nameOf("crs")}: ${cause}`);
  }
  if (given && named && nameOfSystem(named) !== given.name) {
    advise(
      reading,
      `Took ${given.name}, though the file names ${nameOfSystem(named)}`,
      `. It follows ${nameOf("crs")}`,
    );
  }
  if (reading.angles === "radians" && !geographic) {
    throw new InputError(`Cannot use ${nameOf("angles")}: the table has no latitude and longitude, but x and y`);
  }
  const inherited = geographic && pairs.every(([x, y]) => mayBeRadians(x, y)) ? list?.angles : undefined;
  return {
    geographic,
    system: system?.isPlain ? undefined : system,
    named,
    angles: reading.angles ?? inherited,
    isAssumed: isGuessed && !isOnPlane && !system && evidence.named === undefined,
    isMap: evidence.isMap,
  };
}
