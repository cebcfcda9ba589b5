/** Which of the choices for the sites also hold for a list. Its header decides that, and never a row. */

import { InputError } from "../../model/errors.ts";
import { PLACING_ROLES } from "../table/header/header.ts";
import type { Choices, Picks, Preview, Reading } from "../table/options.ts";
import { fromUtf8 } from "../table/text.ts";

interface Failure {
  readonly error: InputError;
  readonly preview: Partial<Preview>;
}

/** Reads `bytes` with the list's `own` choices, and those of the `sites` as far as they fit. */
export async function readOnOwnTerms<Found>(
  bytes: Uint8Array,
  sites: Reading,
  own: Choices & Pick<Reading, "parts">,
  read: (reading: Reading) => Promise<Found>,
): Promise<Found> {
  const encoding = own.encoding ??
    (isWideUtf8(bytes) || /^utf/i.test(sites.encoding ?? "") ? undefined : sites.encoding);
  let rowFailure: Failure | undefined;
  let headerFailure: Failure | undefined;
  for (const attempt of attemptsFor(sites, own.columns)) {
    if (rowFailure && attempt.noHeader) continue;
    let hasHeader = false;
    // The sites' decimal mark only settles a doubt.
    for (const decimal of new Set([sites.decimal, undefined])) {
      const notices: string[] = [];
      const preview: Partial<Preview> = {};
      try {
        const found = await read({
          ...sites,
          ...own,
          ...attempt,
          decimal,
          encoding,
          onNotice: (notice) => notices.push(notice),
          onPreview(part) {
            Object.assign(preview, part);
            hasHeader ||= part.roles !== undefined;
          },
        });
        notices.forEach((notice) => sites.onNotice(notice));
        sites.onPreview?.(preview);
        return found;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!hasHeader) headerFailure = { error, preview };
        else if (decimal === sites.decimal) rowFailure = { error, preview };
      }
    }
    // Where the sites have no header, the bad row may be this table's.
    if (hasHeader && !attempt.noHeader) break;
  }
  const { error, preview } = (rowFailure ?? headerFailure)!;
  sites.onPreview?.(preview);
  throw error;
}

function attemptsFor({ columns, noHeader }: Reading, own: Picks): Pick<Reading, "columns" | "noHeader">[] {
  const isPlaced = PLACING_ROLES.some((role) => role in own);
  const inherited = (...dropped: string[]): Picks => ({
    ...Object.fromEntries(Object.entries(columns).filter(([role]) => !dropped.includes(role))),
    ...own,
  });
  const never = ["demand", ...isPlaced ? PLACING_ROLES : []];
  const isNumbered = isPlaced && Object.values(own).every((pick) => /^\d+$/.test(pick));
  return [
    { columns: inherited(...never), noHeader },
    { columns: inherited(...never, "name", "id"), noHeader },
    { columns: own, noHeader: false },
    ...isNumbered ? [{ columns: own, noHeader: true }] : [],
  ];
}

/** Whether a text has letters beyond ASCII, all in UTF-8. No code page does that by chance. */
export function isWideUtf8(bytes: Uint8Array): boolean {
  return (fromUtf8(bytes)?.length ?? Infinity) < bytes.length;
}
