/** Gives an instance the ground that its hubs stand on: the terrain, the closed areas and the sea. */

import { fileNameIn } from "../../formats/given.ts";
import { areaHolding, type ClosedArea, type Sea } from "../../model/closed.ts";
import { InputError, MissingPackageError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { groundAt, type Relief, USUAL_MASTS } from "../../model/terrain.ts";
import { count, grouped, quote } from "../../model/wording.ts";
import type { Asking } from "../lists.ts";
import type { Table, TerrainFiles } from "../request.ts";

/** The sites that tell whether a table is on land. */
const SAMPLE = 200;
/** No survey has the sea higher than this many metres, even one that counts from the ellipsoid. */
const HIGHEST_SEA = 100;

export async function withGround(listed: Instance, request: Asking): Promise<Instance> {
  const { given, terrain, avoid = [], onlyLooks, nameOf } = request;
  const notices: string[] = [];
  const asking = { ...request, onNotice: (notice: string) => void notices.push(notice) };
  if (listed.links && terrain) {
    throw new InputError(`Cannot use both ${nameOf("matrix")} and ${nameOf("terrain")}: each says who reaches whom`);
  }
  if (listed.isUnplaced && avoid.length > 0) {
    throw new InputError(`Cannot use ${nameOf("avoid")}: it needs the positions of the sites and of the places`);
  }
  const closed: ClosedArea[] = [];
  for (const file of avoid) closed.push(await closedBy(file, listed, asking));
  const instance = {
    ...listed,
    ...closed.length > 0 && { closed },
    ...terrain && { terrain: await terrainOf(terrain, listed, asking) },
  };
  remarkOnCandidates(instance, asking);
  const sea = !given.allowSea && !onlyLooks && !instance.candidates && await seaAbout(instance, asking);
  notices.forEach((notice) => request.onNotice(notice));
  return {
    ...instance,
    ...sea && { sea },
    ...notices.length > 0 && { notices: [...listed.notices ?? [], ...notices] },
  };
}

async function closedBy(
  { source, name: path, parts }: Table,
  sites: Instance,
  { onNotice }: Asking,
): Promise<ClosedArea> {
  const { readClosed } = await import("../../formats/scenery/closed.ts");
  const name = path && String(fileNameIn(path));
  const holds = await readClosed(source, sites, { parts, onNotice }).catch((error) => {
    throw error instanceof InputError && name ? new InputError(`In ${quote(name, Infinity)}: ${error.message}`) : error;
  });
  return { name, holds };
}

async function reliefOf(
  { files }: TerrainFiles,
  sites: Instance,
  { given, nameOf, onNotice }: Asking,
): Promise<Relief> {
  const { readRelief } = await import("../../formats/terrain/read.ts");
  return await readRelief(await files(), sites, { crs: given.terrainCrs?.toString(), nameOf, onNotice });
}

async function terrainOf(files: TerrainFiles, sites: Instance, request: Asking): Promise<Instance["terrain"]> {
  const { given, nameOf } = request;
  const { heights = [], existing = [], candidates = [], areCandidatesPartial } = sites;
  const own = [...Array.from(heights), ...[...existing, ...candidates].map(({ height }) => height ?? NaN)];
  if (given.heightColumn !== undefined && !areCandidatesPartial && own.every(Number.isNaN)) {
    throw new InputError(
      `Cannot use ${nameOf("heightColumn")}: no table has a height in a column ${quote(String(given.heightColumn))}`,
    );
  }
  const [hubHeight, siteHeight] = (["hubHeight", "siteHeight"] as const).map((name) =>
    Number(given[name] ?? USUAL_MASTS[name])
  );
  const radio = given.frequency
    ? { gigahertz: Number(given.frequency) / 1000, maxLoss: Number(given.maxLoss) }
    : undefined;
  if (radio && [hubHeight, siteHeight, ...own].includes(0)) {
    throw new InputError(
      `Cannot use ${nameOf("frequency")}: an antenna with the height 0 has no path loss that can be told`,
    );
  }
  const { Survey } = await import("../../terrain/survey.ts");
  return new Survey(
    sites,
    { relief: await reliefOf(files, sites, request), hubHeight, siteHeight, radio },
    files.hiring,
  );
}

/** A candidate that lies out of every site's range may be off the part that was read, and is not missed. */
function remarkOnCandidates(
  { candidates, existing = [], closed, terrain, maxRadius }: Instance,
  { onNotice }: Asking,
): void {
  if (!candidates?.length) return;
  const open = candidates.filter((place) => !areaHolding(closed, place));
  const grounded = open.filter((place) =>
    !terrain || !Number.isNaN(groundAt(terrain.relief, terrain.relief.cellAt(place)))
  );
  const remarks = [
    [candidates.length - open.length, "in a closed area"],
    [
      open.length - grounded.length,
      `off the terrain${maxRadius === undefined ? "" : " within range of the sites"}, or in a void of it`,
    ],
  ] as const;
  const causes = remarks.filter(([amount]) => amount > 0).map(([amount, where]) =>
    `${grouped(amount)} ${amount > 1 ? "lie" : "lies"} ${where}`
  );
  const lead = `Of ${count(candidates.length, "candidate")}, ${causes.join(", and ")}`;
  if (grounded.length + existing.length === 0) throw new InputError(`Cannot place any hub. ${lead}`);
  if (causes.length > 0) onNotice(`${lead}. No new hub stands there`);
}

/** There is none to keep out of where most sites lie in it themselves. */
async function seaAbout({ x, y, origin, terrain }: Instance, { nameOf }: Asking): Promise<Sea | undefined> {
  if (!origin || terrain?.relief.heights.every((height) => !(height <= HIGHEST_SEA))) return undefined;
  const coast = await (await import("../../formats/scenery/coast.ts")).loadCoast().catch((error) => {
    if (!(error instanceof MissingPackageError)) throw error;
    throw new MissingPackageError(`${error.message}. It keeps hubs to land, and ${nameOf("allowSea")} does without`);
  });
  const sea = coast.seaAbout(origin);
  const size = Math.min(SAMPLE, x.length);
  const sample = Array.from({ length: size }, (_, at) => Math.floor(at * x.length / size));
  return 2 * sample.filter((site) => sea.isOffshore({ x: x[site], y: y[site] })).length > size ? undefined : sea;
}
