/** What the user has said about a matrix. */

import { Doubt, type Remedy } from "../../model/remedy.ts";
import { FILE_READING, type Given, type SettingName } from "../../model/settings.ts";
import type { Vocabulary } from "../../model/wording.ts";
import { picksIn } from "../given.ts";
import { list } from "../table/header/labels.ts";
import type { Reading } from "../table/options.ts";

const ROLES = ["site", "place", "length"] as const;

export type MatrixRole = typeof ROLES[number];

export interface MatrixReading extends Reading {
  readonly nameOf: Vocabulary<SettingName>;
  readonly picks: { readonly [role in MatrixRole]?: string };
}

/** Of the choices for the `sites`, only those on decimals, bad rows and doubts also hold for the matrix. */
export function matrixReadingOf(sites: Reading & Pick<MatrixReading, "nameOf">, given: Given): MatrixReading {
  const { decimal, skipInvalid, asIs, nameOf, onNotice, onPreview } = sites;
  return {
    decimal,
    skipInvalid,
    asIs,
    onNotice,
    onPreview,
    columns: { demand: sites.columns.demand },
    ...Object.fromEntries(FILE_READING.map((option) => [option, given[`matrix.${option}`]])),
    picks: picksIn("matrix.columns", ROLES, given, nameOf),
    nameOf(name, value) {
      const own = FILE_READING.find((option) => option === name);
      return nameOf(own ? `matrix.${own}` : name, value);
    },
  };
}

/** A refusal that one of some picks, each as ROLE=HEADER, would lift. */
export function doubtAmong(cause: string, picks: readonly string[], { nameOf }: MatrixReading): Doubt {
  const remedies = picks.map((pick): Remedy => ["matrix.columns", pick]);
  return new Doubt(`Cannot tell ${cause}. Give ${remedies.map((remedy) => nameOf(...remedy)).join(" or ")}`, remedies);
}

export function rivalLengths(headers: readonly string[], reading: MatrixReading): Doubt {
  return doubtAmong(
    `which is the length: it has ${list(headers)}`,
    headers.slice(0, 8).map((header) => `length=${header}`),
    reading,
  );
}
