/** How a change in one of the menus of columns bears on the others. */

import type { MatrixRole } from "../../formats/matrix/reading.ts";
import type { Preview, Role, TermRole } from "../../formats/table/options.ts";

export type AnyRole = Role | TermRole | MatrixRole;
export type Picks = { readonly [role in AnyRole]?: string };

/** The ways to give a position. */
export const PLACINGS = {
  degrees: ["latitude", "longitude"],
  plane: ["x", "y"],
  combined: ["position"],
} as const satisfies Record<string, readonly Role[]>;

export type Placing = keyof typeof PLACINGS;

const COUNTERPARTS: Readonly<Partial<Record<Role, Role>>> = {
  x: "longitude",
  y: "latitude",
  longitude: "x",
  latitude: "y",
};

/** The header that each role has now: the user's pick, or else the reader's. */
export function headersOf(preview: Partial<Preview>, picks: Picks): Picks {
  const taken = Object.entries(preview.roles ?? {}).filter(([, column]) => column !== undefined);
  return { ...Object.fromEntries(taken.map(([role, column]) => [role, pickFor(preview, column)])), ...picks };
}

/** A column goes by its header, or by its number if that is not its own. */
export function pickFor({ labels = [] }: Partial<Preview>, column: number): string {
  const label = labels[column];
  return label && labels.indexOf(label) === labels.lastIndexOf(label) ? label : String(column + 1);
}

export function placingOf(headers: Picks): Placing | undefined {
  return (Object.keys(PLACINGS) as Placing[]).find((placing) => PLACINGS[placing].some((role) => role in headers));
}

/** The picks once `role` has `header`, or none. If its partner had that column, the two trade. */
export function withPick(picks: Picks, headers: Picks, role: AnyRole, header: string | undefined): Picks {
  const pair: readonly Role[] = Object.values(PLACINGS).find((roles) => roles.some((own) => own === role)) ?? [];
  const kept = Object.entries(pair.length > 0 ? onlyFor(picks, pair) : picks)
    .filter(([other, picked]) => other !== role && picked !== header);
  if (header === undefined) return Object.fromEntries(kept);
  const partner = pair.find((other) => other !== role && headers[other] === header);
  return { ...Object.fromEntries(kept), ...partner && headers[role] && { [partner]: headers[role] }, [role]: header };
}

/** The picks once the position is given another way. Between x and y and degrees, the columns carry over. */
export function withPlacing(picks: Picks, headers: Picks, placing: Placing): Picks {
  const carried = PLACINGS[placing].flatMap((role) => {
    const header = headers[role] ?? headers[COUNTERPARTS[role] ?? role];
    return header ? [[role, header]] : [];
  });
  return { ...onlyFor(picks, []), ...Object.fromEntries(carried) };
}

/** The picks without those for a position, but for `roles`. */
function onlyFor(picks: Picks, roles: readonly Role[]): Picks {
  const dropped: readonly string[] = Object.values(PLACINGS).flat().filter((role) => !roles.includes(role));
  return Object.fromEntries(Object.entries(picks).filter(([role]) => !dropped.includes(role)));
}

/** A list is read without a header only once its columns are picked by number. Until then, this stands in. */
export function numbered(preview: Partial<Preview>): Partial<Preview> {
  const { labels = [], rows = [], roles = {} } = preview;
  if (labels[0] === "1" || Object.keys(roles).length > 0) return preview;
  const first = { cells: labels, number: (rows[0]?.number ?? 2) - 1 };
  return { ...preview, labels: labels.map((_, column) => String(column + 1)), rows: [first, ...rows] };
}
